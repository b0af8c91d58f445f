package mailcode

import (
	"slices"
	"strings"

	"golang.org/x/net/html"
)

// inlineTags do not break a word, so the digits of a code may span them.
var inlineTags = []string{"b", "code", "em", "font", "i", "span", "strong", "u", "wbr"}

// readHTML reads a page's visible text and its links. Styles are left out, as
// the colour #123456 looks like a code.
func (m *Mail) readHTML(page string, s setting) {
	var text strings.Builder
	within, earlier := "", len(m.links)
	for tokens := html.NewTokenizer(strings.NewReader(page)); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); token.Type {
		case html.TextToken:
			switch within {
			case "style":
			case "script": // a web inbox may keep the mail there
				m.read(token.Data, s.withBias(s.bias+inScript))
			default:
				text.WriteString(token.Data)
			}
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			if within = ""; token.Type == html.StartTagToken {
				within = token.Data
			}
			if slices.Contains(inlineTags, token.Data) {
				text.WriteString(seam)
			} else {
				text.WriteString(blockEdge)
			}
			m.readAttributes(token, &text, s)
		default:
		}
	}
	links := m.links[earlier:]
	m.add(text.String(), s)
	for _, l := range links {
		m.text.WriteString(l.text + "\n")
	}
}

func (m *Mail) readAttributes(token html.Token, text *strings.Builder, s setting) {
	for _, attribute := range token.Attr {
		switch token.Data + " " + attribute.Key {
		case "a href", "a originalsrc":
			m.links = append(m.links, passage{attribute.Val, s})
		case "input value":
			text.WriteString(attribute.Val + "\n")
		case "iframe srcdoc":
			m.read(attribute.Val, s)
		}
	}
}
