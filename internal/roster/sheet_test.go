package roster

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

const sheet1 = "Sheet1"

// A book is a workbook that a test is writing.
type book struct {
	*excelize.File
	t testing.TB
}

func newBook(t testing.TB, rows ...[]any) book {
	b := book{excelize.NewFile(), t}
	return b.fill(sheet1, rows...)
}

func (b book) fill(sheet string, rows ...[]any) book {
	Must(b.NewSheet(sheet))(b.t)
	for i, row := range rows {
		Equal(b.t, b.SetSheetRow(sheet, fmt.Sprint("A", i+1), &row), nil)
	}
	return b
}

func (b book) format(cell string, style excelize.Style) book {
	Equal(b.t, b.SetCellStyle(sheet1, cell, cell, Must(b.NewStyle(&style))(b.t)), nil)
	return b
}

func (b book) bytes() []byte { return Must(b.WriteToBuffer())(b.t).Bytes() }

// rewritten returns a workbook with other content in one part.
func rewritten(t testing.TB, data []byte, part string, write func(w io.Writer, old string)) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, file := range Must(zip.NewReader(bytes.NewReader(data), int64(len(data))))(t).File {
		if file.Name == part {
			write(Must(archive.Create(part))(t), string(Must(io.ReadAll(Must(file.Open())(t)))(t)))
		} else {
			Equal(t, archive.Copy(file), nil)
		}
	}
	Equal(t, archive.Close(), nil)
	return out.Bytes()
}

const firstSheet = "xl/worksheets/sheet1.xml"

// withCell returns a workbook whose second row has this XML after the username.
func withCell(t testing.TB, cell string) []byte {
	return extended(t, justAnn(t), cell)
}

func justAnn(t testing.TB) []byte { return newBook(t, []any{"username", "name"}, []any{"ann"}).bytes() }

func extended(t testing.TB, data []byte, cell string) []byte {
	return rewritten(t, data, firstSheet, func(w io.Writer, old string) {
		fmt.Fprint(w, strings.Replace(old, "</row></sheetData>", cell+"</row></sheetData>", 1))
	})
}

// read returns a file's users, and checks that its text gives the same.
func read(t testing.TB, o Options, data []byte) ([]Row, error) {
	t.Helper()
	text, rows, err := o.decode(data)
	if err != nil {
		return nil, err
	}
	Equal(t, Must(o.Parse(text.Content))(t), rows)
	return rows, nil
}

func TestAWorkbooksCells(t *testing.T) {
	born := time.Date(1990, time.March, 4, 0, 0, 0, 0, time.UTC)
	want := userWith("007", "birthdate", "1990-03-04", "phone_number", "+12065550100", "custom:n", "1234567890123", "name", "Lee,\nAnn")
	want.Enabled = false
	for _, from1904 := range []bool{false, true} {
		for _, shownAs := range []excelize.Style{{NumFmt: 14}, {NumFmt: 17}, {CustomNumFmt: new("dd/mm/yy")}, {CustomNumFmt: new(`[$-407]d\. mmmm yyyy;@`)}} {
			b := newBook(t)
			Equal(t, b.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &from1904}), nil)
			b.fill(sheet1, []any{"Staff"}, nil, []any{nil, "Login", "Date of\nbirth", "Active", "Phone", "custom:n", "Name"},
				[]any{nil, 7, born, false, 12065550100, 1234567890123, "Lee,\r\nAnn"})
			b.format("B4", excelize.Style{CustomNumFmt: new("000")}).format("C4", shownAs).format("E4", excelize.Style{CustomNumFmt: new(`"+"0`)})
			Equal(t, Must(read(t, Options{}, b.bytes()))(t), []Row{want})
		}
	}
	for cell, want := range map[string]string{
		`<c r="B2" t="str"><f>UPPER(A2)</f><v>ANN</v></c>`: "ANN", `<c r="B2"><f>6*7</f><v>42</v></c>`: "42", `<c r="B2" t="str"><f>""</f><v></v></c>`: "",
		`<c t="inlineStr"><is><r><t>An</t></r><r><t>n</t></r></is></c>`: "Ann", `<c r="B2" t="d"><v>1990-03-04T00:00:00</v></c>`: "1990-03-04",
	} {
		Equal(t, Must(read(t, Options{}, withCell(t, cell)))(t)[0].Attributes["name"], want)
	}
}

// LibreOffice 7.4 saved this, from a CSV file with formulas.
func TestAWorkbookSavedByLibreOffice(t *testing.T) {
	ann := userWith("007", "email", "ann@example.com", "given_name", "Ann", "birthdate", "1990-03-04", "phone_number", "+12065550100")
	zoe := userWith("zoe", "email", "zoë@example.com", "given_name", "Zoë", "birthdate", "1985-11-23")
	ann.Groups, zoe.Enabled = []string{"admins", "testers"}, false
	Equal(t, Must(read(t, Options{Ignore: []string{"Notes"}}, Must(os.ReadFile("testdata/libreoffice.xlsx"))(t)))(t), []Row{ann, zoe})
}

