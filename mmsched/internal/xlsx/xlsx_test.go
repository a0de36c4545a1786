package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"github.com/mmsched/toolkit/mmsched/frame"
)

func TestExcelizeReadsWhatIsWritten(t *testing.T) {
	names := []string{"=A1", " <a>&\"b\" ", "_x0041_\x01\r\n"}
	table := frame.New(frame.Strings("name", names), frame.Floats("x", []float64{1.0 / 3, math.NaN(), math.Inf(1)}), frame.Bools("ok", []bool{true, false, true}))
	data, err := Write(Table{Name: "empty", Frame: frame.New()}, Table{Name: "tasks", Frame: table})
	again, _ := Write(Table{Name: "empty", Frame: frame.New()}, Table{Name: "tasks", Frame: table})
	if err != nil || !bytes.Equal(data, again) {
		t.Fatalf("the bytes differ, or %v", err)
	}
	book, err := excelize.OpenReader(bytes.NewReader(data), excelize.Options{RawCellValue: true})
	if err != nil {
		t.Fatal(err)
	}
	rows, errRows := book.GetRows("tasks", excelize.Options{RawCellValue: true})
	formula, errFormula := book.GetCellFormula("tasks", "A2")
	if err := errors.Join(errRows, errFormula); err != nil || formula != "" {
		t.Fatalf("formula %q, %v", formula, err)
	}
	want := [][]string{{"name", "x", "ok"}, {names[0], "0.3333333333333333", "1"}, {names[1], "", "0"}, {names[2], "+Inf", "1"}}
	if diff := cmp.Diff(want, rows); diff != "" {
		t.Error(diff)
	}
}

func TestTextTooLongForExcel(t *testing.T) {
	_, err := Write(Table{Name: "a", Frame: frame.New(frame.Strings("s", []string{strings.Repeat("x", maxCellLength+1)}))})
	if err == nil || !strings.Contains(err.Error(), "write CSV instead") {
		t.Errorf("got %v", err)
	}
}

// pack makes a workbook of one sheet. A declared size stands in for a huge sheet.
func pack(tb testing.TB, sheet, sharedStrings, styles string, declaredSize uint64) []byte {
	tb.Helper()
	parts := map[string]string{
		"_rels/.rels":     `<r><Relationship Type="a/officeDocument" Target="/xl/book.xml"/></r>`,
		"xl/book.xml":     `<workbook xmlns:r="r"><sheet name="s" r:id="1"/></workbook>`,
		"xl/strings.xml":  sharedStrings,
		"xl/styles.xml":   styles,
		"xl/Sheets/1.xml": sheet,
		"xl/_rels/book.xml.rels": `<r><Relationship Id="1" Target="sheets/1.xml"/>
			<Relationship Id="2" Type="a/sharedStrings" Target="strings.xml"/><Relationship Id="3" Type="a/styles" Target="styles.xml"/></r>`,
	}
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		create, header := archive.CreateHeader, zip.FileHeader{Name: name}
		if name == "xl/Sheets/1.xml" && declaredSize > 0 {
			create, header.UncompressedSize64, header.CompressedSize64 = archive.CreateRaw, declaredSize, uint64(len(sheet))
		}
		file, err := create(&header)
		if err == nil {
			_, err = file.Write([]byte(parts[name]))
		}
		if err != nil {
			tb.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		tb.Fatal(err)
	}
	return data.Bytes()
}

const (
	sampleSheet = `<worksheet><sheetData>
		<row><c t="s"><v>0</v></c><c><v>0.10000000000000001</v></c><c r="D1" t="e"><v>#N/A</v></c><c r="XFD1" s="0"/></row>
		<row r="5"><c r="B5" s="1"><f>1+1</f><v>2</v></c><c t="str"><f>""</f><v></v></c><c s="2"><v>3</v></c><c s="3"><v>4</v></c></row>
		</sheetData><mergeCell ref="A1:A5"/></worksheet>`
	sampleStrings = `<sst><si><r><t>a </t></r><r><t>b</t></r><rPh><t>guide</t></rPh></si></sst>`
	sampleStyles  = `<s><numFmts><numFmt numFmtId="164" formatCode="0\ \m\s"/><numFmt numFmtId="165" formatCode="[Red]#,##0_);(0)"/>
		<numFmt numFmtId="166" formatCode="[h]:mm"/></numFmts><cellXfs><xf/><xf numFmtId="164"/><xf numFmtId="165"/><xf numFmtId="166"/></cellXfs></s>`
)

func TestRead(t *testing.T) {
	sheets, err := Read(pack(t, sampleSheet, sampleStrings, sampleStyles, 0))
	if err != nil {
		t.Fatal(err)
	}
	got := map[int][]string{}
	for _, row := range sheets[0].Rows {
		got[row.Line] = row.Texts()
	}
	want := map[int][]string{1: {"a b", "0.1", "", "#N/A"}, 5: {"a b", "2 ms", "", "3", "day 4 (the cell is formatted as a date or time)"}}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestRefusals(t *testing.T) {
	for want, data := range map[string][]byte{
		"limit of 256 MiB":      pack(t, "<a/>", "", "", MaxUnpacked),
		"not a valid zip file":  pack(t, "<a></a>", "", "", 4), // more than it declares
		"refers to no text":     pack(t, `<c t="s"><v>1</v></c>`, sampleStrings, "", 0),
		"out of place":          pack(t, `<row><c r="B1"><v>1</v></c><c r="A1"><v>1</v></c></row>`, "", "", 0),
		"limit of 2048 columns": pack(t, `<c r="XFD1"><v>1</v></c>`, "", "", 0),
		"unexpected EOF":        pack(t, sampleSheet[:60], sampleStrings, "", 0),
	} {
		if _, err := Read(data); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestColumnName(t *testing.T) {
	for column := range maxSheetColumns {
		want, _ := excelize.ColumnNumberToName(column + 1)
		if back, line := position(want + "7"); ColumnName(column) != want || back != column+1 || line != 7 {
			t.Fatalf("column %d is %s, want %s", column, ColumnName(column), want)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add(sampleSheet, sampleStrings, sampleStyles)
	f.Fuzz(func(t *testing.T, sheet, sharedStrings, styles string) {
		if sheets, err := Read(pack(t, sheet, sharedStrings, styles, 0)); err == nil && len(sheets) != 1 {
			t.Errorf("%d sheets", len(sheets))
		}
	})
}
