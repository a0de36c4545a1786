// Package xmlwalk streams the elements of an XML document, with their lines and
// a limit on nesting.
package xmlwalk

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
)

// MaxDepth limits how deeply elements may nest.
const MaxDepth = 32

// Element is valid only during the call that it is passed to.
type Element struct {
	Name       string
	Attributes []xml.Attr
	// Text is the character data directly inside the element.
	Text []byte
	Line int
	// Parent has no name above the root.
	Parent *Element
}

// Attribute returns the value of an attribute in any namespace, or "".
func (e *Element) Attribute(name string) string {
	for _, attribute := range e.Attributes {
		if attribute.Name.Local == name {
			return attribute.Value
		}
	}
	return ""
}

// Walk visits each element as it ends, so children come before their parent. The
// text must be UTF-8 already, whatever it declares. No entity is expanded but
// XML's own five.
func Walk(r io.Reader, visit func(*Element) error) error {
	decoder := xml.NewDecoder(r)
	decoder.CharsetReader = func(_ string, input io.Reader) (io.Reader, error) { return input, nil }
	var open [MaxDepth + 1]Element
	open[0].Parent = &open[0]
	for depth := 0; ; {
		line, _ := decoder.InputPos()
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		switch token := token.(type) {
		case xml.StartElement:
			if depth++; depth > MaxDepth {
				return fmt.Errorf("line %d is nested past the limit of %d levels", line, MaxDepth)
			}
			open[depth] = Element{Name: token.Name.Local, Attributes: token.Attr, Text: open[depth].Text[:0], Line: line, Parent: &open[depth-1]}
		case xml.CharData:
			open[depth].Text = append(open[depth].Text, token...)
		case xml.EndElement:
			if err := visit(&open[depth]); err != nil {
				return err
			}
			depth--
		}
	}
}
