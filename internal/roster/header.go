package roster

import (
	"strings"

	"terraform-provider-cognito/internal/account"
)

const (
	// maxTitleLines is how many lines, blank ones apart, are tried as the header.
	maxTitleLines = 20
	// maxColumns is far more than a pool has attributes. It bounds the work on a
	// file that is no roster.
	maxColumns = 500
)

// A header is the line that names the columns.
type header struct {
	// line counts from 1, and offset is the byte at which it starts.
	line, offset int
	delimiter    rune
	// known counts the cells that name a column.
	known int
}

// findHeader returns the line that names the most columns, username or email
// among them. That passes over titles, and tells the delimiter.
func findHeader(text string) (best header, found bool) {
	number, offset, tried := 0, 0, 0
	for line := range strings.Lines(text) {
		number++
		if strings.Trim(line, " \t,;\n") != "" {
			if tried++; tried > maxTitleLines {
				break
			}
			for _, delimiter := range []rune{',', ';', '\t', '|'} {
				if known := countColumns(line, delimiter); known > best.known {
					best = header{line: number, offset: offset, delimiter: delimiter, known: known}
				}
			}
		}
		offset += len(line)
	}
	return best, best.known > 0
}

// countColumns returns how many of a line's cells name a column, or 0 if none names the user.
func countColumns(line string, delimiter rune) int {
	if strings.Count(line, string(delimiter)) >= maxColumns {
		return 0
	}
	cells, _ := newReader(line, delimiter).Read() // a title need not be good CSV
	known, namesUser := 0, false
	for _, cell := range cells {
		if name, err := canonicalName(cell); err == nil {
			known++
			namesUser = namesUser || name == usernameColumn || name == account.Email
		}
	}
	if !namesUser {
		return 0
	}
	return known
}
