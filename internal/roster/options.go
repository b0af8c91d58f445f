package roster

import (
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Options say how to read a roster. Headers match whatever their case and spacing.
type Options struct {
	// Columns maps a header to the column that it holds.
	Columns map[string]string
	// Ignore lists the headers to pass over.
	Ignore []string
	// Sheet names a workbook's sheet. Without it, just one must hold a roster.
	Sheet string
}

// given returns the column of each header that the options name, by its optionKey.
func (o Options) given() (map[string]string, error) {
	given := map[string]string{}
	for _, header := range o.Ignore {
		given[optionKey(header)] = ignoredColumn
	}
	for _, header := range slices.Sorted(maps.Keys(o.Columns)) {
		name, err := cognitoName(o.Columns[header])
		if err != nil {
			return nil, fmt.Errorf("columns[%q] is %q, which %w; give username, groups, enabled, mfa, a standard attribute or custom:<name>",
				header, o.Columns[header], err)
		}
		if earlier := given[optionKey(header)]; earlier != "" && earlier != name {
			return nil, fmt.Errorf("the header %q is given two meanings in columns and ignore_columns; remove one", header)
		}
		given[optionKey(header)] = name
	}
	return given, nil
}

// optionKey is equal for two spellings of one header. Custom attributes that
// differ only in case or marks are two.
func optionKey(header string) string {
	if name, err := cognitoName(header); err == nil && strings.Contains(name, "custom:") {
		return name
	}
	return letters(header)
}
