package account

import (
	"context"
	"maps"
	"slices"

	"terraform-provider-cognito/internal/profile"
)

func (op *operation) convergeAttributes(ctx context.Context, u *User, change Change) error {
	if values := op.attributesToWrite(u, change); len(values) > 0 {
		if err := op.access.writeAttributes(ctx, u, values); err != nil {
			return err
		}
		maps.Copy(u.Attributes, values)
	}
	if names := op.attributesToDelete(u, change.From); len(names) > 0 {
		if err := op.access.deleteAttributes(ctx, u, names); err != nil {
			return err
		}
		for _, name := range names {
			delete(u.Attributes, name)
		}
	}
	return nil
}

func (op *operation) attributesToWrite(u *User, change Change) map[string]string {
	values, from := map[string]string{}, change.From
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
		// A contact is verified when it is first managed and when it changes, since a plan shows both.
		// If it loses that later, as when its alias is moved, it is left so.
		_, flagWasDeclared := from.Attributes[flag]
		newlyDeclared := op.Attributes[contact] != "" && (from.Attributes[contact] == "" || flagWasDeclared) && !change.Imported
		newlyManaged := newlyDeclared || (op.creates && contact == u.nameContact(op.Username))
		if values[contact] != "" || (newlyManaged && !u.Has(flag, want)) {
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
