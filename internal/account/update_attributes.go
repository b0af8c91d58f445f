package account

import (
	"context"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/profile"
)

func (op *operation) convergeAttributes(ctx context.Context, u *User, from profile.Profile) error {
	if values := op.attributesToWrite(u, from); len(values) > 0 {
		if err := op.access.writeAttributes(ctx, u, values); err != nil {
			return err
		}
		maps.Copy(u.Attributes, values)
	}
	if names := op.attributesToDelete(u, from); len(names) > 0 {
		if err := op.access.deleteAttributes(ctx, u, names); err != nil {
			return err
		}
		for _, name := range names {
			delete(u.Attributes, name)
		}
	}
	return nil
}

func (op *operation) attributesToWrite(u *User, from profile.Profile) map[string]string {
	values := map[string]string{}
	for name, want := range op.Attributes {
		// Has overlooks case, so a change of case alone shows only against the old declaration.
		old, managed := from.Attributes[name]
		if want != "" && (!u.Has(name, want) || (managed && old != want && u.Attributes[name] != want)) {
			values[name] = want
		}
	}
	if contact := u.MovedContact(op.Username, op.Profile); contact != "" {
		values[contact] = op.Username
	}
	if op.SelfService {
		return values
	}
	for _, contact := range profile.Contacts {
		flag := profile.VerifiedFlag(contact)
		want, flagDeclared := op.Attributes[flag]
		if !flagDeclared {
			want = "true"
		}
		// A contact is verified when its user is made or adopted, when it changes, and when its flag is no longer declared.
		// A plan shows each of those. Otherwise it is left as it is, as after an import or when its alias has been moved.
		_, flagWasDeclared := from.Attributes[flag]
		managed := op.Attributes[contact] != "" || contact == u.nameContact(op.Username)
		if values[contact] != "" || (managed && (op.creates || flagWasDeclared) && !u.Has(flag, want)) {
			values[flag] = want
		}
	}
	return values
}

func (op *operation) attributesToDelete(u *User, from profile.Profile) (names []string) {
	for _, name := range slices.Sorted(maps.Keys(u.Attributes)) {
		want, declared := op.Attributes[name]
		_, managed := from.Attributes[name]
		if want == "" && (declared || managed) && !profile.IsVerifiedFlag(name) && name != u.nameContact(op.Username) {
			names = append(names, name)
		}
	}
	return names
}
