package mailcode

import "testing"

func TestAOneTimePasswordHasEightDigits(t *testing.T) {
	for _, text := range []string{
		"Your authentication code is 01234567.", "Ticket 998877. Your code: 0123 4567", `<p style="color:#112233">Sign in with <b>01234567</b> by 20261231</p>`,
	} {
		mail := Read(text, "ann@example.com")
		mail.Digits = 8
		if found := mail.Candidates(); len(found) == 0 || found[0].Code != "01234567" {
			t.Errorf("%s gives %v", text, found)
		}
	}
}
