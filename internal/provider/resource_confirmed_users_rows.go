package provider

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"

	"github.com/hashicorp/terraform-plugin-framework/types"
	"golang.org/x/text/unicode/norm"

	"terraform-provider-cognito/internal/profile"
	"terraform-provider-cognito/internal/roster"
)

// The attribute rows is one JSON object, which Terraform compares key by key and in which it hides
// what has not changed. As a map it would look the same, but cost the framework time and memory for each row.
// It is a released format.

type storedRow struct {
	storedProfile
	Federated bool `json:"federated,omitempty"`
}

func rowsValue(rows []roster.Row) types.String {
	byName := make(map[string]storedRow, len(rows))
	for _, row := range rows {
		byName[row.Username] = storedRow{storedProfile(row.Profile), row.Federated}
	}
	encoded, _ := json.Marshal(byName) // only plain data is encoded
	if !norm.NFC.IsNormal(encoded) {
		return types.StringValue(escapeNonASCII(string(encoded))) // or Terraform would compose its accents
	}
	return types.StringValue(string(encoded))
}

func escapeNonASCII(jsonText string) string {
	var escaped strings.Builder
	for _, r := range jsonText {
		if r <= unicode.MaxASCII {
			escaped.WriteRune(r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			fmt.Fprintf(&escaped, `\u%04x`, unit)
		}
	}
	return escaped.String()
}

// rowsOf is the reverse of rowsValue.
func rowsOf(value types.String) ([]roster.Row, error) {
	var byName map[string]storedRow
	if err := json.Unmarshal([]byte(value.ValueString()), &byName); err != nil {
		return nil, fmt.Errorf("the attribute rows cannot be read: %w", err)
	}
	rows := make([]roster.Row, 0, len(byName))
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		stored := byName[name]
		rows = append(rows, roster.Row{Username: name, Profile: profile.Profile(stored.storedProfile), Federated: stored.Federated})
	}
	return rows, nil
}
