// Package textfile reads text files as editors, shells and spreadsheets save
// them.
package textfile

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// MaxSize is the size of the largest file that Read accepts.
const MaxSize = 32 << 20

// ErrTooLarge reports a text over MaxSize.
var ErrTooLarge = errors.New("it is larger than 32 MiB; split it")

// A Text is a decoded file.
type Text struct {
	// Content is UTF-8, with no byte-order mark and with \n line ends.
	Content string
	// GuessedLine is the first line whose meaning rests on the guess that the
	// file is Windows-1252. It is 0 where the encoding was certain.
	GuessedLine int
}

// Read reads and decodes a file.
func Read(path string) (Text, error) {
	data, err := ReadBytes(path)
	if err != nil {
		return Text{}, err
	}
	return Decode(data)
}

// ReadBytes reads a file of at most MaxSize.
func ReadBytes(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	data, err := io.ReadAll(io.LimitReader(file, MaxSize+1))
	if len(data) > MaxSize {
		return nil, ErrTooLarge
	}
	return data, err
}

// Decode reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark.
// What is none of those is taken for Windows-1252.
func Decode(data []byte) (Text, error) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return Text{}, errors.New("it is a spreadsheet workbook or an archive, not text; save it as CSV UTF-8")
	}
	var guessedLine int
	source := wideEncoding(data)
	if source == nil && !utf8.Valid(data) {
		var western bool
		if guessedLine, western = inspectLegacy(data); !western {
			return Text{}, fmt.Errorf("line %d is not UTF-8, and the file is not Windows-1252 either: "+
				"it mixes encodings or is in another code page; save it as UTF-8", guessedLine)
		}
		source = charmap.Windows1252
	}
	if source != nil {
		var err error
		data, err = source.NewDecoder().Bytes(data)
		if err != nil || bytes.ContainsRune(data, utf8.RuneError) {
			return Text{}, errors.New("it is cut short or in an encoding that cannot be told; save it as UTF-8")
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return Text{}, errors.New("it holds NUL bytes, so it is not text; save it as UTF-8")
	}
	return Text{Content: Normalize(string(data)), GuessedLine: guessedLine}, nil
}

// Normalize drops byte-order marks and DOS end-of-file marks, and makes every
// line end \n.
func Normalize(text string) string {
	text = strings.TrimRight(strings.TrimLeft(text, "\ufeff"), "\x1a")
	if !strings.Contains(text, "\r") {
		return text
	}
	return lineEnds.Replace(text)
}

var lineEnds = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n")

// Position returns the line and column, both from 1, of a byte offset.
func Position(text string, offset int) (line, column int) {
	before := text[:min(offset, len(text))]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	return strings.Count(before, "\n") + 1, utf8.RuneCountInString(before[lineStart:]) + 1
}

// wideEncoding recognises UTF-16 and UTF-32 by a byte-order mark, or by the
// zero bytes around a first ASCII character.
func wideEncoding(data []byte) encoding.Encoding {
	switch {
	case len(data) < 2:
		return nil
	case len(data) >= 4 && data[0] != 0 && data[2] == 0 && data[3] == 0:
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case data[0] == 0 && data[1] == 0:
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case data[0] == 0xff && data[1] == 0xfe, data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case data[0] == 0xfe && data[1] == 0xff, data[0] == 0:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// inspectLegacy finds the first line that is not UTF-8, and says whether the
// text passes for Windows-1252. It does not if some of it is UTF-8, or if whole
// words lie outside ASCII, as they do in Cyrillic and East Asian code pages.
func inspectLegacy(data []byte) (firstLine int, western bool) {
	const longestRun = 3
	line, run, western := 1, 0, true
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		data = data[size:]
		switch {
		case size > 1:
			western = false
		case r == utf8.RuneError:
			firstLine, run = cmp.Or(firstLine, line), run+1
			western = western && run <= longestRun
		case r == '\n':
			line, run = line+1, 0
		default:
			run = 0
		}
	}
	return firstLine, western
}
