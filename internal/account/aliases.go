package account

import (
	"cmp"
	"context"
	"fmt"
	"strings"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// In a pool with aliases, verifying an email or phone number takes it from the user who signs in
// with it. Most calls do that with no error, so an aliasGuard looks for that user first.
// Self-service has no call with which to look.
type aliasGuard struct{ *operation }

// checkSignUp checks the contacts that making or confirming a user may verify. u is nil for a new user.
func (g aliasGuard) checkSignUp(ctx context.Context, u *User) error {
	contacts := map[string]string{}
	for _, contact := range profile.Contacts {
		if g.Attributes[contact] == "" || g.SelfService {
			continue
		}
		verifies := g.Verified(contact) != "" || g.Method == ByCode
		if !verifies && g.Method == ByAdmin {
			pool, err := g.settings.Pool(ctx, g.PoolID)
			if err != nil {
				return err
			}
			verifies = pool.MayConfirmAtSignUp()
		}
		if verifies {
			contacts[contact] = g.Attributes[contact]
		}
	}
	return g.check(ctx, u, contacts)
}

// checkWrite checks the contacts that writing these attributes to a user would verify.
func (g aliasGuard) checkWrite(ctx context.Context, u *User, values map[string]string) error {
	contacts := map[string]string{}
	for _, contact := range profile.Contacts {
		verifies := values[profile.VerifiedFlag(contact)] == "true"
		if !verifies && values[contact] != "" && u.Attributes[contact] != "" {
			pool, err := g.settings.Pool(ctx, g.PoolID)
			if err != nil {
				return err
			}
			verifies = pool.MayKeepOldContact(contact) // forceContact would verify it for a moment
		}
		if verifies {
			contacts[contact] = cmp.Or(values[contact], u.Attributes[contact])
		}
	}
	return g.check(ctx, u, contacts)
}

func (g aliasGuard) check(ctx context.Context, u *User, contacts map[string]string) error {
	if len(contacts) == 0 || g.ForceAliasCreation {
		return nil
	}
	pool, err := g.firstSeen.Pool(ctx, g.PoolID) // a pool's aliases never change
	if err != nil {
		return err
	}
	for _, contact := range profile.Contacts {
		if contacts[contact] == "" || !pool.MayHaveAlias(contact) {
			continue
		}
		// Two of our own users may be about to verify the same contact.
		if g.lock != nil {
			if err := g.lock.AddContacts(ctx, g.Attributes[profile.Email], g.Attributes[profile.PhoneNumber]); err != nil {
				return err
			}
		}
		if err := g.checkHolder(ctx, u, contact, contacts[contact]); err != nil {
			return err
		}
	}
	return nil
}

// checkHolder asks AdminGetUser, which finds a user by an alias and, unlike a listing, does not lag.
func (g aliasGuard) checkHolder(ctx context.Context, u *User, contact, value string) error {
	if profile.UsernameLimit.Check(value) != nil {
		return nil //nolint:nilerr // Nobody can sign in with what is not a valid name.
	}
	holder, err := admin(g).get(ctx, value)
	switch {
	case cognito.Is(err, cognito.NoUser):
		return nil
	case err != nil:
		return err
	case u != nil && holder.Sub == u.Sub:
		return nil
	case strings.EqualFold(holder.Name, value) || holder.Name == holder.Sub:
		return nil // it is a username and no alias, and Cognito never moves a username
	case g.GivesUp != nil && g.GivesUp(holder.Sub, contact, value):
		return nil
	}
	return fmt.Errorf("%w: %s is the %s of user %q", ErrAliasHeld, value, contact, holder.Name)
}
