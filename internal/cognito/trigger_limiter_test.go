package cognito

import (
	"testing"
	"time"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestTheBoundOnTriggersHalvesOnceAndRegrowsSlowly(t *testing.T) {
	l := newTriggerLimiter()
	var leaves []func(bool)
	for range firstConcurrency {
		leaves = append(leaves, Must(l.enter(t.Context(), "SignUp"))(t))
	}
	for _, leave := range leaves {
		leave(true)
	}
	Equal(t, l.bound, firstConcurrency/2)

	l.running = maxConcurrency // every call is held back
	for range 100 {
		l.part(time.Now())
	}
	Equal(t, l.bound, firstConcurrency/2)
	l.part(time.Now().Add(regrowAfter))
	Equal(t, l.bound, firstConcurrency/2+1)
}
