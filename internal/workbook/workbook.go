// Package workbook reads the cells of an .xlsx file as text, within limits.
//
// It reads the XML of sheets and strings itself, in one pass, because excelize's
// stream of rows tells neither a cell's type nor that a sheet is cut short, and
// bounds no cell. excelize is asked only how a format shows a value.
package workbook

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"
)

var errDamaged = errors.New("the workbook is damaged; open it and save it again, or save it as CSV UTF-8")

// Is reports whether data is an archive, as a workbook is.
func Is(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

// IsLegacy reports whether data is in the container of .xls files and of encrypted workbooks.
func IsLegacy(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

// A Book is an open workbook.
type Book struct {
	// Sheets are in the order of their tabs.
	Sheets []Sheet

	strings stringTable
	formats *formatter
	// from1904 says that dates count from 1904.
	from1904 bool
	// uncalculated says that the program which wrote it left its formulas to the next.
	uncalculated bool
}

// A Sheet is one worksheet.
type Sheet struct {
	Name   string
	Hidden bool

	part *zip.File
}

// Open checks a workbook's size before it unpacks any of it. Close the result.
func Open(data []byte) (b *Book, err error) {
	defer survive(&err)
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, errDamaged
	}
	parts := map[string]*zip.File{}
	for _, part := range archive.File {
		name := strings.ToLower(strings.ReplaceAll(part.Name, `\`, "/"))
		if parts[name] != nil {
			return nil, errDamaged
		}
		parts[name] = part
	}
	if parts["xl/workbook.xml"] == nil {
		return nil, errors.New("it is an archive or a spreadsheet, but no .xlsx workbook; save it as .xlsx or as CSV UTF-8")
	}
	if err := checkSizes(parts); err != nil {
		return nil, err
	}
	b = &Book{}
	if err := b.readIndex(parts); err != nil {
		return nil, err
	}
	if b.formats, err = newFormatter(parts[styles], b.from1904); err != nil {
		return nil, errDamaged
	}
	if err := b.strings.read(parts[sharedStrings]); err != nil {
		return nil, errors.Join(err, b.Close())
	}
	return b, nil
}

// Close removes the temporary file, if there is one.
func (b *Book) Close() error { return b.strings.close() }

// survive turns excelize's panic at a malformed file into an error.
func survive(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("%w (%v)", errDamaged, cause)
	}
}

func (b *Book) readIndex(parts map[string]*zip.File) error {
	var index struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Calculation struct {
			OnLoad bool `xml:"fullCalcOnLoad,attr"`
		} `xml:"calcPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			ID    string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	var links struct {
		Links []struct {
			ID     string `xml:"Id,attr"`
			Target string `xml:"Target,attr"`
			Type   string `xml:"Type,attr"`
		} `xml:"Relationship"`
	}
	if errors.Join(decodePart(parts["xl/workbook.xml"], &index), decodePart(parts["xl/_rels/workbook.xml.rels"], &links)) != nil {
		return errDamaged
	}
	b.from1904, b.uncalculated = index.Properties.From1904, index.Calculation.OnLoad
	targets := map[string]string{}
	for _, link := range links.Links {
		if !strings.HasSuffix(link.Type, "/worksheet") {
			continue // a chart has no cells
		}
		target, absolute := strings.CutPrefix(strings.ToLower(strings.ReplaceAll(link.Target, `\`, "/")), "/")
		if !absolute {
			target = path.Join("xl", target)
		}
		targets[link.ID] = target
	}
	for _, sheet := range index.Sheets {
		if target, isWorksheet := targets[sheet.ID]; isWorksheet {
			if parts[target] == nil {
				return errDamaged
			}
			b.Sheets = append(b.Sheets, Sheet{Name: sheet.Name, Hidden: sheet.State != "" && sheet.State != "visible", part: parts[target]})
		}
	}
	return nil
}
