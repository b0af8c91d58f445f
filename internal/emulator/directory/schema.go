package directory

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"terraform-provider-cognito/internal/emulator/api"
)

const (
	maxCustomAttributes = 50
	maxValueLength      = 2048
	customPrefix        = "custom:"
	// DeveloperPrefix starts the name of a developer-only attribute.
	DeveloperPrefix = "dev:"
)

// profileAttributes are those that the permission oidc:profile stands for.
var profileAttributes = []string{
	"name", "given_name", "family_name", "middle_name", "nickname", PreferredUsername,
	"profile", "picture", "website", "gender", "birthdate", "zoneinfo", "locale", "updated_at",
}

// StandardSchema returns the attributes that every pool has.
func StandardSchema() []api.PoolAttribute {
	var schema []api.PoolAttribute
	for _, name := range slices.Concat([]string{subject}, profileAttributes,
		[]string{Email, VerifiedFlag(Email), PhoneNumber, VerifiedFlag(PhoneNumber), "address", "identities"}) {
		rules := api.AttributeRules{AttributeDataType: "String", Mutable: new(name != subject), Required: name == subject}
		switch name {
		case VerifiedFlag(Email), VerifiedFlag(PhoneNumber):
			rules.AttributeDataType = "Boolean"
		case "updated_at":
			rules.AttributeDataType = "Number"
			rules.NumberAttributeConstraints = &api.NumberAttributeConstraints{MinValue: "0"}
		case subject:
			rules.StringAttributeConstraints = &api.StringAttributeConstraints{MinLength: "1", MaxLength: "2048"}
		case "birthdate":
			rules.StringAttributeConstraints = &api.StringAttributeConstraints{MinLength: "10", MaxLength: "10"}
		case "identities":
			rules.StringAttributeConstraints = &api.StringAttributeConstraints{}
		default:
			rules.StringAttributeConstraints = &api.StringAttributeConstraints{MinLength: "0", MaxLength: "2048"}
		}
		schema = append(schema, api.PoolAttribute{Name: name, AttributeRules: rules})
	}
	return schema
}

// SchemaIndex returns where the attribute is in schema, or -1.
func SchemaIndex(schema []api.PoolAttribute, name string) int {
	return slices.IndexFunc(schema, func(a api.PoolAttribute) bool { return a.Name == name })
}

// RulesOf returns an attribute's rules, or nil if the pool has no such attribute.
func (p *Pool) RulesOf(name string) *api.AttributeRules {
	if i := SchemaIndex(p.SchemaAttributes, name); i >= 0 {
		return &p.SchemaAttributes[i].AttributeRules
	}
	return nil
}

// NewSchema builds a new pool's schema. A declared standard attribute
// overrides that attribute's rules; any other is a custom attribute.
func NewSchema(declared []api.SchemaAttribute) ([]api.PoolAttribute, error) {
	schema := StandardSchema()
	var custom []api.SchemaAttribute
	for _, d := range declared {
		i := SchemaIndex(schema, d.Name)
		if i < 0 {
			custom = append(custom, d)
			continue
		}
		rules := &schema[i].AttributeRules
		if d.Name == subject || d.DeveloperOnlyAttribute || (d.AttributeDataType != "" && d.AttributeDataType != rules.AttributeDataType) {
			return nil, api.InvalidParameter.New(
				"You can not change AttributeDataType or set developerOnlyAttribute for standard schema attribute %s", d.Name)
		}
		if err := checkBounds(d); err != nil {
			return nil, err
		}
		rules.Required = d.Required
		if d.Mutable != nil {
			rules.Mutable = d.Mutable
		}
		rules.StringAttributeConstraints = cmp.Or(d.StringAttributeConstraints, rules.StringAttributeConstraints)
		rules.NumberAttributeConstraints = cmp.Or(d.NumberAttributeConstraints, rules.NumberAttributeConstraints)
		dropForeignConstraints(rules)
	}
	return WithCustom(schema, custom)
}

// WithCustom returns a copy of the schema with custom attributes added.
func WithCustom(schema []api.PoolAttribute, declared []api.SchemaAttribute) ([]api.PoolAttribute, error) {
	schema = slices.Clone(schema)
	for _, d := range declared {
		name := customPrefix + d.Name
		if d.DeveloperOnlyAttribute {
			name = DeveloperPrefix + name
		}
		switch {
		case d.Required:
			return nil, api.InvalidParameter.New("Required custom attributes are not supported currently.")
		case d.AttributeDataType == "":
			return nil, api.InvalidParameter.New("Invalid AttributeDataType input, consider using the provided AttributeDataType enum.")
		case SchemaIndex(schema, name) >= 0:
			return nil, api.InvalidParameter.New("Existing attribute already has name %s.", name)
		}
		if err := checkBounds(d); err != nil {
			return nil, err
		}
		if d.Mutable == nil {
			d.Mutable = new(true)
		}
		dropForeignConstraints(&d.AttributeRules)
		schema = append(schema, api.PoolAttribute{Name: name, AttributeRules: d.AttributeRules})
	}
	if len(schema)-len(StandardSchema()) > maxCustomAttributes {
		return nil, api.InvalidParameter.New("A user pool can have at most %d custom attributes.", maxCustomAttributes)
	}
	return schema, nil
}

// dropForeignConstraints removes the constraints that are for another type.
func dropForeignConstraints(rules *api.AttributeRules) {
	if rules.AttributeDataType != "String" {
		rules.StringAttributeConstraints = nil
	}
	if rules.AttributeDataType != "Number" {
		rules.NumberAttributeConstraints = nil
	}
}

func checkBounds(d api.SchemaAttribute) error {
	text, number := CopyOf(d.StringAttributeConstraints), CopyOf(d.NumberAttributeConstraints)
	for _, limit := range []string{text.MinLength, text.MaxLength, number.MinValue, number.MaxValue} {
		if _, err := strconv.ParseFloat(limit, 64); err != nil && limit != "" {
			return api.InvalidParameter.New("The constraints of attribute %s must be numbers.", d.Name)
		}
	}
	switch longest := bound(text.MaxLength, maxValueLength); {
	case longest > maxValueLength:
		return api.InvalidParameter.New("user.%s: String attributes cannot have a length of more than %d", d.Name, maxValueLength)
	case bound(text.MinLength, 0) > longest:
		return api.InvalidParameter.New("user.%s: Max length cannot be less than min length.", d.Name)
	case bound(number.MinValue, math.Inf(-1)) > bound(number.MaxValue, math.Inf(1)):
		return api.InvalidParameter.New("user.%s: Max value cannot be less than min value.", d.Name)
	}
	return nil
}

// permits reports whether a client's read or write list covers an attribute.
// An empty list covers all.
func permits(list []string, name string) bool {
	return len(list) == 0 || slices.Contains(list, name) ||
		(slices.Contains(list, "oidc:profile") && slices.Contains(profileAttributes, name))
}

// CanRead reports whether the client may see the attribute.
func (c *Client) CanRead(name string) bool {
	return name == subject || permits(c.ReadAttributes, name)
}

func (c *Client) canWrite(name string) bool {
	rules := c.Pool.RulesOf(name)
	if rules == nil || name == subject || name == "identities" || name == VerifiedFlag(Email) || name == VerifiedFlag(PhoneNumber) {
		return false
	}
	return !strings.HasPrefix(name, DeveloperPrefix) && (rules.Required || permits(c.WriteAttributes, name))
}
