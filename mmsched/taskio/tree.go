package taskio

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/mmsched/toolkit/mmsched/internal/xmlwalk"
)

const maxDepth = xmlwalk.MaxDepth

var errTooManyValues = fmt.Errorf("the file is past the limit of %d values; write so many tasks as a table", maxValues)

func errTooDeep(line int) error {
	return fmt.Errorf("line %d is nested past the limit of %d levels", line, maxDepth)
}

func parseYAML(text string) (*yaml.Node, error) {
	// The parser cannot be stopped part-way, but each value needs one of these marks.
	marks := 0
	for _, mark := range []string{",", ":", "- ", "-\n", "? ", "[", "{"} {
		marks += strings.Count(text, mark)
	}
	if marks > maxValues {
		return nil, errTooManyValues
	}
	decoder := yaml.NewDecoder(strings.NewReader(text))
	var root *yaml.Node
	for {
		var document yaml.Node
		switch err := decoder.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, errors.New("the file holds only comments")
		case errors.Is(err, io.EOF):
			budget := maxValues
			return root, measure(root, 1, &budget)
		case err != nil:
			return nil, fmt.Errorf("this is not valid YAML: %s", strings.TrimPrefix(err.Error(), "yaml: "))
		case isNull(document.Content[0]):
		case root != nil:
			return nil, fmt.Errorf("line %d starts a second document; keep one system in a file", document.Line)
		default:
			root = document.Content[0]
		}
	}
}

// measure holds a tree to the limits with its aliases expanded, so that a later
// walk of it is bounded too.
func measure(node *yaml.Node, depth int, budget *int) error {
	if *budget--; *budget < 0 {
		return errTooManyValues
	}
	if depth > maxDepth {
		return errTooDeep(node.Line)
	}
	for _, child := range resolved(node).Content {
		if err := measure(child, depth+1, budget); err != nil {
			return err
		}
	}
	return nil
}

func resolved(node *yaml.Node) *yaml.Node {
	if node.Kind == yaml.AliasNode {
		return node.Alias
	}
	return node
}

func isNull(node *yaml.Node) bool { return node.Kind == yaml.ScalarNode && node.Tag == "!!null" }

// jsonParser gives JSON the tree of YAML. The YAML parser would take most JSON,
// but not all of its escapes, and also much that is not JSON.
type jsonParser struct {
	*json.Decoder
	text                 string
	offset, line, values int
}

func parseJSON(text string) (*yaml.Node, error) {
	p := jsonParser{Decoder: json.NewDecoder(strings.NewReader(text)), text: text, line: 1}
	p.UseNumber()
	root, err := p.node(1)
	if err != nil {
		return nil, err
	}
	if rest := strings.TrimLeft(text[p.offset:], " \t\n"); rest != "" {
		p.advance(len(text) - len(rest))
		return nil, fmt.Errorf("line %d: text follows the end of the JSON; keep one system in a file", p.line)
	}
	return root, nil
}

func (p *jsonParser) node(depth int) (*yaml.Node, error) {
	token, err := p.next()
	switch p.values++; {
	case err != nil:
		return nil, err
	case depth > maxDepth:
		return nil, errTooDeep(p.line)
	case p.values > maxValues:
		return nil, errTooManyValues
	}
	node := &yaml.Node{Kind: yaml.ScalarNode, Line: p.line}
	switch token := token.(type) {
	case string:
		node.Tag, node.Value = "!!str", token
	case json.Number:
		node.Value = token.String()
	case bool:
		node.Value = strconv.FormatBool(token)
	case nil:
		node.Tag = "!!null"
	case json.Delim:
		if node.Kind = yaml.SequenceNode; token == '{' {
			node.Kind = yaml.MappingNode
		}
		for p.More() {
			child, err := p.node(depth + 1)
			if err != nil {
				return nil, err
			}
			node.Content = append(node.Content, child)
		}
		_, err = p.next()
	}
	return node, err
}

func (p *jsonParser) next() (json.Token, error) {
	token, err := p.Token()
	p.advance(int(p.InputOffset()))
	switch {
	case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
		return nil, fmt.Errorf("line %d: the JSON ends too early; the file may have been cut short", p.line)
	case err != nil:
		return nil, fmt.Errorf("line %d: this is not valid JSON: %w", p.line, err)
	}
	return token, nil
}

func (p *jsonParser) advance(offset int) {
	p.line += strings.Count(p.text[p.offset:offset], "\n")
	p.offset = offset
}
