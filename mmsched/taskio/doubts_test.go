package taskio

import (
	"fmt"
	"strings"
	"testing"
)

func TestIgnoredColumnsThatMatter(t *testing.T) {
	for text, warning := range map[string]string{
		"Release jitter (ms)": "without jitter", "J": "without jitter", "blocking": "never block", "B_i": "never block",
		"Dependency": "do not depend", "predecessors": "do not depend", "CPU affinity": "every processor", "PE": "every processor",
		"core_id": "every processor", "suspension": "never suspend", "instances": "exactly one task", "taskset": "one task set",
		"dealine": "resembles deadline; read it with --column deadline=dealine", "Absolute deadline": `--column deadline="Absolute deadline"`,
		"prioirty": "resembles priority", "enablment_deadline": "resembles enablement_deadline", "Modus": "", "mdoe": "resembles mode",
		"ofset": "resembles offset", "D (frames)": "resembles deadline", "": "has values but no heading",
		"bcet": "", "Deadline type": "", "utilization": "", "response time": "", "model": "", "notes": "", "hyperperiod": "",
	} {
		t.Run(text, func(t *testing.T) {
			content := fmt.Sprintf("wcet,period,%s\n1,10,5\n", text)
			reading := mustInspect(t, "tasks.csv", content)
			requireSystem(t, oneMode("", task("T1", 1, 10, 10)), reading.System)
			if warning == "" {
				requireLines(t, reading.Warnings)
				return
			}
			requireLines(t, reading.Warnings, warning)
			requireLines(t, mustInspect(t, "tasks.csv", content, Ignore("3")).Warnings)
		})
	}
}

func TestDoubtfulRows(t *testing.T) {
	for _, test := range []struct {
		content string
		tasks   int
		warning string
	}{
		{"task,wcet,period\na,1,10\n#b,2,20\n", 1, "line 3: skipped as a comment, although it looks like data"},
		{"task wcet period\na 1 10\n# b 2 20\n", 1, "line 3: skipped as a comment"},
		{"task,wcet,period\na,1,10\nb,2,20\nTotal,3,30\n", 2, "line 4: skipped as a row of totals"},
		{"task,wcet,period\na,1,10\nb,2,20\nTotal,3,\n", 2, "skipped as a row of totals"},
		{"task,wcet,period\na,1,10\nb,2,20\nsum,3,20\n", 3, `"20" is not the sum of the rows above`},
		{"wcet,period\n1,10\nwcet,period\n2,20\n", 2, "line 3: the header is repeated"},
		{"1,10\nwcet,period\n2,20\n", 1, "line 1: this looks like a task, but stands above the header"},
		{"# wcet in us, period in ms\nwcet,period\n2,20\n", 1, "names several units"},
		{"task,wcet,period,deadline\na,10,8\n", 1, "only 3 of 4 cells"},
		{"wcet,period,type\n1,10,Aperiodic\n", 1, `"Aperiodic" is ignored`},
		{"wcet,period,priority\n1,10,1\n", 1, "the priorities are not used"},
		{"wcet\tperiod\n250\t1.000\n", 1, "read with a decimal point"},
		{"mode,wcet,period\ncruise,1,10\ncruse,2,20\n", 2, `"cruse" is read as another mode than "cruise"`},
		{"mode,wcet,period\na,1,10\nb,2,20\na+b,3,30\n", 3, `"a+b" is read as one more mode`},
		{"mode,wcet,period\na,1,10\nall,2,20\n", 2, "write * for a task that runs through all modes"},
		{"modes,wcet,period\na b,1,10\n", 2, `"a b" is read as 2 modes`},
	} {
		t.Run(test.warning, func(t *testing.T) {
			reading := mustInspect(t, "tasks.csv", test.content)
			requireLines(t, reading.Warnings, test.warning)
			if got := reading.System.Frame().Len(); got != test.tasks {
				t.Errorf("%d tasks, want %d", got, test.tasks)
			}
		})
	}
}

func TestQuotedNameIsNoComment(t *testing.T) {
	reading := mustInspect(t, "tasks.csv", "task,wcet,period\n\"#b\",2,20\n")
	requireSystem(t, oneMode("", task("#b", 2, 20, 20)), reading.System)
}

func TestFloodsAreCut(t *testing.T) {
	reading := mustInspect(t, "tasks.csv", "wcet,period,deadline\n"+strings.Repeat("1,10,20\n", 50), CapDeadlines())
	if last := reading.Warnings[len(reading.Warnings)-1]; len(reading.Warnings) != maxWarningsOfKind+1 || !strings.Contains(last, "left out") {
		t.Errorf("%d warnings, ending in %s", len(reading.Warnings), last)
	}
	_, err := inspectText("tasks.csv", "wcet,period\n"+strings.Repeat("x,10\n", maxFaults+7))
	if err == nil || !strings.HasSuffix(err.Error(), "and 7 more faults") {
		t.Errorf("got %.100v", err)
	}
}
