package roster

import (
	"errors"
	"io"
	"slices"
	"strings"
)

// A token is a cell as it stands in the text.
type token struct {
	text string
	// quoted says that text is a well-formed quoted cell, quotes included.
	quoted bool
}

// standardize rewrites as standard CSV what differs from it and has one
// meaning: a padded or guarded quoted cell, quotes inside a bare cell, and the
// backslash with which Cognito's import format escapes a comma. Lines keep
// their numbers, and standard CSV is left as it is.
func (p *parser) standardize(text string, h header) string {
	if (h.delimiter != ',' || !strings.Contains(text, `\,`)) && isStandard(text, h.delimiter) {
		return text
	}
	var out strings.Builder
	line, width, quotesNothing := h.line, 0, !strings.Contains(text, `"`)
	for text != "" {
		tokens, rest := scanRecord(text, h.delimiter)
		if width == 0 {
			width = len(tokens)
			p.importFormat = slices.ContainsFunc(tokens, func(t token) bool { return isImportColumn(strings.Trim(t.text, `"`)) })
		} else if h.delimiter == ',' {
			tokens = p.unescapeCommas(tokens, width, line, p.importFormat && quotesNothing)
		}
		for i, t := range tokens {
			if i > 0 {
				out.WriteRune(h.delimiter)
			}
			// An odd quote may belong to a pair that a delimiter has split, and is left to be refused.
			if quotes := strings.Count(t.text, `"`); !t.quoted && quotes > 0 && (p.importFormat || quotes%2 == 0) {
				t.text = quote(t.text)
			}
			out.WriteString(t.text)
		}
		out.WriteByte('\n')
		line, text = line+strings.Count(text[:len(text)-len(rest)], "\n"), rest
	}
	return out.String()
}

func quote(text string) string { return `"` + strings.ReplaceAll(text, `"`, `""`) + `"` }

func isStandard(text string, delimiter rune) bool {
	if !strings.Contains(text, `"`) {
		return true
	}
	reader := newReader(text, delimiter)
	reader.ReuseRecord = true
	for {
		if _, err := reader.Read(); err != nil {
			return errors.Is(err, io.EOF)
		}
	}
}

func scanRecord(text string, delimiter rune) (tokens []token, rest string) {
	ends := string(delimiter) + "\n"
	for {
		t, after := scanQuoted(text, ends)
		if !t.quoted {
			end := strings.IndexAny(text, ends)
			if end < 0 {
				end = len(text)
			}
			t.text, after = text[:end], text[end:]
		}
		if tokens = append(tokens, t); after == "" || after[0] == '\n' {
			return tokens, strings.TrimPrefix(after, "\n")
		}
		text = after[1:]
	}
}

// scanQuoted allows spaces round the quotes, and the = before them that exports
// write to keep a spreadsheet from reading a number.
func scanQuoted(text, ends string) (t token, after string) {
	text = strings.TrimPrefix(strings.TrimLeft(text, " "), "=")
	if !strings.HasPrefix(text, `"`) {
		return t, ""
	}
	for end := 1; ; end++ {
		next := strings.IndexByte(text[end:], '"')
		if next < 0 {
			return t, ""
		}
		if end += next + 1; !strings.HasPrefix(text[end:], `"`) {
			after = strings.TrimLeft(text[end:], " ")
			return token{text[:end], after == "" || strings.IndexByte(ends, after[0]) >= 0}, after
		}
	}
}

// unescapeCommas joins the cells that a backslash and a comma divide. A value
// may also end in a backslash, so the width of the header decides. A row
// that fits it only undivided is refused if there is reason to suspect an escape.
func (p *parser) unescapeCommas(tokens []token, width, line int, suspect bool) []token {
	var joined []token
	first := -1
	for start, i := 0, 0; i < len(tokens); i++ {
		if i+1 < len(tokens) && !tokens[i].quoted && !tokens[i+1].quoted && strings.HasSuffix(tokens[i].text, `\`) {
			if suspect = suspect || strings.HasPrefix(tokens[i+1].text, " "); first < 0 {
				first = i
			}
			continue
		}
		t := tokens[i]
		if start < i {
			var parts []string
			for _, part := range tokens[start:i] {
				parts = append(parts, strings.TrimSuffix(part.text, `\`))
			}
			t = token{quote(strings.Join(append(parts, t.text), ",")), true}
		}
		joined, start = append(joined, t), i+1
	}
	switch {
	case first < 0 || (len(tokens) <= width && (!suspect || p.stored)):
		return tokens
	case !p.importFormat || len(tokens) <= width:
		p.problems.add(place{line: line, column: first + 1}, "this backslash may end the value or escape the comma after it; put the value in quotes")
	}
	return joined
}
