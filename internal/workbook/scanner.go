package workbook

import (
	"archive/zip"
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strconv"
	"strings"

	"golang.org/x/net/html/charset"
)

func decodePart(part *zip.File, target any) error {
	if part == nil {
		return errDamaged
	}
	reader, err := part.Open()
	if err != nil {
		return err
	}
	defer reader.Close()
	return newDecoder(reader).Decode(target)
}

func newDecoder(r io.Reader) *xml.Decoder {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = charset.NewReaderLabel
	return decoder
}

// A scanner reads a part's elements, with no more than a cell's worth of bytes in hand.
type scanner struct {
	io.ReadCloser
	tokens *xml.Decoder
	// left is how much may be read before the next cell starts.
	left int
	// open lists the elements that have not ended, outermost first.
	open []xml.Name
}

func openScanner(part *zip.File) (*scanner, error) {
	reader, err := part.Open()
	if err != nil {
		return nil, errDamaged
	}
	s := &scanner{ReadCloser: reader, left: maxCell}
	s.tokens = newDecoder(s)
	return s, nil
}

func (s *scanner) Read(p []byte) (int, error) {
	if s.left < 0 {
		return 0, errLongCell
	}
	n, err := s.ReadCloser.Read(p)
	s.left -= n
	return n, err
}

func (s *scanner) depth() int { return len(s.open) }

func (s *scanner) token() (xml.Token, error) {
	token, err := s.tokens.RawToken()
	switch element := token.(type) {
	case xml.StartElement:
		s.open = append(s.open, element.Name)
	case xml.EndElement:
		if s.depth() == 0 || s.open[s.depth()-1] != element.Name {
			return nil, errDamaged
		}
		s.open = s.open[:s.depth()-1]
	}
	switch {
	case err == nil && s.depth() <= maxDepth:
		return token, nil
	case errors.Is(err, errLongCell), errors.Is(err, io.EOF) && s.depth() == 0:
		return nil, err
	}
	return nil, errDamaged
}

// next returns the next element that opens, or io.EOF after the last.
func (s *scanner) next() (xml.StartElement, error) {
	for {
		token, err := s.token()
		if element, opens := token.(xml.StartElement); opens || err != nil {
			return element, err
		}
	}
}

// text reads to the end of the element that has just opened, and returns the
// text that lies in the places that wanted accepts. A place is the path from that element.
func (s *scanner) text(wanted func(place []xml.Name) bool) (string, error) {
	var text strings.Builder
	for start := s.depth(); s.depth() >= start; {
		token, err := s.token()
		if err != nil {
			return "", err
		}
		if data, isText := token.(xml.CharData); isText && wanted(s.open[start:]) {
			text.Write(data)
		}
	}
	return text.String(), nil
}

// plainText returns the text that is directly in the element that has just opened.
func (s *scanner) plainText() (string, error) {
	return s.text(func(place []xml.Name) bool { return len(place) == 0 })
}

// escape is how a workbook spells a character that XML cannot hold.
var escape = regexp.MustCompile(`_x[[:xdigit:]]{4}_`)

// richText returns the string that has just opened. It joins the runs that have
// fonts of their own, and leaves out the phonetic guide that Japanese editions add.
func (s *scanner) richText() (string, error) {
	text, err := s.text(func(place []xml.Name) bool {
		if len(place) == 2 && place[0].Local == "r" {
			place = place[1:]
		}
		return len(place) == 1 && place[0].Local == "t"
	})
	if strings.Contains(text, "_x") {
		text = escape.ReplaceAllStringFunc(text, func(found string) string {
			character, _ := strconv.Unquote(`"\u` + found[2:6] + `"`) // half of a surrogate pair gives nothing
			return character
		})
	}
	return text, err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
