package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"errors"
	"io"
	"strings"

	"golang.org/x/net/html/charset"
)

const (
	// maxUnpacked is ample for 100,000 rows of 30 columns.
	maxUnpacked = 256 << 20
	// maxSmallPart bounds each part that is decoded whole, and maxInMemory all
	// that are held unpacked, pictures included.
	maxSmallPart = 4 << 20
	maxInMemory  = 64 << 20
	maxParts     = 5000
	// maxStrings bounds the index that excelize keeps of the shared strings.
	maxStrings = 4_000_000
	// maxCell is in bytes of XML. A spreadsheet allows 32,767 characters.
	maxCell = 256 << 10
	// maxDepth is far more than a workbook's elements nest.
	maxDepth = 64

	sharedStrings = "xl/sharedstrings.xml"
)

var (
	errTooLarge = errors.New("the workbook unpacks to more than a roster can hold; copy the users into a new workbook, or split them among several")
	errLongCell = errors.New("the workbook has a cell longer than any spreadsheet allows; save it as CSV UTF-8")
)

// checkSizes goes by the sizes that the archive declares, which archive/zip holds it to.
func checkSizes(parts map[string]*zip.File) error {
	var unpacked, inMemory uint64
	for name, part := range parts {
		size := min(part.UncompressedSize64, maxUnpacked+1)
		streamed := name == sharedStrings || strings.HasPrefix(name, "xl/worksheets/sheet")
		if unpacked += size; !streamed || size <= maxSmallPart {
			inMemory += size
		}
		decoded := strings.HasSuffix(name, ".rels") || strings.HasPrefix(name, "xl/theme/") ||
			(strings.HasSuffix(name, ".xml") && strings.Count(name, "/") <= 1)
		if name == "xl/calcchain.xml" {
			size /= 4 // it has an entry for each formula, so it grows with the rows
		}
		if decoded && !streamed && size > maxSmallPart {
			return errTooLarge
		}
	}
	if unpacked > maxUnpacked || inMemory > maxInMemory || len(parts) > maxParts {
		return errTooLarge
	}
	return checkStrings(parts[sharedStrings])
}

func checkStrings(part *zip.File) error {
	if part == nil {
		return nil
	}
	s, err := openScanner(part)
	if err != nil {
		return err
	}
	defer s.Close()
	for count := 0; ; {
		element, err := s.next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case element.Name.Local == "si":
			if count++; count > maxStrings {
				return errTooLarge
			}
			s.left = maxCell
		}
	}
}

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
	left  int
	depth int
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

func (s *scanner) token() (xml.Token, error) {
	token, err := s.tokens.RawToken()
	switch token.(type) {
	case xml.StartElement:
		s.depth++
	case xml.EndElement:
		s.depth--
	}
	switch {
	case errors.Is(err, errLongCell), errors.Is(err, io.EOF) && s.depth == 0:
		return nil, err
	case err != nil || s.depth < 0 || s.depth > maxDepth:
		return nil, errDamaged
	}
	return token, nil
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

// text returns the text of the element that has just opened.
func (s *scanner) text() (string, error) {
	token, err := s.token()
	data, _ := token.(xml.CharData)
	return string(bytes.TrimSpace(data)), err
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
