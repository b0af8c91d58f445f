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

// A shownRow is a value of the attribute rows, whose JSON Terraform shows key by key. It is a released format.
type shownRow struct {
	// Username is set only if Terraform respells it as a map key.
	Username string `json:"username,omitempty"`
	storedProfile
}

func rowsValue(rows []roster.Row) types.Map {
	texts := make(map[string]string, len(rows))
	for _, row := range rows {
		shown := shownRow{storedProfile: storedProfile(row.Profile)}
		if !norm.NFC.IsNormalString(row.Username) {
			shown.Username = row.Username
		}
		encoded, _ := json.Marshal(shown) // only plain data is encoded
		if texts[row.Username] = string(encoded); !norm.NFC.IsNormal(encoded) {
			texts[row.Username] = escapeNonASCII(string(encoded)) // or Terraform would compose its accents
		}
	}
	return types.MapValueMust(types.StringType, mapValues(texts))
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
func rowsOf(value types.Map) ([]roster.Row, error) {
	texts := mapOf(value)
	rows := make([]roster.Row, 0, len(texts))
	for _, name := range slices.Sorted(maps.Keys(texts)) {
		shown := shownRow{Username: name}
		if err := json.Unmarshal([]byte(texts[name]), &shown); err != nil {
			return nil, fmt.Errorf("the row of %s in the attribute rows: %w", name, err)
		}
		rows = append(rows, roster.Row{Username: shown.Username, Profile: profile.Profile(shown.storedProfile)})
	}
	return rows, nil
}
