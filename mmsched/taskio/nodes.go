package taskio

import (
	"iter"
	"slices"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

// pairs yields the keys and values of a mapping: its own, and then those that
// YAML's << merges in. If strict, it reports a key that is given twice.
func (d documentReader) pairs(mapping *yaml.Node, strict bool) iter.Seq2[*yaml.Node, *yaml.Node] {
	return func(yield func(key, value *yaml.Node) bool) {
		givenBy := map[string]*yaml.Node{}
		for pending := []*yaml.Node{mapping}; len(pending) > 0; {
			node := resolved(pending[len(pending)-1])
			pending = pending[:len(pending)-1]
			if node.Kind != yaml.MappingNode {
				d.failf(place{line: node.Line}, "expected a mapping of keys to values")
				continue
			}
			for i := 0; i+1 < len(node.Content); i += 2 {
				key, value := resolved(node.Content[i]), resolved(node.Content[i+1])
				switch earlier := givenBy[key.Value]; {
				case key.Tag == "!!merge":
					pending = append(pending, merged(value)...)
				case earlier == node && strict:
					d.failf(place{line: key.Line}, "the key %s is given twice; remove one", quote(key.Value))
				case earlier == nil:
					if givenBy[key.Value] = node; !yield(key, value) {
						return
					}
				}
			}
		}
	}
}

// merged returns the mappings after <<, with the one that takes precedence last.
func merged(value *yaml.Node) []*yaml.Node {
	if value.Kind != yaml.SequenceNode {
		return []*yaml.Node{value}
	}
	mappings := slices.Clone(value.Content)
	slices.Reverse(mappings)
	return mappings
}

func (d documentReader) list(fields mappingFields, key string) []*yaml.Node {
	node := fields[key]
	if node == nil {
		return nil
	}
	if node.Kind != yaml.SequenceNode {
		d.failf(place{node.Line, "key " + key}, "expected a list")
		return nil
	}
	items := make([]*yaml.Node, len(node.Content))
	for i, item := range node.Content {
		items[i] = resolved(item)
	}
	return items
}

func (d documentReader) value(fields mappingFields, key string) value {
	node := fields[key]
	if node == nil {
		return value{}
	}
	c := d.keys[key]
	if c == nil {
		c = &column{Heading: heading.Heading{Field: heading.Field(key)}, text: key, name: "key " + plain(key)}
		d.keys[key] = c
	}
	if node.Kind != yaml.ScalarNode {
		d.failf(place{node.Line, c.name}, "expected one value, and not a list or a mapping")
		return value{}
	}
	text := node.Value
	if !slices.Contains([]string{"name", "from", "to", "time_unit"}, key) {
		text = strings.TrimSpace(text)
	}
	return value{text: text, line: node.Line, column: c, stored: true}
}

func (d documentReader) text(fields mappingFields, key string) string {
	return d.value(fields, key).text
}