func TestACellThatCannotBeTrustedIsRefused(t *testing.T) {
	for cell, want := range map[string]string{
		`<c r="B2"><f>A2</f><v></v></c>`:               "result was never saved",
		`<c r="B2" t="str"><f>A2</f></c>`:              "result was never saved",
		`<c r="B2" t="e"><f>1/0</f><v>#DIV/0!</v></c>`: "a formula's error",
		`<c r="B2"><v>1234567890123450</v></c>`:        "over 15 digits",
	} {
		_, err := read(t, Options{}, withCell(t, cell))
		Fails(t, err, `sheet "Sheet1", cell B2: this cell`, want)
		Equal(t, len(Must(read(t, Options{Ignore: []string{"name"}}, withCell(t, cell)))(t)), 1)
	}
	b := newBook(t, []any{"Title"}, []any{"username", "groups"}, []any{"ann", "admins"}, []any{"bob"})
	Equal(t, b.MergeCell(sheet1, "A1", "B1"), nil)
	Equal(t, len(Must(read(t, Options{}, b.bytes()))(t)), 2)
	Equal(t, b.MergeCell(sheet1, "B3", "B4"), nil)
	_, err := read(t, Options{}, b.bytes())
	Fails(t, err, "cell B3: this cell is merged")
}

func TestANumberIsReadAsShownOrRefused(t *testing.T) {
	for _, c := range []struct {
		format string
		value  any
		want   string
	}{
		{`"Yes";"Yes";"No"`, 0, "No"}, {`"Yes";;"No"`, 1, "Yes"}, {"General", 123456789012, "123456789012"}, {"General", 0.1 + 0.2, "0.3"},
		{";;;", "no", ""}, {";;;", 1, ""}, {"0;0;000", 0, ""}, {`[<=9999999]###\-####;\(###\)\ ###\-####`, 2065550100, ""},
	} {
		rows, err := read(t, Options{}, newBook(t, []any{"username", "name"}, []any{"ann", c.value}).format("B2", excelize.Style{CustomNumFmt: &c.format}).bytes())
		if c.want == "" {
			Fails(t, err, "cell B2", "give it a plainer format")
		} else {
			Equal(t, Must(rows, err)(t)[0].Attributes["name"], c.want)
		}
	}
}

func TestATableAboveAnotherInASheetIsRefused(t *testing.T) {
	_, err := read(t, Options{}, newBook(t, []any{"Email"}, []any{"ann@example.com"}, []any{"Email", "Name"}, []any{"bob@example.com"}).bytes())
	Fails(t, err, "cell A1: this is a header with users under it")
}

func TestWhichSheetIsRead(t *testing.T) {
	b := newBook(t, []any{"Fill in the next sheet."}).fill("Staff", []any{"username"}, []any{"ann"}).fill("Old", []any{"username"}, []any{"bob"})
	_, err := read(t, Options{}, b.bytes())
	Fails(t, err, `each of its sheets ["Staff" "Old"] could be the roster; set sheet`)
	Equal(t, b.SetSheetVisible("Old", false), nil)
	for sheet, want := range map[string]string{"": "ann", "old": "bob"} {
		Equal(t, Must(read(t, Options{Sheet: sheet}, b.bytes()))(t), []Row{userWith(want)})
	}
	for sheet, want := range map[string]string{"New": `no sheet "New"; set sheet to one of ["Sheet1" "Staff" "Old"]`, sheet1: "there is no header"} {
		_, err := read(t, Options{Sheet: sheet}, b.bytes())
		Fails(t, err, want)
	}
	_, err = read(t, Options{Sheet: "Staff"}, []byte("username\nann"))
	Fails(t, err, "remove sheet")
}

func TestAWorkbookThatIsDamagedOrTooLarge(t *testing.T) {
	t.Parallel()
	whole := newBook(t, []any{"username", "name"}, []any{"ann"}, []any{"bob"}).bytes()
	replaced := func(part, mark, with string) []byte {
		return rewritten(t, whole, part, func(w io.Writer, old string) { fmt.Fprint(w, strings.Replace(old, mark, with+mark, 1)) })
	}
	var declared bytes.Buffer
	archive := zip.NewWriter(&declared)
	Must(archive.Create("xl/workbook.xml"))(t)
	Must(archive.CreateRaw(&zip.FileHeader{Name: firstSheet, UncompressedSize64: 1 << 30}))(t)
	Equal(t, archive.Close(), nil)
	repeated := rewritten(t, whole, firstSheet, func(w io.Writer, old string) {
		fmt.Fprint(w, strings.Replace(old, "</sheetData>", strings.Repeat(`<row><c t="s"><v>3</v></c></row>`, 2000)+"</sheetData>", 1))
	})
	for _, c := range []struct {
		data []byte
		want string
	}{
		{whole[:len(whole)/2], "damaged"},
		{rewritten(t, whole, firstSheet, func(w io.Writer, old string) { fmt.Fprint(w, strings.Split(old, `<row r="3"`)[0]) }), "damaged"},
		{replaced(firstSheet, "</sheetData>", `<row r="1"/>`), "damaged"},
		{[]byte("\xd0\xcf\x11\xe0"), "an .xls workbook, or one with a password"},
		{declared.Bytes(), "unpacks to more than a roster can hold"},
		{replaced("xl/styles.xml", "</styleSheet>", strings.Repeat(" ", 5<<20)), "unpacks to more than a roster can hold"},
		{replaced("xl/sharedStrings.xml", "bob", strings.Repeat("b", 1<<20)), "a cell longer than"},
		{withCell(t, `<c r="XFD2"><v>1</v></c>`), "cell XFD2 is beyond the 500 columns"},
		{rewritten(t, repeated, "xl/sharedStrings.xml", func(w io.Writer, old string) {
			fmt.Fprint(w, strings.Replace(old, "bob", strings.Repeat("b", 30_000), 1))
		}), "more than 32 MiB of text"},
	} {
		_, err := read(t, Options{}, c.data)
		Fails(t, err, c.want)
	}
}
