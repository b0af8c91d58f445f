package roster

import (
	"fmt"
	"strings"

	"terraform-provider-cognito/internal/workbook"
)

// maxProblems is how many problems an error lists, apart from those of whole columns.
const maxProblems = 20

// A place is where in the text something stands. In CSV the column counts
// cells, and in JSON characters.
type place struct{ line, column int }

// Problems lists what is wrong with a roster.
type Problems struct {
	listed []string
	count  int
	// columns holds the headers and keys that have been refused.
	columns map[string]bool
	// sheet is set if the places are a workbook's cells.
	sheet string
}

func (p *Problems) Error() string {
	text := strings.Join(p.listed, "\n")
	if more := p.count - len(p.listed); more > 0 {
		text += fmt.Sprintf("\nand %d more", more)
	}
	return text
}

func (p *Problems) add(at place, format string, args ...any) {
	if p.count++; len(p.listed)-len(p.columns) < maxProblems {
		p.listed = append(p.listed, p.describe(at)+": "+fmt.Sprintf(format, args...))
	}
}

// addColumn refuses a header or a key, where it first stands. All are listed, so that one edit can mend them.
func (p *Problems) addColumn(at place, kind, header string, cause error) {
	if p.columns[header] {
		return
	}
	if p.count++; len(p.columns) < maxColumns {
		if p.columns == nil {
			p.columns = map[string]bool{}
		}
		p.columns[header] = true
		p.listed = append(p.listed, fmt.Sprintf("%s: the %s %.60q %v", p.describe(at), kind, header, cause))
	}
}

func (p *Problems) describe(at place) string {
	if p.sheet != "" {
		return fmt.Sprintf("sheet %q, cell %s", p.sheet, workbook.CellName(at.column, at.line))
	}
	return fmt.Sprintf("line %d, column %d", at.line, at.column)
}
