package secrethash

import "testing"

// The answers are OpenSSL's:
// printf %s "$username$client" | openssl dgst -sha256 -hmac "$secret" -binary | base64
func TestKnownAnswers(t *testing.T) {
	for username, want := range map[string]string{
		"alice":  "0Bi8JmW2EfRFR6gv0YcWJjnoBYAcw9BpdeUbz2iKPRI=",
		"Zoë名前😀": "Y/cxbOi5C9YrS8xrzlQoWWl6uqIQNTbzuCRdJu60vRI=",
	} {
		if got := Compute(username, "1example23456789", "examplesecret"); got != want {
			t.Errorf("hash of %s: got %s, want %s", username, got, want)
		}
	}
}
