package taskio

import (
	"flag"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/internal/grid"
	"github.com/mmsched/toolkit/mmsched/sched"
)

var awkwardNames = []string{"=A1", "'=A1", "-x", "@y", "a_b&c", "#x", "// x", "% x", "a,b", "a;b", `"q"`, "a\nb", "null", "true", "1e3", "<<", "~", "a: b", "τ₁", "_x0041_", "wcet", "5 ms", `="x"`}

// systems draws filled-in systems. With forTable, they are those that a table can hold.
func systems(forTable bool) *rapid.Generator[mmsched.System] {
	names := rapid.OneOf(rapid.SampledFrom(awkwardNames), rapid.StringN(1, 8, -1))
	if forTable {
		names = names.Filter(func(name string) bool {
			return name == grid.Clean(name) && !strings.ContainsAny(name, "\r\x00\x1a")
		})
	}
	amounts := rapid.OneOf(rapid.Float64Range(1e-20, 1e20), rapid.SampledFrom([]float64{0.1, 1.234, 1000, 1.0 / 3}))
	return rapid.Custom(func(t *rapid.T) mmsched.System {
		system := mmsched.System{TimeUnit: rapid.SampledFrom([]string{"", "ms", "µs", "ticks"}).Draw(t, "unit")}
		modes := []string{"run", "=x_s", "low power"}[:rapid.IntRange(1, 3).Draw(t, "modes")]
		shared := mmsched.Task{Name: "shared task", WCET: 1, Period: 9, Deadline: 9, Independent: true}
		hasShared := rapid.Bool().Draw(t, "shared")
		for _, name := range modes {
			mode := mmsched.Mode{Name: name, Scheduler: rapid.SampledFrom([]mmsched.Scheduler{sched.EDF, sched.DM, sched.Fixed}).Draw(t, "scheduler")}
			for _, name := range rapid.SliceOfNDistinct(names, 1, 4, rapid.ID).Draw(t, "tasks") {
				task := task(name, amounts.Draw(t, "wcet"), amounts.Draw(t, "period"), amounts.Draw(t, "deadline"))
				task.Deadline, task.Priority = min(task.Deadline, task.Period), rapid.SampledFrom([]int{0, 1, -5}).Draw(t, "priority")
				if rapid.Bool().Draw(t, "more") {
					task.Offset, task.EnablementDeadline = amounts.Draw(t, "offset"), mmsched.Within(0)
					task.EnablementDeadlineFrom = map[string]float64{rapid.SampledFrom(modes).Draw(t, "from"): amounts.Draw(t, "limit")}
				}
				mode.Tasks = append(mode.Tasks, task)
			}
			if hasShared {
				mode.Tasks = slices.Insert(mode.Tasks, rapid.IntRange(1, len(mode.Tasks)).Draw(t, "position"), shared)
			}
			system.Modes = append(system.Modes, mode)
		}
		if !forTable {
			system.Name, system.Platform = names.Draw(t, "name"), rapid.SliceOfN(amounts, 0, 3).Draw(t, "speeds")
			if len(modes) > 1 {
				system.Transitions = []mmsched.Transition{{From: modes[1], To: modes[0]}}
			}
		}
		return system
	})
}

func TestRoundTrip(t *testing.T) {
	if seed := flag.Lookup("rapid.seed"); seed.Value.String() == "0" {
		check(t, seed.Value.Set("1"))
	}
	for _, format := range []string{"yaml", "json", "csv", "xlsx"} {
		t.Run(format, rapid.MakeCheck(func(t *rapid.T) {
			system := systems(format == "csv" || format == "xlsx").Draw(t, "system")
			data, err := Marshal(system, format)
			if err != nil {
				t.Fatal(err)
			}
			reading, err := inspectText("system."+format, string(data))
			if diff := systemDiff(system, reading.System); err != nil || diff != "" {
				t.Fatalf("%v\n%s\n%s", err, diff, data)
			}
		}))
	}
}

func TestNamesStayText(t *testing.T) {
	system := oneMode("ms", task("=A1", 1.0/3, 2, 2), task("a_b&c", 1, 3e8, 3e8))
	for format, want := range map[string]string{
		"csv":      "task,wcet (ms),period (ms),deadline (ms)\n'=A1,0.3333333333333333,2,2\na_b&c,1,300000000,300000000\n",
		"markdown": "| =A1 | 0.3333333333333333 | 2 | 2 |\n| a\\_b&amp;c | 1 |",
		".TEX":     "a\\_b\\&c & 1 & 300000000 & 300000000 \\\\\n",
	} {
		if got, err := Marshal(system, format); err != nil || !strings.Contains(string(got), want) {
			t.Errorf("%s: got %s, %v", format, got, err)
		}
	}
}

func TestPriorityOfMinusOneSurvivesATable(t *testing.T) {
	system := oneMode("", task("a", 1, 9, 9), task("b", 1, 9, 9))
	system.Modes[0].Scheduler, system.Modes[0].Tasks[1].Priority = sched.Fixed, -1
	data, err := Marshal(system, "csv")
	check(t, err)
	if order, err := sched.PriorityOrder(mustInspect(t, "s.csv", string(data)).System.Modes[0]); err != nil || order[0] != 1 {
		t.Errorf("order %v, %v from\n%s", order, err, data)
	}
}

func TestTablesSayWhatTheyLose(t *testing.T) {
	system := mustInspect(t, "s.yaml", sampleYAML).System
	folder := t.TempDir()
	requireLines(t, stderrOf(t, func() {
		check(t, Write(filepath.Join(folder, "s.csv"), system), Write(filepath.Join(folder, "s.xlsx"), system), Write(filepath.Join(folder, "s.yml"), system))
	}), "csv does not keep the speeds, or the list of transitions, or modes without tasks", "xlsx does not keep the list of transitions")
	if speeds, err := Platform(filepath.Join(folder, "s.xlsx")); err != nil || !slices.Equal(speeds, system.Platform.Speeds()) {
		t.Errorf("speeds %v, %v", speeds, err)
	}
}

func TestFailedWriteKeepsTheFile(t *testing.T) {
	path := writeFile(t, "s.yaml", "old")
	custom := oneMode("", task("a", 1, 2, 2))
	custom.Modes[0].Scheduler = sched.ByTask("mine", mmsched.Task.Utilization)
	requireFaults(t, Write(path, custom), "cannot be saved")
	requireFaults(t, Write(path, oneMode("", task("a", -1, 2, 2))), "wcet is -1")
	requireFaults(t, WriteFrame(path, frame.New()), `unknown format "yaml"; choose csv, xlsx, md or tex`)
	requireFaults(t, WriteFrame(path, frame.New().Select("x")), "no column")
	if got, err := os.ReadFile(path); err != nil || string(got) != "old" {
		t.Errorf("got %q, %v", got, err)
	}
}

func TestWriteFrame(t *testing.T) {
	want := frame.New(frame.Strings("name", []string{"=A1", "b"}), frame.Floats("x", []float64{1.0 / 3, 1e-7}), frame.Ints("n", []int{1, -2}))
	for _, name := range []string{"f.csv", "f.xlsx"} {
		path := filepath.Join(t.TempDir(), name)
		check(t, WriteFrame(path, want))
		got, err := ReadFrame(path)
		if check(t, err); got.Digits(17).String() != want.Digits(17).String() {
			t.Errorf("%s:\n%v", name, got)
		}
	}
}
