package taskio

import (
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

const sampleYAML = `version: 1
name: rover
time_unit: ms
speeds: 2x1,0.5
modes:
  - name: "*"
    tasks:
      - {name: beacon, wcet: 250 us, period: 10 Hz}
  - name: drive
    scheduler: RM
    tasks:
      - &wheel {name: left, wcet: 1, period: 10, deadline: 8, enablement_deadline: 0}
      - {<<: *wheel, name: right, offset: 2, enablement_deadline_from: {park: 4}}
  - name: park
    tasks: []
transitions:
  - {from: park, to: drive}
`

func TestYAML(t *testing.T) {
	beacon := mmsched.Task{Name: "beacon", WCET: 0.25, Period: 100, Deadline: 100, Independent: true}
	want := mmsched.System{
		Name: "rover", TimeUnit: "ms", Platform: mmsched.Platform{1, 1, 0.5},
		Modes: []mmsched.Mode{
			{Name: "drive", Scheduler: sched.RM, Tasks: []mmsched.Task{
				beacon,
				{Name: "left", WCET: 1, Period: 10, Deadline: 8, EnablementDeadline: mmsched.Within(0)},
				{Name: "right", WCET: 1, Period: 10, Deadline: 8, Offset: 2, EnablementDeadline: mmsched.Within(0), EnablementDeadlineFrom: map[string]float64{"park": 4}},
			}},
			{Name: "park", Tasks: []mmsched.Task{beacon}},
		},
		Transitions: []mmsched.Transition{{From: "park", To: "drive"}},
	}
	for _, name := range []string{"rover.yaml", "rover"} {
		reading := mustInspect(t, name, sampleYAML)
		requireSystem(t, want, reading.System)
		requireLines(t, reading.Warnings)
	}
	system := mustInspect(t, "rover.yaml", sampleYAML, TimeUnit("us"), Speeds("3")).System
	if left := system.Modes[0].Tasks[1]; system.TimeUnit != "µs" || left.Deadline != 8000 || len(system.Platform) != 1 {
		t.Errorf("got %+v", system)
	}
}

func TestDocumentFaultsComeAtOnce(t *testing.T) {
	_, err := inspectText("s.yaml", `version: 1
speeds: [1, -2]
colour: red
modes:
  - name: a
    tasks:
      - {name: x, wcet: 1, period: 10, dealine: 5}
      - {name: y, wcet: 1, wcet: 2, period: 1,000}
      - {name: z, period: [3], wcet: .nan, independent: maybe}
      - {name: w, wcet: 1, period: 9, deadline: -1, enablement_deadline_from: {c: 1}}
  - name: a
  - name: b
transitions: [{from: a, to: c}]
`)
	requireFaults(t, err,
		"s.yaml: line 2, key speeds: the speed is -2",
		`line 3: unknown key "colour"; the keys here are version, name`,
		`line 7: unknown key "dealine"; did you mean deadline?`,
		`line 8: the key "wcet" is given twice`,
		`line 8: unknown key "000"`,
		"line 9, key period: expected one value",
		`line 9, key independent: "maybe" is neither`,
		`line 9, key wcet: ".nan" is not a number`,
		"line 9: the task has no period",
		`line 10, key enablement_deadline_from.c: there is no mode "c"`,
		`line 10, key deadline: "-1" is not above 0`,
		`line 11: two modes are named "a"`,
		"line 12: the mode has no key tasks",
		`line 13, key to: there is no mode "c"; the modes are "a", "b"`,
	)
}

func TestDocumentRefusals(t *testing.T) {
	const modes = `"modes": [{"tasks": [{"wcet": 1, "period": 2}]}]`
	for _, test := range []struct{ name, content, fault string }{
		{"s.yaml", "version: 2\nnovelty: 1\n", `line 1, key version: "2" is not a format that this release reads`},
		{"s.yaml", "version: 1\n", "the system has no modes"},
		{"s.yaml", "- 1\n", "should be a mapping"},
		{"s.yaml", "# nothing\n", "only comments"},
		{"s.yaml", "version: 1\n---\nversion: 1\n", "line 2 starts a second document"},
		{"s.yaml", "a:\n\tb: 1\n", "not valid YAML: line 2"},
		{"s.yaml", "version: 1\nspeeds: z80\n" + modes, `"z80" is not a list of speeds`},
		{"s.json", "{\n" + modes + ",\n}", "line 3: this is not valid JSON"},
		{"s.json", "{\n" + modes, "the JSON ends too early"},
		{"s.json", "{" + modes + "}\n{}", "line 2: text follows the end"},
		{"s.json", `{"version": 1, "speeds": [1, null], ` + modes + "}", "is not a number"},
		{"s.json", `{"version": 1, "modes": [{"tasks": [{"wcet": "1,500", "period": 2}]}]}`, `"1,500" is not a number`},
		{"s.json", `{"modes": [{"name": "a", "tasks": []}], "transitions": [{"from": "a", "to": "a"}]}`, "stays in its mode"},
	} {
		_, err := inspectText(test.name, test.content)
		t.Run(test.fault, func(t *testing.T) { requireFaults(t, err, test.fault) })
	}
}

func TestDocumentWarnings(t *testing.T) {
	reading := mustInspect(t, "s.yaml", strings.Replace(strings.TrimPrefix(sampleYAML, "version: 1\n"), "\n  - {from: park, to: drive}", " []", 1))
	requireLines(t, reading.Warnings, "states no format version", "an empty list stands for every transition")
}
