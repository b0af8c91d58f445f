package signin

import (
	"bytes"
	"cmp"
	"encoding/base64"
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"terraform-provider-cognito/internal/emulator/api"
	"terraform-provider-cognito/internal/emulator/directory"
	"terraform-provider-cognito/internal/emulator/tokens"
	"terraform-provider-cognito/internal/emulator/txn"
	"terraform-provider-cognito/internal/srp"
)

const (
	passwordVerifier    = "PASSWORD_VERIFIER"
	newPasswordRequired = "NEW_PASSWORD_REQUIRED"
	attributePrefix     = "userAttributes."
)

func respondToAuthChallenge(t *txn.Tx, in *api.RespondToAuthChallengeInput) (*api.AuthOutput, error) {
	c, err := t.Client(in.ClientID)
	if err != nil {
		return nil, err
	}
	switch in.ChallengeName {
	case passwordVerifier:
		return finishSRP(t, c, in)
	case newPasswordRequired:
		return takeNewPassword(t, c, in)
	}
	return nil, api.UnsupportedOperation.New("The Cognito emulator does not serve the challenge %s.", in.ChallengeName)
}

func adminRespondToAuthChallenge(t *txn.Tx, in *api.AdminRespondToAuthChallengeInput) (*api.AuthOutput, error) {
	if _, err := t.PoolClient(in.UserPoolID, in.ClientID); err != nil {
		return nil, err
	}
	return respondToAuthChallenge(t, &api.RespondToAuthChallengeInput{
		ClientID: in.ClientID, ChallengeName: in.ChallengeName, Session: in.Session,
		ChallengeResponses: in.ChallengeResponses, ClientMetadata: in.ClientMetadata,
	})
}

func startSRP(t *txn.Tx, c *directory.Client, parameters map[string]string) (*api.AuthOutput, error) {
	u, err := signingInUser(t, c, parameters, "SRP_A")
	if err != nil {
		return nil, err
	}
	if !u.Enabled && !c.HidesUsers() {
		return nil, txn.ErrDisabled
	}
	s := &txn.Session{Challenge: passwordVerifier, Client: c, User: u, Password: u.Password}
	t.Unlocked(func() { s.Exchange, err = srp.NewServer(s.Password, parameters["SRP_A"]) })
	if err != nil {
		return nil, api.InvalidParameter.New("Invalid SRP_A: %v.", err)
	}
	return &api.AuthOutput{ChallengeName: passwordVerifier, ChallengeParameters: map[string]string{
		"SALT":            s.Password.SaltText(),
		"SRP_B":           s.Exchange.PublicKey(),
		"SECRET_BLOCK":    t.OpenSession(s),
		"USER_ID_FOR_SRP": u.Name,
		"USERNAME":        u.Name,
	}}, nil
}

func finishSRP(t *txn.Tx, c *directory.Client, in *api.RespondToAuthChallengeInput) (*api.AuthOutput, error) {
	answers := in.ChallengeResponses
	u, err := signingInUser(t, c, answers, "PASSWORD_CLAIM_SECRET_BLOCK", "PASSWORD_CLAIM_SIGNATURE", "TIMESTAMP")
	if err != nil {
		return nil, err
	}
	stamp := answers["TIMESTAMP"]
	if at, err := time.Parse(srp.TimestampLayout, stamp); err != nil || at.Format(srp.TimestampLayout) != stamp {
		return nil, api.InvalidParameter.New("TIMESTAMP format should be EEE MMM d HH:mm:ss z yyyy in english.")
	}
	s, err := t.FindSession(answers["PASSWORD_CLAIM_SECRET_BLOCK"], passwordVerifier, c, u)
	if err != nil {
		return nil, err
	}
	s.Used = true
	block, _ := base64.StdEncoding.DecodeString(answers["PASSWORD_CLAIM_SECRET_BLOCK"]) // it is a session's ID, so it decodes
	claim := srp.Claim{Identity: u.Identity(), SecretBlock: block, Timestamp: stamp}
	var right bool
	t.Unlocked(func() { right = s.Exchange.Verify(claim, answers["PASSWORD_CLAIM_SIGNATURE"]) })
	if err := t.CheckAlive(u); err != nil {
		return nil, err
	}
	return afterPassword(t, c, u, right && bytes.Equal(s.Password.X, u.Password.X), in.ClientMetadata)
}

func askForNewPassword(t *txn.Tx, c *directory.Client, u *directory.User) *api.AuthOutput {
	required := []string{}
	for _, name := range u.Pool.MissingRequired(u.Attributes) {
		required = append(required, attributePrefix+name)
	}
	// Lists and maps of strings always encode.
	requiredJSON, _ := json.Marshal(required)
	attributesJSON, _ := json.Marshal(u.Attributes.Only(c.CanRead).ToMap())
	return &api.AuthOutput{
		ChallengeName: newPasswordRequired,
		Session:       t.OpenSession(&txn.Session{Challenge: newPasswordRequired, Client: c, User: u, Password: u.Password}),
		ChallengeParameters: map[string]string{
			"USER_ID_FOR_SRP":    u.Name,
			"requiredAttributes": string(requiredJSON),
			"userAttributes":     string(attributesJSON),
		},
	}
}

func takeNewPassword(t *txn.Tx, c *directory.Client, in *api.RespondToAuthChallengeInput) (*api.AuthOutput, error) {
	u, err := signingInUser(t, c, in.ChallengeResponses, "NEW_PASSWORD")
	if err != nil {
		return nil, err
	}
	if in.Session == "" {
		return nil, txn.ErrMissingParameter("Session")
	}
	s, err := t.FindSession(in.Session, newPasswordRequired, c, u)
	switch {
	case err != nil:
		return nil, err
	case !bytes.Equal(s.Password.X, u.Password.X):
		return nil, txn.ErrInvalidSession
	case !u.Enabled:
		return nil, txn.ErrDisabled
	}
	password := in.ChallengeResponses["NEW_PASSWORD"]
	next, err := withChallengeAttributes(u, c, in.ChallengeResponses)
	if err := cmp.Or(err, u.CheckPassword(password, directory.PolicyRefusal)); err != nil {
		return nil, err
	}
	if err := t.SetAttributes(u, next, false); err != nil {
		return nil, err
	}
	if err := t.ReplacePassword(u, password); err != nil {
		return nil, err
	}
	s.Used = true
	return tokens.Issue(t, c, u, in.ClientMetadata, "NewPasswordChallenge")
}

// withChallengeAttributes returns a user's attributes with those that came
// along with the new password.
func withChallengeAttributes(u *directory.User, c *directory.Client, answers map[string]string) (directory.Attributes, error) {
	var sent []api.Attribute
	for _, key := range slices.Sorted(maps.Keys(answers)) {
		if name, ok := strings.CutPrefix(key, attributePrefix); ok {
			sent = append(sent, api.Attribute{Name: name, Value: answers[key]})
		}
	}
	update, err := u.Pool.AcceptAttributes(c, sent)
	if err != nil {
		return nil, err
	}
	next := u.Attributes
	for _, a := range update {
		rules := u.Pool.RulesOf(a.Name)
		if next.Has(a.Name) && (rules.Required || !*rules.Mutable || slices.Contains(directory.Contacts, a.Name)) {
			return nil, api.NotAuthorized.New("Cannot modify an already provided %s", a.Name)
		}
		next = next.With(a.Name, a.Value)
	}
	if missing := u.Pool.MissingRequired(next); len(missing) > 0 {
		return nil, api.InvalidParameter.New("Invalid attributes given, %s is missing", missing[0])
	}
	return next, nil
}
