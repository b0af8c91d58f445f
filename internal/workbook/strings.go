package workbook

import (
	"archive/zip"
	"errors"
	"fmt"
	"io"
	"os"
)

// A stringTable holds the shared strings, which cells refer to by number.
type stringTable struct {
	// ends holds the offset at which each string ends, as if all were in one text.
	ends []int
	// The start of that text is in file, if it has outgrown maxStringsInMemory, and the rest is in tail.
	file     *os.File
	fileSize int
	tail     []byte
}

func (t *stringTable) read(part *zip.File) error {
	if part == nil {
		return nil
	}
	s, err := openScanner(part)
	if err != nil {
		return err
	}
	defer s.Close()
	for {
		element, err := s.next()
		switch {
		case errors.Is(err, io.EOF):
			return nil
		case err != nil:
			return err
		case element.Name.Local != "si":
			continue
		case len(t.ends) == maxStrings:
			return errTooLarge
		}
		s.left = maxCell
		text, err := s.richText()
		if err != nil {
			return err
		}
		if err := t.add(text); err != nil {
			return fmt.Errorf("the workbook's text needs a temporary file, which cannot be written (%w); set TMPDIR to a directory with room", err)
		}
	}
}

func (t *stringTable) add(text string) (err error) {
	t.tail = append(t.tail, text...)
	t.ends = append(t.ends, t.fileSize+len(t.tail))
	if len(t.tail) <= maxStringsInMemory {
		return nil
	}
	if t.file == nil {
		if t.file, err = os.CreateTemp("", "workbook-strings-"); err != nil {
			return err
		}
	}
	_, err = t.file.Write(t.tail)
	t.fileSize, t.tail = t.fileSize+len(t.tail), t.tail[:0]
	return err
}

func (t *stringTable) has(number int) bool { return 0 <= number && number < len(t.ends) }

func (t *stringTable) at(number int) (string, error) {
	start, end := 0, t.ends[number]
	if number > 0 {
		start = t.ends[number-1]
	}
	if start >= t.fileSize {
		return string(t.tail[start-t.fileSize : end-t.fileSize]), nil
	}
	text := make([]byte, end-start)
	_, err := t.file.ReadAt(text, int64(start))
	return string(text), err
}

func (t *stringTable) close() error {
	if t.file == nil {
		return nil
	}
	return errors.Join(t.file.Close(), os.Remove(t.file.Name()))
}
