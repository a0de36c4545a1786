// Package xlsx reads and writes the cell values of Excel workbooks.
//
// It stands in for excelize, which would more than double the time to build each
// notebook cell that reads a file. The tests check it against excelize.
package xlsx

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"path"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/internal/xmlwalk"
)

// MaxUnpacked limits the bytes that are unpacked from one workbook.
const MaxUnpacked = 256 << 20

// Sheet is one worksheet.
type Sheet struct {
	Name   string
	Hidden bool
	Rows   []grid.Row
}

// IsWorkbook reports whether data is a zip archive, as every workbook is.
func IsWorkbook(data []byte) bool { return bytes.HasPrefix(data, []byte("PK\x03\x04")) }

type workbook struct {
	parts    map[string]*zip.File
	unpacked uint64
	strings  []string
	styles   []style
	rows     grid.Collector
}

// Read returns the worksheets in order. A formula gives the value that was saved
// with it, and a cell merged down several rows gives its value in each.
func Read(data []byte) ([]Sheet, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, fmt.Errorf("the workbook is damaged (%w); save it again", err)
	}
	book := workbook{parts: map[string]*zip.File{}}
	for _, file := range archive.File {
		book.parts[partKey(file.Name)] = file
	}
	root, err := book.links("")
	if err != nil || !strings.HasSuffix(root.byType["officeDocument"], ".xml") {
		return nil, errors.New("this archive is not an .xlsx workbook; save it as .xlsx or CSV")
	}
	return book.sheets(root.byType["officeDocument"])
}

func (w *workbook) sheets(mainPart string) ([]Sheet, error) {
	links, err := w.links(mainPart)
	if err != nil {
		return nil, err
	}
	if err := errors.Join(w.readStrings(links.byType["sharedStrings"]), w.readStyles(links.byType["styles"])); err != nil {
		return nil, err
	}
	var sheets []Sheet
	err = w.walk(mainPart, func(e *xmlwalk.Element) error {
		if e.Name != "sheet" {
			return nil
		}
		sheet := Sheet{Name: e.Attribute("name"), Hidden: strings.Contains(strings.ToLower(e.Attribute("state")), "hidden")}
		var err error
		if sheet.Rows, err = w.readSheet(links.byID[e.Attribute("id")]); err != nil {
			return fmt.Errorf("sheet %q: %w", sheet.Name, err)
		}
		sheets = append(sheets, sheet)
		return nil
	})
	return sheets, err
}

type links struct{ byID, byType map[string]string }

// links returns the parts that a part refers to; "" is the package itself.
func (w *workbook) links(part string) (links, error) {
	found := links{byID: map[string]string{}, byType: map[string]string{}}
	folder, name := path.Split(part)
	return found, w.walk(folder+"_rels/"+name+".rels", func(e *xmlwalk.Element) error {
		target := e.Attribute("Target")
		if !path.IsAbs(target) {
			target = path.Join(folder, target)
		}
		found.byID[e.Attribute("Id")], found.byType[path.Base(e.Attribute("Type"))] = target, target
		return nil
	})
}

func (w *workbook) walk(part string, visit func(*xmlwalk.Element) error) error {
	file := w.parts[partKey(part)]
	if file == nil {
		return fmt.Errorf("the workbook is damaged: it lacks its part %q; save it again", part)
	}
	// Package zip refuses to unpack more than this declared size.
	if w.unpacked += min(file.UncompressedSize64, MaxUnpacked+1); w.unpacked > MaxUnpacked {
		return fmt.Errorf("the workbook unpacks to more than the limit of %d MiB; copy the table to a new one", MaxUnpacked>>20)
	}
	content, err := file.Open()
	if err != nil {
		return fmt.Errorf("the workbook is damaged (%w); save it again", err)
	}
	return errors.Join(xmlwalk.Walk(content, visit), content.Close())
}

func partKey(name string) string {
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

func (w *workbook) readStrings(part string) error {
	if part == "" {
		return nil
	}
	var text []byte
	return w.walk(part, func(e *xmlwalk.Element) error {
		switch {
		case isText(e):
			text = append(text, e.Text...)
		case e.Name == "si":
			w.strings, text = append(w.strings, grid.Clean(unescape(string(text)))), text[:0]
		}
		return nil
	})
}

// isText leaves out the phonetic guide that Japanese Excel stores beside a string.
func isText(e *xmlwalk.Element) bool { return e.Name == "t" && e.Parent.Name != "rPh" }
