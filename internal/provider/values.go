package provider

import (
	"slices"

	"github.com/hashicorp/terraform-plugin-framework/attr"
	"github.com/hashicorp/terraform-plugin-framework/types"
)

// These conversions avoid the framework's reflection, which is slow on a
// roster's thousands of elements. They leave out null and unknown elements.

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
		values[i] = types.StringValue(text)
	}
	return values
}

func mapValues(texts map[string]string) map[string]attr.Value {
	values := make(map[string]attr.Value, len(texts))
	for key, text := range texts {
		values[key] = types.StringValue(text)
	}
	return values
}

func stringOrNull(text string) types.String {
	if text == "" {
		return types.StringNull()
	}
	return types.StringValue(text)
}
