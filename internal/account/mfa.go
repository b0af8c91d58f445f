package account

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/aws/aws-sdk-go-v2/aws"
	cip "github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider"
	"github.com/aws/aws-sdk-go-v2/service/cognitoidentityprovider/types"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// An mfaSetter gives a user the spec's second factor.
type mfaSetter struct{ *operation }

// setFactors records a user's choice, as a reply gives it.
func (u *User) setFactors(enabled []string, preferred *string) {
	if u.MFA, u.factors = "", enabled; len(enabled) == 0 {
		u.MFA = profile.NoFactor
	}
	for factor, name := range profile.CognitoNames {
		if name == aws.ToString(preferred) && slices.Contains(enabled, name) {
			u.MFA = factor
		}
	}
}

// preferenceFor enables and prefers one factor, and disables the others that the user has.
func preferenceFor(u *User, want profile.Factor) (in cip.SetUserMFAPreferenceInput) {
	concerns := func(factor profile.Factor) bool {
		return factor == want || slices.Contains(u.factors, profile.CognitoNames[factor])
	}
	if on := want == profile.FactorTOTP; concerns(profile.FactorTOTP) {
		in.SoftwareTokenMfaSettings = &types.SoftwareTokenMfaSettingsType{Enabled: on, PreferredMfa: on}
	}
	if on := want == profile.FactorEmail; concerns(profile.FactorEmail) {
		in.EmailMfaSettings = &types.EmailMfaSettingsType{Enabled: on, PreferredMfa: on}
	}
	if on := want == profile.FactorSMS; concerns(profile.FactorSMS) {
		in.SMSMfaSettings = &types.SMSMfaSettingsType{Enabled: on, PreferredMfa: on}
	}
	return in
}

func (m mfaSetter) prefer(ctx context.Context, u *User, want profile.Factor) error {
	err := m.access.setPreference(ctx, u, preferenceFor(u, want))
	if err == nil {
		if u.MFA, u.factors = want, nil; want != profile.NoFactor {
			u.factors = []string{profile.CognitoNames[want]}
		}
	}
	return err
}

// mustEnrol reports whether the user needs an authenticator whose secret we know.
func (m mfaSetter) mustEnrol(u *User, change Change) bool {
	return m.MFA == profile.FactorTOTP && !change.KeepSecret && (m.TOTPSecret == "" || u.MFA != profile.FactorTOTP)
}

// prepare refuses a user who cannot be given the factor, and enrols one who gets no token until then.
func (m mfaSetter) prepare(ctx context.Context, u *User, change Change) error {
	switch enrols := m.mustEnrol(u, change); {
	case enrols && u.Status == Federated:
		return ErrFederated
	case !u.NeedsMFASetup:
		return nil
	case !enrols:
		return authclient.ErrNeedsSetup
	}
	return m.enrolAndRead(ctx, u)
}

// convergeMFA turns TOTP on only after its secret has been verified and handed
// over. So a user who prefers TOTP has the secret that is in the state, and any
// other is enrolled anew.
func (m mfaSetter) convergeMFA(ctx context.Context, u *User, change Change) error {
	enrols := m.mustEnrol(u, change)
	if m.MFA == "" || (m.MFA == profile.FactorTOTP && !enrols) {
		return nil
	}
	if !m.SelfService && (enrols || u.MFA != m.MFA) {
		if err := m.settings.CheckFactor(ctx, m.PoolID, m.MFA); err != nil {
			return err
		}
	}
	if enrols {
		if err := m.enrol(ctx, u); err != nil {
			return err
		}
	}
	if u.MFA != m.MFA {
		if err := m.prefer(ctx, u, m.MFA); err != nil {
			return err
		}
	}
	// A pool that requires MFA goes on asking for an authenticator that is only turned off.
	if m.MFA != profile.FactorTOTP && m.TOTPSecret != "" && !m.SelfService && !change.KeepSecret {
		if err := admin(m).deleteToken(ctx, u); !cognito.Is(err, cognito.AccessDenied, cognito.NotServed, cognito.NotCognito) {
			return err
		}
	}
	return nil
}

// lacksFactor reports whether a new user is known to have none, in a pool that requires one.
func (m mfaSetter) lacksFactor(ctx context.Context, u *User) bool {
	switch {
	case m.SelfService:
		return u.NeedsMFASetup
	case (m.MFA != "" && m.MFA != profile.NoFactor) || len(u.factors) > 0 || u.Status == Federated:
		return false
	}
	pool, _ := m.firstSeen.Pool(ctx, m.PoolID) // what cannot be seen gets no warning
	return pool.RequiresMFA()
}

// checkCodesArrive refuses to leave a user without a contact that their sign-in needs. u is nil
// for one who is yet to be made, and from is what has been managed until now.
func (m mfaSetter) checkCodesArrive(ctx context.Context, u *User, from profile.Profile) error {
	switch {
	case u == nil && m.Passwordless:
		return m.checkPasswordless(ctx, nil, func(contact string) bool { return m.auth.Destination(contact) != "" })
	case u == nil || u.Status == Federated:
		return nil
	}
	deleted := m.attributesToDelete(u, from)
	if m.Passwordless {
		return m.checkPasswordless(ctx, u, func(contact string) bool {
			return m.Attributes[contact] != "" || (u.Attributes[contact] != "" && !slices.Contains(deleted, contact))
		})
	}
	if contact := cmp.Or(m.MFA, u.MFA).Contact(); slices.Contains(deleted, contact) {
		return fmt.Errorf("%w: %s", ErrNeedsContact, contact)
	}
	return nil
}

// checkPasswordless refuses to leave without a password a user who is known to be sent no one-time code.
func (m mfaSetter) checkPasswordless(ctx context.Context, u *User, hasContact func(contact string) bool) error {
	if !slices.ContainsFunc(profile.Contacts, hasContact) {
		return fmt.Errorf("%w: the user would have neither an email nor a phone_number", ErrNeedsPassword)
	}
	if m.MFA != profile.NoFactor && (m.MFA != "" || (u != nil && len(u.factors) > 0)) {
		return fmt.Errorf("%w: one who has MFA is offered no one-time code", ErrNeedsPassword)
	}
	pool, err := m.settings.Pool(ctx, m.PoolID)
	if err != nil {
		return err
	}
	if err := pool.CheckOneTimeCode(hasContact); err != nil {
		return fmt.Errorf("%w: %w", ErrNeedsPassword, err)
	}
	return nil
}
