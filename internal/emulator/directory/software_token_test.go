package directory

import (
	"errors"
	"testing"
	"time"
)

func TestACodeOfRFC6238WorksOnceWithinAStep(t *testing.T) {
	at := time.Unix(1111111109, 0)
	for offset, want := range map[time.Duration]error{-time.Minute: ErrWrongTOTP, -totpStep: nil, 0: nil, totpStep: nil, time.Minute: ErrWrongTOTP} {
		token := &SoftwareToken{Secret: "GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ"}
		if got := token.Spend("081804", at.Add(offset)); !errors.Is(got, want) {
			t.Errorf("at %v: got %v, want %v", offset, got, want)
		}
		if got := token.Spend("081804", at); want == nil && !errors.Is(got, errSpentTOTP) {
			t.Errorf("a second use gives %v", got)
		}
	}
}
