package taskio

import (
	"bytes"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"unicode"

	"go.yaml.in/yaml/v3"

	"github.com/mmsched/toolkit/mmsched"
)

type systemDocument struct {
	Version     int                  `json:"version"`
	Name        string               `json:"name,omitempty"`
	TimeUnit    string               `json:"time_unit,omitempty"`
	Speeds      []float64            `json:"speeds,omitempty"`
	Modes       []modeDocument       `json:"modes"`
	Transitions []transitionDocument `json:"transitions,omitempty"`
}

type modeDocument struct {
	Name      string         `json:"name"`
	Scheduler string         `json:"scheduler,omitempty"`
	Tasks     []taskDocument `json:"tasks"`
}

type taskDocument struct {
	Name           string             `json:"name"`
	WCET           float64            `json:"wcet"`
	Period         float64            `json:"period"`
	Deadline       float64            `json:"deadline"`
	Enablement     *float64           `json:"enablement_deadline,omitempty"`
	EnablementFrom map[string]float64 `json:"enablement_deadline_from,omitempty"`
	Priority       *int               `json:"priority,omitempty"`
	Offset         float64            `json:"offset,omitempty"`
	Independent    bool               `json:"independent,omitempty"`
}

type transitionDocument struct {
	From string `json:"from"`
	To   string `json:"to"`
}

func documentOf(system mmsched.System) systemDocument {
	document := systemDocument{Version: formatVersion, Name: system.Name, TimeUnit: system.TimeUnit, Speeds: system.Platform}
	for _, mode := range system.Modes {
		document.Modes = append(document.Modes, modeDocumentOf(mode))
	}
	for _, transition := range system.Transitions {
		document.Transitions = append(document.Transitions, transitionDocument(transition))
	}
	return document
}

func modeDocumentOf(mode mmsched.Mode) modeDocument {
	document := modeDocument{Name: mode.Name, Tasks: make([]taskDocument, len(mode.Tasks))}
	if mode.Scheduler != nil {
		document.Scheduler = mode.Scheduler.String()
	}
	hasPriorities := slices.ContainsFunc(mode.Tasks, func(task mmsched.Task) bool { return task.Priority != 0 })
	for i, task := range mode.Tasks {
		document.Tasks[i] = taskDocument{
			Name: mode.TaskName(i), WCET: task.WCET, Period: task.Period, Deadline: task.RelativeDeadline(),
			EnablementFrom: task.EnablementDeadlineFrom, Offset: task.Offset, Independent: task.Independent,
		}
		if task.EnablementDeadline.IsSet() {
			document.Tasks[i].Enablement = new(task.EnablementDeadline.Time())
		}
		if hasPriorities {
			document.Tasks[i].Priority = new(task.Priority)
		}
	}
	return document
}

func marshalJSON(system mmsched.System) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(documentOf(system))
	return text.Bytes(), err
}

// marshalYAML restyles the JSON, so that the two cannot drift apart.
func marshalYAML(system mmsched.System) ([]byte, error) {
	asJSON, err := json.Marshal(documentOf(system))
	if err != nil {
		return nil, err
	}
	root, err := parseJSON(string(asJSON))
	if err != nil {
		return nil, err
	}
	restyle(root, "")
	var text bytes.Buffer
	encoder := yaml.NewEncoder(&text)
	encoder.SetIndent(2)
	err = errors.Join(encoder.Encode(root), encoder.Close())
	return text.Bytes(), err
}

// restyle puts the speeds, each task and each transition on one line. It quotes text
// with line breaks, since block scalars do not keep every space, and the merge key <<.
func restyle(node *yaml.Node, key string) {
	if key == "speeds" || node.Kind == yaml.MappingNode && (key == "tasks" || key == "transitions") {
		node.Style = yaml.FlowStyle
	}
	if node.Tag == "!!str" && strings.ContainsFunc(node.Value, func(r rune) bool { return r == '<' || !unicode.IsPrint(r) }) {
		node.Style = yaml.DoubleQuotedStyle
	}
	for i, child := range node.Content {
		switch {
		case node.Kind == yaml.MappingNode && i%2 == 1:
			restyle(child, node.Content[i-1].Value)
		case node.Kind == yaml.SequenceNode && key != "speeds":
			restyle(child, key)
		default:
			restyle(child, "")
		}
	}
}
