package roster

import (
	"fmt"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	. "terraform-provider-cognito/internal/emulator/emulatortest"
)

func TestAWorkbooksTextIsReadAsShown(t *testing.T) {
	for cell, want := range map[string]string{
		`<c t="inlineStr"><is><t>Ann</t><rPh><t>an</t></rPh></is></c>`:     "Ann",
		`<c t="inlineStr"><is><t>A<![CDATA[<]]>n&amp;n</t></is></c>`:       "A<n&n",
		`<c t="inlineStr"><is><t>Ann_x000D_Roe _x005F_x0041_</t></is></c>`: "Ann\nRoe _x0041_",
	} {
		Equal(t, Must(read(t, Options{}, withCell(t, cell)))(t)[0].Attributes["name"], want)
	}
	for format, want := range map[string]string{"@": "007", "0.00": "007", `"ID-"@`: "ID-007"} {
		b := newBook(t, []any{"username", "name"}, []any{"ann", "007"}).format("B2", excelize.Style{CustomNumFmt: &format})
		Equal(t, Must(read(t, Options{}, b.bytes()))(t)[0].Attributes["name"], want)
	}
}

func TestMalformedXMLInAnyPartThatIsReadIsRefused(t *testing.T) {
	for part, end := range map[string]string{firstSheet: "</v>", "xl/sharedStrings.xml": "</t>", "xl/styles.xml": "</styleSheet>"} {
		_, err := read(t, Options{}, rewritten(t, justAnn(t), part, func(w io.Writer, old string) { fmt.Fprint(w, strings.Replace(old, end, "</other>", 1)) }))
		Fails(t, err, "damaged")
	}
}

func TestManySharedStringsPassThroughATemporaryFile(t *testing.T) {
	// The header and ann come first, then strings that no cell has, then the name.
	const unused = 100
	data := rewritten(t, withCell(t, fmt.Sprintf(`<c t="s"><v>%d</v></c>`, 3+unused)), "xl/sharedStrings.xml", func(w io.Writer, old string) {
		more := strings.Repeat("<si><t>"+strings.Repeat("x", 100_000)+"</t></si>", unused) + "<si><t>Ann</t></si>"
		fmt.Fprint(w, strings.Replace(old, "</sst>", more+"</sst>", 1))
	})
	dir := t.TempDir()
	useTemporaryDirectory := func(path string) {
		t.Setenv("TMPDIR", path)
		t.Setenv("TMP", path)
	}
	useTemporaryDirectory(dir)
	Equal(t, Must(read(t, Options{}, data))(t), []Row{userWith("ann", "name", "Ann")})
	Equal(t, len(Must(os.ReadDir(dir))(t)), 0)

	useTemporaryDirectory(dir + "/absent")
	_, err := read(t, Options{}, data)
	Fails(t, err, "temporary file", "TMPDIR")
}
