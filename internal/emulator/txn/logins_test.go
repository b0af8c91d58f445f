package txn

import (
	"testing"

	"terraform-provider-cognito/internal/emulator/directory"
)

func TestLoginsCodesAndSessionsAreBounded(t *testing.T) {
	tx, client := &Tx{state: &state{}}, &directory.Client{}
	for range max(MaxLogins, MaxSessions) + 1 {
		tx.OpenLogin(Login{})
		tx.OpenCode(AuthorizationCode{})
		tx.OpenSession(&Session{Progress: Progress{Client: client}})
	}
	if logins, codes, sessions := len(tx.logins.byKey), len(tx.codes.byKey), len(tx.sessions.byKey); logins != MaxLogins || codes != MaxLogins || sessions != MaxSessions {
		t.Errorf("%d logins, %d codes and %d sessions are kept", logins, codes, sessions)
	}
}
