package account

import (
	"context"
	"time"

	"terraform-provider-cognito/internal/cognito"
	"terraform-provider-cognito/internal/profile"
)

// A verdict says whether a password is a user's.
type verdict int

const (
	cannotTell verdict = iota
	rightPassword
	wrongPassword
)

// tryPassword tests a password by signing in.
func (j *job) tryPassword(ctx context.Context, u *User, password string) verdict {
	if password == "" {
		return cannotTell
	}
	name := j.SignInName(u.Name)
	challenged, err := j.auth.CheckPassword(ctx, name, password)
	switch {
	case err == nil && (!challenged || u.Status != Unconfirmed): // an unconfirmed user can be offered a one-time code
		return rightPassword
	case cognito.Is(err, cognito.WrongPassword):
		return wrongPassword
	case cognito.Is(err, cognito.UserUnconfirmed):
		// Some clients say this for any password. Only one that refuses a decoy has checked ours.
		if _, err := j.auth.CheckPassword(ctx, name, profile.GeneratePassword()); cognito.Is(err, cognito.WrongPassword) {
			return rightPassword
		}
	}
	return cannotTell
}

// noteVacancy reports whether a look for the name found that nobody has it.
func (j *job) noteVacancy(look error) bool {
	vacant := cognito.Is(look, cognito.NoUser)
	if vacant && j.vacantAt.IsZero() {
		j.vacantAt = j.client.Now()
	}
	return vacant
}

// ourUser returns the user that our failed call made, with this password and
// these attributes, or nil if nothing shows that it made one.
func (j *job) ourUser(ctx context.Context, password string, sent map[string]string, failure error) (*User, error) {
	ctx, cancel := afterthought(ctx)
	defer cancel()
	wasVacant := !j.vacantAt.IsZero()
	u, err := j.lookAfter(ctx, failure)
	if u == nil && !cognito.Is(err, cognito.NoUser) {
		return nil, err
	}
	if u != nil && (u.Name == "" || u.checkName(j.Username) == nil) {
		verdict := j.tryPassword(ctx, u, password)
		if verdict == rightPassword || (verdict == cannotTell && wasVacant && j.bearsOurMarks(u, sent)) {
			return u, nil
		}
	}
	return nil, nil //nolint:nilnil // The call made nobody.
}

// lookAfter looks for whoever has the name after a failed registration. A call
// that we stopped waiting for may still be at work.
func (j *job) lookAfter(ctx context.Context, failure error) (u *User, err error) {
	if !j.SelfService {
		err = patiently(ctx, func() (err error) {
			u, err = admin{j}.get(ctx, j.Username)
			return err
		})
		return u, err
	}
	// These looks are sign-ins, so they are fewer than would lock a stranger out.
	for _, wait := range []time.Duration{0, time.Second, 3 * time.Second} {
		if err = cognito.Sleep(ctx, wait); err == nil {
			u, err = j.access.find(ctx)
		}
		if u != nil || err != nil || cognito.Details(failure).Code != "" {
			break
		}
	}
	return u, err
}

// bearsOurMarks reports whether a user came to be after the name was seen to be
// vacant, with what we sent. Self-service can see neither, and what protects a
// newcomer there is that only a code sent to our own address confirms them.
func (j *job) bearsOurMarks(u *User, sent map[string]string) bool {
	if j.SelfService {
		return true
	}
	for name, value := range sent {
		if !u.Has(name, value) {
			return false
		}
	}
	return !u.Created.Before(j.vacantAt.Truncate(time.Second))
}
