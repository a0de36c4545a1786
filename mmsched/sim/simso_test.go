package sim_test

import (
	"encoding/csv"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sim"
)

func TestEqualsSimSo(t *testing.T) {
	text, err := os.ReadFile("testdata/simso_traces.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	want := map[[4]string][]string{} // by processors, policy, tasks and horizon
	for _, row := range rows[1:] {
		key := [4]string(row[1:5])
		want[key] = append(want[key], strings.Join(row[5:], ","))
	}
	if len(want) != 20 {
		t.Fatalf("%d cases, want 20", len(want))
	}
	for key, jobs := range want {
		var processors int
		var horizon float64
		if _, err := fmt.Sscan(key[0]+" "+key[3], &processors, &horizon); err != nil {
			t.Fatal(err)
		}
		system := oneMode(slices.Repeat([]float64{1}, processors), map[string]sched.Policy{"EDF": sched.EDF, "FP": sched.Fixed}[key[1]])
		for i, numbers := range strings.Fields(key[2]) {
			task := mmsched.Task{Name: strconv.Itoa(i)}
			if _, err := fmt.Sscanf(numbers, "%g:%g:%g:%g", &task.Offset, &task.WCET, &task.Deadline, &task.Period); err != nil {
				t.Fatal(err)
			}
			system.Modes[0].Tasks = append(system.Modes[0].Tasks, task)
		}
		var got []string
		for _, job := range mustRun(t, system, sim.Scenario{Until: horizon}).Jobs {
			finish := ""
			if job.Finished {
				finish = fmt.Sprint(job.Finish)
			}
			got = append(got, fmt.Sprintf("%s,%v,%s", job.Task, job.Release, finish))
		}
		slices.Sort(got)
		if slices.Sort(jobs); !slices.Equal(got, jobs) {
			t.Errorf("%v:\n got %v\nwant %v", key, got, jobs)
		}
	}
}
