package taskio

import (
	"slices"
	"strconv"
	"strings"

	"go.yaml.in/yaml/v3"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/heading"
)

// formatVersion is that of YAML and JSON files.
const formatVersion = 1

// documentReader reads the tree of a YAML or JSON file.
type documentReader struct {
	*reader
	*draft
	// keys has one column for each key of a task, as a table would.
	keys map[string]*column
}

func (r *reader) draftDocument(file content) *draft {
	parse, format := parseYAML, "YAML"
	if file.kind == jsonFile {
		parse, format = parseJSON, "JSON"
	}
	root, err := parse(file.text)
	if err != nil {
		r.failf(place{}, "%v", err)
		return nil
	}
	if root.Kind != yaml.MappingNode {
		r.failf(place{line: root.Line}, "the file should be a mapping with the keys version and modes")
		return nil
	}
	doc := documentReader{reader: r, draft: &draft{format: format}, keys: map[string]*column{}}
	if !doc.readVersion(root) {
		return nil
	}
	// "columns" is what `mmsched show --json` adds, so that its output reads back.
	top := doc.fields(root, "version", "name", "time_unit", "speeds", "modes", "transitions", "columns")
	doc.name, doc.timeUnit = doc.text(top, "name"), doc.text(top, "time_unit")
	doc.readSpeeds(top["speeds"])
	doc.readModes(doc.list(top, "modes"), root.Line)
	doc.readTransitions(top)
	return doc.draft
}

// readVersion comes first, since a newer format may have any keys.
func (d documentReader) readVersion(root *yaml.Node) bool {
	for key, node := range d.pairs(root, false) {
		if heading.Key(key.Value) != "version" {
			continue
		}
		version, err := strconv.ParseFloat(node.Value, 64)
		if err != nil || version != formatVersion {
			d.failf(place{node.Line, "key version"}, "%s is not a format that this release reads; it reads version %d, and a later one needs a later mmsched", quote(node.Value), formatVersion)
		}
		return !d.failed()
	}
	d.warnf(place{}, "the file states no format version and is read as version %d; add the key version", formatVersion)
	return true
}

func (d documentReader) readSpeeds(node *yaml.Node) {
	switch {
	case node == nil:
	case node.Kind == yaml.ScalarNode:
		var err error
		if d.draft.platform, err = shippedOrListed(node.Value); err != nil {
			d.failf(place{node.Line, "key speeds"}, "%v", err)
		}
	default:
		var speeds []speedEntry
		for _, item := range d.list(mappingFields{"speeds": node}, "speeds") {
			if v := d.value(mappingFields{"speeds": item}, "speeds"); v.given() {
				speeds = append(speeds, speedEntry{speed: v})
			}
		}
		d.draft.platform = d.buildPlatform(speeds, 0)
	}
}

func (d documentReader) readModes(nodes []*yaml.Node, line int) {
	known := map[string]bool{}
	for _, node := range nodes {
		fields := d.fields(node, "name", "scheduler", "tasks")
		mode := draftMode{name: d.text(fields, "name"), line: node.Line, scheduler: d.value(fields, "scheduler")}
		switch {
		case mode.name == "" && len(nodes) > 1:
			d.failf(place{line: node.Line}, "the mode has no name; with several modes each needs one")
		case mode.name == everyMode && mode.scheduler.given():
			d.failf(mode.scheduler.place(), "mode-independent tasks run under each mode's scheduler; remove %s", quote(mode.scheduler.text))
		case mode.name == everyMode:
		case known[mode.name]:
			d.failf(place{line: node.Line}, "two modes are named %s; rename one", quote(mode.name))
			continue
		default:
			known[mode.name], d.modes = true, append(d.modes, mode)
		}
		if fields != nil && fields["tasks"] == nil {
			d.failf(place{line: node.Line}, "the mode has no key tasks; for an idle mode, write tasks: []")
		}
		tasks := d.list(fields, "tasks")
		d.tasks = slices.Grow(d.tasks, min(len(tasks), maxTasks))
		for _, task := range tasks {
			d.readTask(task, mode.name)
		}
	}
	if len(d.modes) == 0 && !d.failed() {
		d.failf(place{line: line}, "the system has no modes; list at least one under the key modes")
	}
	for i := range d.tasks {
		for _, v := range d.tasks[i].enablementFrom {
			d.requireMode(v.column.From, v.place(), known)
		}
	}
}

