package provider

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"
	"golang.org/x/text/unicode/norm"
)

// These conversions avoid the framework's reflection, which is slow on a
// roster's thousands of elements. They leave out null and unknown elements.
// Names are composed as Terraform will compose them, so that a plan can be compared with a state.

func known(v attr.Value) bool { return !v.IsNull() && !v.IsUnknown() }

func stringsOf(elements []attr.Value) []string {
	var texts []string
	for _, element := range elements {
		if text, ok := element.(types.String); ok && known(text) {
			texts = append(texts, text.ValueString())
		}
	}
	return texts
}

func sortedStringsOf(set types.Set) []string {
	texts := stringsOf(set.Elements())
	slices.Sort(texts)
	return texts
}

func mapOf(m types.Map) map[string]string {
	if !known(m) {
		return nil
	}
	elements := m.Elements()
	texts := make(map[string]string, len(elements))
	for key, element := range elements {
		if text, ok := element.(types.String); ok && known(text) {
			texts[key] = text.ValueString()
		}
	}
	return texts
}

func stringValues(texts []string) []attr.Value {
	values := make([]attr.Value, len(texts))
	for i, text := range texts {
		values[i] = types.StringValue(norm.NFC.String(text))
	}
	return values
}

func mapValues(texts map[string]string) map[string]attr.Value {
	values := make(map[string]attr.Value, len(texts))
	for key, text := range texts {
		values[norm.NFC.String(key)] = types.StringValue(text)
	}
	return values
}

// mapWithUnknowns has an unknown value for each empty text.
func mapWithUnknowns(texts map[string]string) types.Map {
	values := mapValues(texts)
	for key, value := range values {
		if value.(types.String).ValueString() == "" {
			values[key] = types.StringUnknown()
		}
	}
	return types.MapValueMust(types.StringType, values)
}

func stringOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}
