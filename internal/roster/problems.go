package roster

import (
	"fmt"
	"strings"
)

// maxProblems is how many problems an error lists.
const maxProblems = 20

// A place is where in the text something stands. In CSV the column counts
// cells, and in JSON characters.
type place struct{ line, column int }

// Problems lists what is wrong with a roster.
type Problems struct {
	listed []string
	count  int
}

func (p *Problems) Error() string {
	text := strings.Join(p.listed, "\n")
	if more := p.count - len(p.listed); more > 0 {
		text += fmt.Sprintf("\nand %d more", more)
	}
	return text
}

func (p *Problems) add(at place, format string, args ...any) {
	if p.count++; p.count <= maxProblems {
		p.listed = append(p.listed, fmt.Sprintf("line %d, column %d: ", at.line, at.column)+fmt.Sprintf(format, args...))
	}
}
