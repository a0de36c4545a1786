package taskio

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/provenance"
	"github.com/mmsched/toolkit/mmsched/internal/xlsx"
)

type fileKind int

const (
	textFile fileKind = iota
	workbookFile
	yamlFile
	jsonFile
	xmlFile
)

// content is a file that has been decoded: its text, or a workbook's sheets.
type content struct {
	kind   fileKind
	text   string
	sheets []xlsx.Sheet
}

func open(path string, options []Option) (*reader, content, error) {
	r, err := newReader(path, options)
	if err != nil {
		return nil, content{}, err
	}
	data, err := readFile(path)
	if err != nil {
		return nil, content{}, err
	}
	provenance.Record(path, data)
	file, err := r.decode(data)
	if err != nil {
		return nil, content{}, fmt.Errorf("%s: %w", path, err)
	}
	return r, file, nil
}

func readFile(path string) ([]byte, error) {
	tooLarge := fmt.Errorf("%s: the file is past the limit of %d MiB; split it", path, maxFileSize>>20)
	if info, err := os.Stat(path); err == nil && info.Size() > maxFileSize {
		return nil, tooLarge
	}
	file, err := os.Open(path)
	var data []byte
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(file, maxFileSize+1)) // a pipe has no size
		_ = file.Close()                                            // nothing was written, so nothing can be lost
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return nil, fmt.Errorf("cannot read %s: %w", path, pathErr.Err)
	}
	if len(data) > maxFileSize {
		return nil, tooLarge
	}
	return data, err
}

var declaredEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)`)

func (r *reader) decode(data []byte) (content, error) {
	if xlsx.IsWorkbook(data) {
		sheets, err := xlsx.Read(data)
		return content{kind: workbookFile, sheets: sheets}, err
	}
	if bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) {
		return content{}, errors.New("this is an old .xls workbook, or one with a password; save it as plain .xlsx or CSV")
	}
	text, guessed, err := grid.Decode(data, r.encoding)
	if declared := declaredEncoding.FindStringSubmatch(text); guessed && declared != nil {
		text, guessed, err = grid.Decode(data, declared[1])
	}
	switch {
	case errors.Is(err, grid.ErrEncoding):
		return content{}, fmt.Errorf("%w; name the file's encoding with %s", err, useEncoding)
	case err != nil:
		return content{}, err
	case strings.TrimSpace(text) == "":
		return content{}, errors.New("the file is empty")
	case guessed:
		r.warnf(place{}, "the file is not Unicode and was read as Windows-1252; if names look wrong, use %s", useEncoding)
	}
	return content{kind: kindOf(r.source, text), text: text}, nil
}

var (
	jsonStart = regexp.MustCompile(`^\s*\{\s*"`)
	xmlStart  = regexp.MustCompile(`^\s*<(\?xml|!--|simulation|taskset|testpoint)`)
	yamlStart = regexp.MustCompile(`(?m)^modes:\s+(-|\[|#)`)
)

// kindOf trusts the extension, and without a known one looks at the text.
func kindOf(path, text string) fileKind {
	head := text[:min(len(text), 4096)]
	switch extension := strings.ToLower(filepath.Ext(path)); {
	case extension == ".yaml" || extension == ".yml":
		return yamlFile
	case extension == ".json" || jsonStart.MatchString(head):
		return jsonFile
	case extension == ".xml" || xmlStart.MatchString(head):
		return xmlFile
	case yamlStart.MatchString(head):
		return yamlFile
	}
	return textFile
}

// table finds the table in a text file or a workbook. Match may be nil.
func (r *reader) table(file content, match grid.Matcher) (grid.Table, bool) {
	if file.kind == workbookFile {
		return r.chooseSheet(file.sheets, match)
	}
	table, err := grid.FromText(file.text, match)
	if err != nil {
		r.failf(place{}, "%v", err)
	}
	return table, err == nil
}

func (r *reader) chooseSheet(sheets []xlsx.Sheet, match grid.Matcher) (grid.Table, bool) {
	var all []string
	names, tables := map[bool][]string{}, map[bool]grid.Table{} // by whether the header matched
	for _, sheet := range sheets {
		all = append(all, sheet.Name)
		if r.sheet == "" && (sheet.Hidden || len(sheet.Rows) == 0) || r.sheet != "" && !strings.EqualFold(sheet.Name, r.sheet) {
			continue
		}
		table := grid.Locate(sheet.Rows, match)
		names[table.Matched], tables[table.Matched] = append(names[table.Matched], sheet.Name), table
	}
	matched := len(names[true]) > 0
	switch found := names[matched]; {
	case len(found) == 1:
		r.enterSheet(found[0])
		table := tables[matched]
		table.Format = "sheet " + quote(found[0]) + " of a workbook"
		return table, true
	case len(found) > 1:
		r.failf(place{}, "the sheets %s each hold a table; choose one with %s", quoteAll(found), useSheet)
	case r.sheet != "":
		r.failf(place{}, "there is no sheet %s; the sheets are %s", quote(r.sheet), quoteAll(all))
	default:
		r.failf(place{}, "the workbook is empty")
	}
	return grid.Table{}, false
}

func (r *reader) enterSheet(name string) {
	r.lineWord = "sheet " + quote(name) + ", row"
	r.columnName = func(index int, heading string) string {
		return "column " + xlsx.ColumnName(index) + inBrackets(heading)
	}
}
