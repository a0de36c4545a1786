package taskio

import (
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/mmsched/toolkit/mmsched/frame"
)

func TestReadFrame(t *testing.T) {
	f, err := ReadFrame(writeFile(t, "any.csv", "Results\n\nid;;share;n;ok;n\n007;a;0,25;1.200;TRUE;1\n# why\n012;-;n/a;-1;false;2\n"))
	check(t, err)
	want := []map[string]any{
		{"id": "007", "column_2": "a", "share": 0.25, "n": 1200, "ok": true, "n_6": 1},
		{"id": "012", "column_2": "-", "share": nil, "n": -1, "ok": false, "n_6": 2},
	}
	if diff := cmp.Diff(want, f.Maps()); diff != "" {
		t.Error(diff)
	}
	f, err = ReadFrame(writeFile(t, "s.yaml", sampleYAML))
	if err != nil || f.Len() != 3 {
		t.Errorf("got %v, %v", f, err)
	}
	_, err = ReadFrame(writeFile(t, "any.csv", "a;b\n1,234;2\n"))
	requireFaults(t, err, "--decimal-mark")
}

func TestThroughAFrameIsTheSame(t *testing.T) {
	for name, content := range messyTables {
		t.Run(name, func(t *testing.T) {
			f, err := ReadFrame(writeFile(t, "tasks.csv", content))
			check(t, err)
			system, err := FromFrame(f)
			check(t, err)
			requireSystem(t, cleanSystem, system)
		})
	}
}

// records is a Source that is no Frame, as a Gota DataFrame is.
type records []map[string]any

func (records) Names() []string          { return []string{"C", "T", "jitter"} }
func (r records) Maps() []map[string]any { return r }

func TestFromFrame(t *testing.T) {
	requireLines(t, stderrOf(t, func() {
		system, err := FromFrame(records{{"C": 1e-7, "T": 1.234, "jitter": 1}})
		check(t, err)
		requireSystem(t, oneMode("", task("T1", 1e-7, 1.234, 1.234)), system)
	}), "frame: column 3 (jitter)")

	_, err := FromFrame(records{{"C": 1, "T": 2}, {"T": 2}})
	requireFaults(t, err, `frame: row 2, column 1 (C): "" is no WCET`)
	_, err = FromFrame(frame.New().Select("x"))
	requireFaults(t, err, `there is no column "x"`)
	_, err = FromFrame(nil)
	requireFaults(t, err, "nil")
}
