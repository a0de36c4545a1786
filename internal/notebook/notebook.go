// Package notebook reads, writes and compares Jupyter notebooks (nbformat 4).
// It writes the layout that Jupyter does and keeps the metadata that it does
// not understand, so that a notebook passes between the two with a small diff.
package notebook

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
)

// Kinds of cell.
const (
	Code     = "code"
	Markdown = "markdown"
)

// Cell tags that change how a notebook is run. The first two are Jupyter's.
const (
	TagSkip   = "skip-execution"   // the cell is not run
	TagRaises = "raises-exception" // the cell may fail
	TagVaries = "output-varies"    // the cell's output is not compared
)

// Notebook is the content of an .ipynb file. Here and below, fields are in the
// order of their JSON names, which is the order in which Jupyter writes them.
type Notebook struct {
	Cells    []Cell         `json:"cells"`
	Metadata map[string]any `json:"metadata"`
	Major    int            `json:"nbformat"`
	Minor    int            `json:"nbformat_minor"`
}

// Cell is one cell of a notebook.
type Cell struct {
	Attachments map[string]Bundle `json:"attachments,omitempty"`
	Type        string            `json:"cell_type"`
	Count       Count             `json:"execution_count,omitzero"`
	ID          string            `json:"id"`
	Metadata    map[string]any    `json:"metadata"`
	Outputs     []Output          `json:"outputs,omitzero"`
	Source      Text              `json:"source"`
}

// Count is the number that Jupyter shows beside a code cell. Other cells have 0.
type Count int

// NotRun is the Count of a code cell that has no number.
const NotRun Count = -1

// MarshalJSON writes NotRun as null.
func (c Count) MarshalJSON() ([]byte, error) {
	if c == NotRun {
		return []byte("null"), nil
	}
	return json.Marshal(int(c))
}

// HasTag reports whether the cell carries the tag.
func (c Cell) HasTag(tag string) bool {
	tags, _ := c.Metadata["tags"].([]any)
	return slices.Contains(tags, any(tag))
}

// Read reads the notebook at path.
func Read(path string) (*Notebook, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	nb, err := Parse(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return nb, nil
}

// Parse reads a notebook and fills in what nbformat 4.5 requires, such as cell ids.
func Parse(content []byte) (*Notebook, error) {
	content = bytes.TrimPrefix(content, []byte("\ufeff"))
	var nb Notebook
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.UseNumber()
	if err := decoder.Decode(&nb); err != nil {
		if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
			err = fmt.Errorf("line %d: %w", 1+bytes.Count(content[:syntax.Offset-1], []byte("\n")), err)
		}
		return nil, fmt.Errorf("not a Jupyter notebook: %w", err)
	}
	switch {
	case decoder.More():
		return nil, errors.New("not a Jupyter notebook: there is text after the closing brace")
	case nb.Major == 0:
		return nil, errors.New("not a Jupyter notebook: it has no nbformat field")
	case nb.Major != 4:
		return nil, fmt.Errorf("nbformat %d is not supported; convert it to 4 with 'jupyter nbconvert --to notebook'", nb.Major)
	}
	nb.complete()
	return &nb, nil
}

func (nb *Notebook) complete() {
	nb.Minor = max(nb.Minor, 5)
	if nb.Cells == nil {
		nb.Cells = []Cell{}
	}
	if nb.Metadata == nil {
		nb.Metadata = map[string]any{}
	}
	if nb.Metadata["kernelspec"] == nil {
		nb.Metadata["kernelspec"] = map[string]any{"display_name": "Go (gonb)", "language": "go", "name": "gonb"}
	}
	owner := map[string]int{}
	for i, cell := range slices.Backward(nb.Cells) {
		owner[cell.ID] = i + 1
	}
	for i := range nb.Cells {
		cell := &nb.Cells[i]
		for n := i + 1; cell.ID == "" || owner[cell.ID] != i+1; n++ {
			if cell.ID = fmt.Sprintf("cell-%d", n); owner[cell.ID] == 0 {
				owner[cell.ID] = i + 1
			}
		}
		if cell.Metadata == nil {
			cell.Metadata = map[string]any{}
		}
		if cell.Type == Code && cell.Count == 0 {
			cell.Count = NotRun
		}
		if cell.Type == Code && cell.Outputs == nil {
			cell.Outputs = []Output{}
		}
	}
}

// Language returns the language of the notebook's kernel in lower case, or "" if it names none.
func (nb *Notebook) Language() string {
	spec, _ := nb.Metadata["kernelspec"].(map[string]any)
	language, _ := spec["language"].(string)
	return strings.ToLower(language)
}

// Failed reports whether a cell holds an error that it was not meant to raise.
func (nb *Notebook) Failed() bool {
	return slices.ContainsFunc(nb.Cells, func(cell Cell) bool {
		return !cell.HasTag(TagRaises) && slices.ContainsFunc(cell.Outputs, func(o Output) bool { return o.Type == Error })
	})
}

// Bytes returns the content of the notebook's file.
func (nb *Notebook) Bytes() ([]byte, error) { return marshal(nb) }

func marshal(value any) ([]byte, error) {
	var buffer bytes.Buffer
	encoder := json.NewEncoder(&buffer)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", " ")
	err := encoder.Encode(value)
	return buffer.Bytes(), err
}
