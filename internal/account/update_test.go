package account_test

import (
	"maps"
	"testing"

	"terraform-provider-cognito/internal/account"
	"terraform-provider-cognito/internal/emulator"
	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestAnUpdateChangesWhatIsManagedAndNothingElse(t *testing.T) {
	t.Parallel()
	for name, c := range map[string]struct {
		edit option
		want func(*User)
	}{
		"nothing":             {func(*account.Spec) {}, func(*User) {}},
		"a changed attribute": {func(s *account.Spec) { s.Attributes["name"] = "Anne" }, func(u *User) { u.Attributes["name"] = "Anne" }},
		"a removed attribute": {func(s *account.Spec) { delete(s.Attributes, "name") }, func(u *User) { delete(u.Attributes, "name") }},
		"a new email":         {func(s *account.Spec) { s.Attributes["email"] = "a@example.com" }, func(u *User) { u.Attributes["email"] = "a@example.com" }},
		"another group":       {func(s *account.Spec) { s.Groups = []string{"writers"} }, func(u *User) { u.Groups = []string{"unmanaged", "writers"} }},
		"disabling":           {func(s *account.Spec) { s.Enabled = false }, func(u *User) { u.Enabled = false }},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Default()
			p.NewGroups("readers", "writers", "unmanaged")
			spec := specOfAnn(p, func(s *account.Spec) { s.Attributes["name"], s.Groups = "Ann", []string{"readers"} })
			made := Must(newManager(t, p).Create(t.Context(), spec))(t)
			p.OK(p.Update("ann", "nickname", "unmanaged"))
			p.OK(p.Join("ann", "unmanaged"))
			want := p.User("ann")
			c.want(&want)

			change := account.Change{From: spec.Profile}
			spec.Attributes = maps.Clone(spec.Attributes)
			c.edit(&spec)
			u := Must(newManager(t, p).Update(t.Context(), spec, made.Identity, change))(t)
			Equal(t, p.User("ann"), want)
			Equal(t, u.Matches(spec.Profile), true)
		})
	}
}

func TestAPasswordChangesEvenIfTheReplyIsLost(t *testing.T) {
	t.Parallel()
	for operation, mode := range map[string]option{"AdminSetUserPassword": by(account.ByCode), "ChangePassword": inSelfService} {
		t.Run(operation, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Default()
			spec := specOfAnn(p, mode)
			made := Must(newManager(t, p).Create(t.Context(), spec))(t)
			p.Inject(Fault{Operation: operation, Drop: true, AfterEffect: true})

			spec.Password = "Another-one-3"
			u := Must(newManager(t, p).Update(t.Context(), spec, made.Identity, account.Change{From: spec.Profile, SetPassword: true, OldPassword: ourPassword}))(t)
			Equal(t, []bool{u.PasswordSet, signsIn(p, spec.Password), signsIn(p, ourPassword)}, []bool{true, true, false})
		})
	}
}

func TestAFailedUpdateSaysWhatItWrote(t *testing.T) {
	t.Parallel()
	p := Start(t, emulator.Options{}).Default()
	spec := specOfAnn(p)
	made := Must(newManager(t, p).Create(t.Context(), spec))(t)
	p.OK(p.Update("ann", "nickname", "theirs"))

	change := account.Change{From: spec.Profile}
	spec.Attributes, spec.Groups = map[string]string{"email": "ann@example.com", "name": "Ann", "nickname": "theirs"}, []string{"missing"}
	u, err := newManager(t, p).Update(t.Context(), spec, made.Identity, change)
	Fails(t, err, "missing")
	Equal(t, u.Managed.Attributes, map[string]string{"email": "ann@example.com", "name": "Ann"})
	Equal(t, u.Managed.Groups, nil)
}

func TestALaterUserOfTheSameNameIsLeftAlone(t *testing.T) {
	t.Parallel()
	for name, mode := range map[string]option{"as an administrator": by(account.ByCode), "in self-service": inSelfService} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			p := Start(t, emulator.Options{}).Default()
			spec := specOfAnn(p, mode, withPassword(Password))
			made := Must(newManager(t, p).Create(t.Context(), spec))(t)
			p.OK(p.Delete("ann"))
			p.Confirmed("ann", "email", "somebody@example.com")
			later, m := p.User("ann"), newManager(t, p)

			_, err := m.Read(t.Context(), spec, made.Identity)
			ErrorIs(t, err, account.ErrGone)
			_, err = m.Update(t.Context(), spec, made.Identity, account.Change{})
			ErrorIs(t, err, account.ErrGone)
			Equal(t, Must(m.Remove(t.Context(), spec, made.Identity))(t), account.Removed)
			Equal(t, p.User("ann"), later)
		})
	}
}
