package cognito

import (
	"math"
	"testing"
	"time"
)

// turnsInASecond counts the turns that a pacer gives out in the second after now.
func turnsInASecond(p *pacer, now time.Time) (turns int) {
	for turns < 1000 && p.delay(now) < time.Second {
		turns++
	}
	return turns
}

func TestPacing(t *testing.T) {
	start := time.Now()
	at := func(seconds int) time.Time { return start.Add(time.Duration(seconds) * time.Second) }
	expect := func(p *pacer, seconds int, want float64) {
		t.Helper()
		// A turn or two can be saved up.
		if got := turnsInASecond(p, at(seconds)); math.Abs(float64(got)-want) > 3 {
			t.Errorf("at %d s: got %d turns a second, want %.0f", seconds, got, want)
		}
	}

	aws := newPacers(true)
	if aws["SignUp"] != aws["ConfirmSignUp"] || aws["SignUp"] == aws["AdminDeleteUser"] {
		t.Error("operations do not share pacers by category")
	}
	expect(aws["SignUp"], 0, 42)
	expect(aws["AdminDeleteUser"], 0, 21)
	aws["SignUp"].throttled(at(5))
	aws["SignUp"].throttled(at(5))
	expect(aws["SignUp"], 5, 25)
	expect(aws["SignUp"], 15, 35)
	expect(aws["SignUp"], 600, 42)

	other := newPacers(false)["SignUp"]
	expect(other, 0, 1000)
	other.throttled(at(1))
	expect(other, 1, 42)
	expect(other, 40, 1000)
}
