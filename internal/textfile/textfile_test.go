package textfile

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestDecode(t *testing.T) {
	for name, c := range map[string]struct {
		data    string
		guessed int
	}{
		"UTF-8":              {"a\në€\n", 0},
		"byte-order mark":    {"\xef\xbb\xbfa\në€\n", 0},
		"CRLF":               {"a\r\në€\r\n", 0},
		"CR":                 {"a\rë€\r", 0},
		"UTF-16LE":           {"\xff\xfea\x00\n\x00\xeb\x00\xac\x20\n\x00", 0},
		"UTF-16BE":           {"\xfe\xff\x00a\x00\n\x00\xeb\x20\xac\x00\n", 0},
		"UTF-16LE, unmarked": {"a\x00\n\x00\xeb\x00\xac\x20\n\x00", 0},
		"UTF-32LE":           {"\xff\xfe\x00\x00a\x00\x00\x00\n\x00\x00\x00\xeb\x00\x00\x00\xac\x20\x00\x00\n\x00\x00\x00", 0},
		"Windows-1252":       {"a\n\xeb\x80\n", 2},
	} {
		if got, err := Decode([]byte(c.data)); err != nil || got != (Text{"a\në€\n", c.guessed}) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestDecodeRefusals(t *testing.T) {
	for data, want := range map[string]string{
		"name\n\xc8\xe2\xe0\xed\n": "line 2 is not UTF-8, and the file is not Windows-1252",
		"PK\x03\x04rest":           "workbook",
		"ë\nZo\xeb\n":              "line 2 is not UTF-8",
		"\xff\xfea\x00b":           "cut short",
		"text, then \x00\x00":      "NUL",
	} {
		if _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestReadRefusesAHugeFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "huge")
	if err := errors.Join(os.WriteFile(path, nil, 0o600), os.Truncate(path, MaxSize+1)); err != nil {
		t.Fatal(err)
	}
	if _, err := Read(path); !errors.Is(err, ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}