var taskKeys = []string{"name", "wcet", "period", "deadline", "enablement_deadline", "priority", "offset", "enablement_deadline_from", "independent"}

func (d documentReader) readTask(node *yaml.Node, mode string) {
	fields := d.fields(node, taskKeys...)
	if fields == nil || len(d.tasks) > maxTasks { // enough for build to refuse
		return
	}
	task := draftTask{line: node.Line, mode: mode, name: d.value(fields, "name")}
	for _, field := range []heading.Field{heading.WCET, heading.Period, heading.Deadline, heading.Enablement, heading.Priority, heading.Offset} {
		task.set(field, d.value(fields, string(field)))
	}
	if v := d.value(fields, "independent"); v.given() {
		if task.independent = strings.EqualFold(v.text, "true"); !task.independent && !strings.EqualFold(v.text, "false") {
			d.failf(v.place(), "%s is neither true nor false", quote(v.text))
		}
	}
	if from := fields["enablement_deadline_from"]; from != nil {
		for key, limit := range d.pairs(from, true) {
			name := "enablement_deadline_from." + key.Value
			if v := d.value(mappingFields{name: limit}, name); v.given() {
				v.column.Heading = heading.Heading{Field: heading.EnablementFrom, From: key.Value}
				task.set(heading.EnablementFrom, v)
			}
		}
	}
	d.tasks = append(d.tasks, task)
}

func (d documentReader) readTransitions(top mappingFields) {
	known := map[string]bool{}
	for _, mode := range d.modes {
		known[mode.name] = true
	}
	nodes := d.list(top, "transitions")
	if list := top["transitions"]; list != nil && list.Kind == yaml.SequenceNode && len(nodes) == 0 && len(d.modes) > 1 {
		d.warnf(place{list.Line, "key transitions"}, "an empty list stands for every transition, and not for none")
	}
	for _, node := range nodes {
		if fields := d.fields(node, "from", "to"); fields != nil {
			transition := mmsched.Transition{From: d.text(fields, "from"), To: d.text(fields, "to")}
			d.requireMode(transition.From, place{node.Line, "key from"}, known)
			d.requireMode(transition.To, place{node.Line, "key to"}, known)
			d.transitions = append(d.transitions, transition)
		}
	}
}

func (d documentReader) requireMode(name string, at place, known map[string]bool) {
	if !known[name] {
		some := draft{modes: d.modes[:min(len(d.modes), maxQuoted+1)]}
		d.failf(at, "there is no mode %s; the modes are %s", quote(name), quoteAll(some.modeNames()))
	}
}

// mappingFields has the values of a mapping that are not null, by key.
type mappingFields map[string]*yaml.Node

// fields reports every key that is not allowed. It is nil if node is no mapping.
func (d documentReader) fields(node *yaml.Node, allowed ...string) mappingFields {
	if node.Kind != yaml.MappingNode {
		d.failf(place{line: node.Line}, "expected a mapping with the keys %s", strings.Join(allowed, ", "))
		return nil
	}
	fields := mappingFields{}
	for key, value := range d.pairs(node, true) {
		name := key.Value
		if !slices.Contains(allowed, name) {
			name = heading.Closest(key.Value, allowed)
		}
		switch {
		case name == "":
			d.failf(place{line: key.Line}, "unknown key %s; the keys here are %s", quote(key.Value), strings.Join(allowed, ", "))
		case name != key.Value && heading.Key(name) != heading.Key(key.Value):
			d.failf(place{line: key.Line}, "unknown key %s; did you mean %s?", quote(key.Value), name)
		case fields[name] != nil:
			d.failf(place{line: key.Line}, "the key %s is given twice; remove one", name)
		case !isNull(value):
			fields[name] = value
		}
	}
	return fields
}
