package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/mmsched/toolkit/mmsched/frame"
)

// Excel's own limits.
const (
	maxSheetRows    = 1 << 20
	maxSheetColumns = 1 << 14
	maxCellLength   = 32767
)

const (
	schemas   = "http://schemas.openxmlformats.org/"
	mainSpace = schemas + "spreadsheetml/2006/main"
	linkSpace = schemas + "officeDocument/2006/relationships"
	mediaType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
)

// Table is a frame to write as a sheet. Its name must be plain letters.
type Table struct {
	Name  string
	Frame *frame.Frame
}

// Write returns a workbook in which text is stored as text, never as a formula,
// and numbers as numbers with every digit. The same tables give the same bytes.
func Write(tables ...Table) ([]byte, error) {
	type part struct{ name, content string }
	var parts []part
	var types, sheets, links string
	for i, table := range tables {
		content, err := sheetXML(table.Frame)
		if err != nil {
			return nil, err
		}
		name := fmt.Sprintf("worksheets/sheet%d.xml", i+1)
		parts = append(parts, part{"xl/" + name, content})
		types += `<Override PartName="/xl/` + name + `" ContentType="` + mediaType + `worksheet+xml"/>`
		sheets += fmt.Sprintf(`<sheet name="%s" sheetId="%d" r:id="rId%[2]d"/>`, table.Name, i+1)
		links += fmt.Sprintf(`<Relationship Id="rId%d" Type="%s/worksheet" Target="%s"/>`, i+1, linkSpace, name)
	}
	const linksStart = `<Relationships xmlns="` + schemas + `package/2006/relationships">`
	parts = append([]part{
		{"[Content_Types].xml", `<Types xmlns="` + schemas + `package/2006/content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>` +
			`<Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + mediaType + `sheet.main+xml"/>` + types + `</Types>`},
		{"_rels/.rels", linksStart + `<Relationship Id="rId1" Type="` + linkSpace + `/officeDocument" Target="xl/workbook.xml"/></Relationships>`},
		{"xl/workbook.xml", `<workbook xmlns="` + mainSpace + `" xmlns:r="` + linkSpace + `"><sheets>` + sheets + `</sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", linksStart + links + `</Relationships>`},
	}, parts...)

	var packed bytes.Buffer
	archive := zip.NewWriter(&packed)
	for _, part := range parts {
		file, err := archive.Create(part.name)
		if err == nil {
			_, err = file.Write([]byte(xml.Header + part.content))
		}
		if err != nil {
			return nil, err
		}
	}
	err := archive.Close()
	return packed.Bytes(), err
}

func sheetXML(table *frame.Frame) (string, error) {
	names := table.Names()
	if table.Len() >= maxSheetRows || len(names) > maxSheetColumns {
		return "", fmt.Errorf("%d rows of %d columns do not fit in an Excel sheet; write CSV instead", table.Len(), len(names))
	}
	header := make(map[string]any, len(names))
	widths := make([]int, len(names))
	for _, name := range names {
		header[name] = name
	}
	var rows strings.Builder
	for i, row := range append([]map[string]any{header}, table.Maps()...) {
		line := strconv.Itoa(i + 1)
		rows.WriteString(`<row r="` + line + `">`)
		for column, name := range names {
			length := writeCell(&rows, ColumnName(column)+line, row[name])
			if length > maxCellLength {
				return "", fmt.Errorf("row %d of column %q is longer than the %d characters of an Excel cell; write CSV instead", i, name, maxCellLength)
			}
			widths[column] = max(widths[column], length)
		}
		rows.WriteString(`</row>`)
	}
	return `<worksheet xmlns="` + mainSpace + `">` + columnsXML(widths) + `<sheetData>` + rows.String() + `</sheetData></worksheet>`, nil
}

// writeCell returns the length of the value as Excel counts it.
func writeCell(sheet *strings.Builder, reference string, value any) int {
	const numberLength = 8
	start := `<c r="` + reference + `"`
	switch value := value.(type) {
	case int:
		sheet.WriteString(start + `><v>` + strconv.Itoa(value) + `</v></c>`)
	case float64:
		if math.IsInf(value, 0) {
			return writeCell(sheet, reference, fmt.Sprint(value))
		}
		sheet.WriteString(start + `><v>` + strconv.FormatFloat(value, 'g', -1, 64) + `</v></c>`)
	case bool:
		sheet.WriteString(start + ` t="b"><v>` + map[bool]string{false: "0", true: "1"}[value] + `</v></c>`)
	case string:
		sheet.WriteString(start + ` t="inlineStr"><is><t xml:space="preserve">`)
		_ = xml.EscapeText(sheet, []byte(escape(value))) // a Builder does not fail
		sheet.WriteString(`</t></is></c>`)
		return len(utf16.Encode([]rune(value)))
	}
	return numberLength
}

func escape(text string) string {
	var safe strings.Builder
	for i, r := range text {
		looksEscaped := r == '_' && len(text) >= i+6 && escaped.MatchString(text[i:i+6]+"_")
		if looksEscaped || r < ' ' && r != '\t' && r != '\n' || r == 0xfffe || r == 0xffff {
			fmt.Fprintf(&safe, "_x%04X_", r)
		} else {
			safe.WriteRune(r)
		}
	}
	return safe.String()
}

func columnsXML(widths []int) string {
	if len(widths) == 0 {
		return ""
	}
	var columns strings.Builder
	for i, width := range widths {
		fmt.Fprintf(&columns, `<col min="%d" max="%[1]d" width="%d" customWidth="1"/>`, i+1, min(width, 60)+2)
	}
	return `<cols>` + columns.String() + `</cols>`
}
