package account

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/authclient"
	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A Change is what Change must know beyond the spec.
type Change struct {
	// From is what was managed until now. What it has and the spec lacks is removed.
	From profile.Profile
	// SetPassword sets the spec's password.
	SetPassword bool
	// KeepSecret leaves the user's authenticator alone, as the plan has promised its secret.
	KeepSecret bool
	// OldPassword is what self-service signs in with.
	OldPassword string
}

// Change brings an existing user in line with the spec. With an error it still
// returns the user as they are after what was done, if they could be read.
func (m *Manager) Change(ctx context.Context, spec Spec, id Identity, change Change) (*User, error) {
	j, err := m.exclusiveJob(ctx, spec, id.Sub)
	if err != nil {
		return nil, err
	}
	defer j.finish()
	_ = j.claim(id) // a user who is in this state stays so, whoever else has them
	j.signInWith(change.OldPassword)
	if j.SelfService {
		// A code goes to the contact that the user has now.
		j.auth.Contacts = map[string]string{}
		for _, contact := range profile.Contacts {
			j.auth.Contacts[contact] = cmp.Or(change.From.Attributes[contact], spec.Attributes[contact])
		}
	}
	groups := union(change.From.Groups, spec.Groups)
	u, err := j.observe(ctx, id, groups)
	if err != nil {
		return nil, err
	}
	if err = j.converge(ctx, u, change); err == nil {
		return u, nil
	}
	// A failed call may have done its work, or part of it.
	ctx, cancel := afterthought(ctx)
	defer cancel()
	if now, readErr := j.observe(ctx, id, groups); readErr == nil {
		now.PasswordSet = u.PasswordSet
		u = now
	}
	return u, err
}

// converge makes the calls that bring u in line with the spec, and keeps u true
// to them. Attributes go before the rest, being the likeliest to be refused.
func (j *job) converge(ctx context.Context, u *User, change Change) error {
	if err := j.checkPasswordless(ctx, u); err != nil {
		return err
	}
	if u.Unseen {
		if !j.mustEnrol(u, change) {
			return authclient.ErrNeedsSetup
		}
		if err := j.uncover(ctx, u); err != nil {
			return err
		}
	}
	// A disabled user can neither be confirmed by code nor sign in.
	if !u.Enabled && (j.Enabled || u.Status == Unconfirmed || j.mustEnrol(u, change)) {
		if err := (admin{j}).setEnabled(ctx, u, true); err != nil {
			return err
		}
	}
	if u.Status == Unconfirmed && j.SelfService {
		return j.complete(ctx, u, nil, change) // nothing more of the user can be seen until then
	}
	if u.Status == Unconfirmed {
		if err := j.confirm(ctx, u, nil); err != nil {
			return err
		}
	}
	if err := j.convergeAttributes(ctx, u, change.From); err != nil {
		return err
	}
	if err := j.convergeGroups(ctx, u, change.From); err != nil {
		return err
	}
	// A lasting password is what ends FORCE_CHANGE_PASSWORD and RESET_REQUIRED.
	if j.Password != "" && !u.PasswordSet && (change.SetPassword || u.Status != Confirmed) {
		if err := j.setPassword(ctx, u); err != nil {
			return err
		}
	}
	if j.Passwordless && u.Status != Confirmed {
		return fmt.Errorf("%w: the status is %s", ErrNeedsPassword, u.Status)
	}
	err := j.convergeMFA(ctx, u, change)
	if u.Enabled && !j.Enabled {
		return cmp.Or(err, admin{j}.setEnabled(ctx, u, false))
	}
	return err
}

func (j *job) setPassword(ctx context.Context, u *User) error {
	err := j.access.setPassword(ctx, u)
	// Setting a password that is already set is refused by a pool with a
	// password history, and always in self-service.
	if cognito.Details(err).MayHaveWorked || cognito.Is(err, cognito.ReusedPassword) {
		ctx, cancel := afterthought(ctx)
		defer cancel()
		if _, signInErr := j.auth.CheckPassword(ctx, j.SignInName(u.Name), j.Password); signInErr == nil {
			err = nil
		}
	}
	if err == nil {
		u.Status, u.PasswordSet = Confirmed, true
		j.signInWith(j.Password)
	}
	return err
}

func (j *job) convergeGroups(ctx context.Context, u *User, from profile.Profile) error {
	// Leaving goes first, as a user can be in only so many groups.
	for _, group := range from.Groups {
		if slices.Contains(u.Groups, group) && !slices.Contains(j.Groups, group) {
			if err := (admin{j}).leave(ctx, u, group); err != nil {
				return err
			}
		}
	}
	for _, group := range j.Groups {
		if !slices.Contains(u.Groups, group) {
			if err := (admin{j}).join(ctx, u, group); err != nil {
				return err
			}
		}
	}
	return nil
}

func (j *job) convergeAttributes(ctx context.Context, u *User, from profile.Profile) error {
	if values := j.attributesToWrite(u, from); len(values) > 0 {
		if err := j.access.writeAttributes(ctx, u, values); err != nil {
			return err
		}
		maps.Copy(u.Attributes, values)
	}
	if names := j.attributesToDelete(u, from); len(names) > 0 {
		if err := j.access.deleteAttributes(ctx, u, names); err != nil {
			return err
		}
		for _, name := range names {
			delete(u.Attributes, name)
		}
	}
	return nil
}

func (j *job) attributesToWrite(u *User, from profile.Profile) map[string]string {
	values := map[string]string{}
	for name, want := range j.Attributes {
		// Has overlooks case, so a change of case alone shows only against the old declaration.
		old, managed := from.Attributes[name]
		if want != "" && (!u.Has(name, want) || (managed && old != want && u.Attributes[name] != want)) {
			values[name] = want
		}
	}
	if j.SelfService {
		return values
	}
	for _, contact := range profile.Contacts {
		flag := profile.VerifiedFlag(contact)
		want, flagDeclared := j.Attributes[flag]
		if !flagDeclared {
			want = "true"
		}
		// A contact is verified when it is first managed and when it changes. If it
		// loses that later, as when its alias is moved, it is left so.
		_, flagWasDeclared := from.Attributes[flag]
		declared := j.Attributes[contact] != ""
		newlyManaged := (declared && (from.Attributes[contact] == "" || flagWasDeclared)) || u.signsInWith(contact, j.Username)
		if values[contact] != "" || (newlyManaged && !u.Has(flag, want)) {
			values[flag] = want
		}
	}
	return values
}

func (j *job) attributesToDelete(u *User, from profile.Profile) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(u.Attributes)) {
		want, declared := j.Attributes[name]
		_, managed := from.Attributes[name]
		if want == "" && (declared || managed) && !profile.IsVerifiedFlag(name) && !u.signsInWith(name, j.Username) {
			names = append(names, name)
		}
	}
	return names
}
