package directory

import (
	"slices"

	"terraform-provider-cognito/internal/emulator/api"
)

// Attributes is a user's attribute list. It is never changed in place, and
// holds no empty value. A short list takes less memory than a map.
type Attributes []api.Attribute

// Get returns "" for an attribute that is not set.
func (a Attributes) Get(name string) string {
	for _, attribute := range a {
		if attribute.Name == name {
			return attribute.Value
		}
	}
	return ""
}

// Has reports whether the attribute is set.
func (a Attributes) Has(name string) bool {
	return slices.ContainsFunc(a, func(attribute api.Attribute) bool { return attribute.Name == name })
}

// Verified reports whether the email or phone number is marked verified.
func (a Attributes) Verified(contact string) bool { return a.Get(VerifiedFlag(contact)) == "true" }

// With returns a copy in which name has this value, or is absent if it is empty.
func (a Attributes) With(name, value string) Attributes {
	next := make(Attributes, 0, len(a)+1)
	for _, attribute := range a {
		if attribute.Name != name {
			next = append(next, attribute)
		}
	}
	if value != "" {
		next = append(next, api.Attribute{Name: name, Value: value})
	}
	return next
}

// Only returns the attributes whose names keep accepts.
func (a Attributes) Only(keep func(name string) bool) Attributes {
	return slices.DeleteFunc(slices.Clone(a), func(attribute api.Attribute) bool { return !keep(attribute.Name) })
}

// ToMap returns the values by name.
func (a Attributes) ToMap() map[string]string {
	m := make(map[string]string, len(a))
	for _, attribute := range a {
		m[attribute.Name] = attribute.Value
	}
	return m
}
