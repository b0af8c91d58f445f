package account

import (
	"cmp"
	"context"
	"errors"
	"strings"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// SubOf returns the sub of the user whose username the spec's name is, or "" if there is none.
// The name may be another spelling, as in a pool that ignores case, but no alias.
func (m *Manager) SubOf(ctx context.Context, spec Spec) (string, error) {
	op, err := m.newOperation(spec)
	if err != nil {
		return "", err
	}
	defer op.close(ctx)
	switch u, err := op.access.read(ctx, Identity{}); {
	case errors.Is(err, ErrGone) || cognito.Is(err, cognito.WrongPassword):
		return "", nil
	case err != nil:
		return "", err
	case u.NeedsMFASetup:
		return "", authclient.ErrNeedsSetup
	case u.checkName(spec.Username) == nil:
		return u.Sub, nil
	}
	return "", nil
}

// ResolvesTo reports whether the spec's name is that of the user with this sub.
func (m *Manager) ResolvesTo(ctx context.Context, spec Spec, sub string) (bool, error) {
	found, err := m.SubOf(ctx, spec)
	return found != "" && found == sub, err
}

// StillReaches reports whether a self-service user, whom prior reached, is in the
// pool of the spec's client or pool ID. It fails if that cannot be told.
func (m *Manager) StillReaches(ctx context.Context, spec, prior Spec, id Identity) (bool, error) {
	if (spec.PoolID != "" && id.PoolID != "" && spec.PoolID != id.PoolID) || (spec.SelfService && id.MayBeUnconfirmed) {
		return false, nil
	}
	op, err := m.newOperation(spec)
	if err != nil {
		return false, err
	}
	defer op.close(ctx)
	op.signInWith(prior.Password)
	u, err := op.access.read(ctx, Identity{Name: id.Name, Sub: id.Sub})
	if err == nil && u.NeedsMFASetup {
		return false, authclient.ErrNeedsSetup
	}
	if cognito.Is(err, cognito.WrongPassword) || errors.Is(err, ErrNameInHash) {
		// A client may hide that it has no such user. It has none if the old one takes the same login.
		prior.SelfService, prior.Password = true, cmp.Or(prior.Password, spec.Password)
		if _, priorErr := m.Read(ctx, prior, id); priorErr == nil || errors.Is(priorErr, ErrGone) {
			err = ErrGone
		}
	}
	switch {
	case errors.Is(err, ErrUnobservable) && spec.OnDestroy == Retain:
		return true, nil
	case !errors.Is(err, ErrGone):
		return err == nil, err
	case spec.SelfService && spec.PoolID != "":
		return false, ErrOtherPool
	}
	return false, nil
}

// isPinnedToContact reports whether a user can sign in only as long as they keep
// the email or phone number that they were made with.
func (s *Spec) isPinnedToContact(id Identity) bool {
	return s.SelfService && s.SecretHash != "" && id.Name != "" && id.Name == id.Sub
}

// nameContact returns the attribute that the username is, where it is one.
func (s *Spec) nameContact() string {
	if profile.ContactKind(s.Username) == profile.PhoneNumber {
		return profile.PhoneNumber
	}
	return profile.Email
}

// CheckRename refuses a change of the contact that a user could not sign in without.
func (s *Spec) CheckRename(id Identity) error {
	if contact := s.Attributes[s.nameContact()]; s.isPinnedToContact(id) && contact != "" && !strings.EqualFold(contact, s.Username) {
		return ErrNameInHash
	}
	return nil
}
