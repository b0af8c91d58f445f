package codesource

import (
	"bytes"
	"io"
	"slices"
	"strings"

	_ "github.com/emersion/go-message/charset" // reads mail in charsets other than UTF-8
	"github.com/emersion/go-message/mail"
	"golang.org/x/net/html"
)

// mailText returns what a person would read in a mail, then its subject.
// Other headers are left out, as their IDs and dates look like codes.
func mailText(raw []byte) string {
	// An unknown charset is an error that leaves the part readable as it is.
	reader, _ := mail.CreateReader(bytes.NewReader(raw))
	if reader == nil {
		return ""
	}
	var text strings.Builder
	for part, _ := reader.NextPart(); part != nil; part, _ = reader.NextPart() {
		header, inline := part.Header.(*mail.InlineHeader)
		if !inline {
			continue
		}
		switch mediaType, _, _ := header.ContentType(); mediaType {
		case "text/html":
			writeHTMLText(&text, part.Body)
		case "text/plain", "":
			_, _ = io.Copy(&text, part.Body) // a part that is cut short may still hold the code
		}
		text.WriteByte('\n')
	}
	subject, _ := reader.Header.Subject()
	return text.String() + subject
}

// inlineTags do not break a word, so the digits of a code may span them.
var inlineTags = []string{"b", "code", "em", "font", "i", "span", "strong", "u"}

// writeHTMLText writes a page's visible text, then its links. Styles are left
// out, as the colour #123456 looks like a code.
func writeHTMLText(text *strings.Builder, page io.Reader) {
	var links []string
	hidden := false
	for tokens := html.NewTokenizer(page); tokens.Next() != html.ErrorToken; {
		switch token := tokens.Token(); token.Type {
		case html.TextToken:
			if !hidden {
				text.WriteString(token.Data)
			}
		case html.StartTagToken, html.EndTagToken, html.SelfClosingTagToken:
			hidden = token.Type == html.StartTagToken && (token.Data == "style" || token.Data == "script")
			if !slices.Contains(inlineTags, token.Data) {
				text.WriteByte(' ')
			}
			for _, attribute := range token.Attr {
				if token.Data == "a" && attribute.Key == "href" {
					links = append(links, attribute.Val)
				}
			}
		default:
		}
	}
	text.WriteString("\n" + strings.Join(links, "\n"))
}
