package account

import (
	"cmp"
	"context"
	"errors"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/ownership"
	"terraform-provider-cognito/internal/profile"
)

// ref returns the spec's user in the form that ownership compares.
func (s *Spec) ref(id Identity) ownership.User {
	return ownership.User{
		Sub: id.Sub, PoolID: cmp.Or(id.PoolID, s.PoolID), ClientID: s.ClientID, Username: s.Username, StoredName: id.Name,
		Email: s.Attributes[profile.Email], PhoneNumber: s.Attributes[profile.PhoneNumber],
	}
}

// Claim returns a claim on the spec's user.
func (s *Spec) Claim(intent ownership.Intent, id Identity) ownership.Claim {
	return ownership.Claim{User: s.ref(id), Intent: intent}
}

// DestroyClaims returns the claim of a plan that removes the spec's user. A plan that retains the user makes none.
func (s *Spec) DestroyClaims(id Identity) []ownership.Claim {
	if s.OnDestroy == Retain {
		return nil
	}
	return []ownership.Claim{s.Claim(ownership.Destroy, id)}
}

// CreateClaim returns the claim of a plan that will call Create.
func (m *Manager) CreateClaim(spec Spec) ownership.Claim {
	if !spec.Adopt {
		return spec.Claim(ownership.Create, Identity{})
	}
	claim := spec.Claim(ownership.Adopt, Identity{})
	claim.Lookup = func(ctx context.Context, other ownership.User) (bool, error) {
		same, err := m.ResolvesTo(ctx, spec, other.Sub)
		if errors.Is(err, authclient.ErrChallenge) && !errors.Is(err, authclient.ErrNeedsSetup) {
			// Self-service cannot pass this challenge, so it could not adopt a user that it cannot identify.
			return claim.Match(other) == ownership.Same, nil
		}
		return same, err
	}
	return claim
}

// RecordFailure notes that the spec's user is still wanted after a Create that Terraform will not see fail.
func (m *Manager) RecordFailure(spec Spec) {
	intent := ownership.FailedToCreate
	if spec.Adopt {
		intent = ownership.FailedToAdopt
	}
	m.owners.Record(spec.Owner, spec.Claim(intent, Identity{}))
}

// leaveForReplacement lets the replacement of the spec's resource, if it has one, take back a user who stays in the pool.
func (m *Manager) leaveForReplacement(spec Spec, id Identity) {
	if spec.Replaced {
		claim := spec.Claim(ownership.Retained, id)
		claim.Credentials = ownership.Credentials{Password: spec.Password, TOTPSecret: spec.TOTPSecret, MayBeUnconfirmed: id.MayBeUnconfirmed}
		m.owners.Record(spec.Owner, claim)
	}
}
