package sched_test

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
)

type peerSet struct {
	tasks    []mmsched.Task
	platform mmsched.Platform
	columns  map[string]string
}

func (s peerSet) marked(columns ...string) bool {
	return slices.ContainsFunc(columns, func(column string) bool { return s.columns[column] == "1" })
}

func readPeerSets(t *testing.T) []peerSet {
	t.Helper()
	text, err := os.ReadFile("testdata/schedcat_verdicts.csv")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(text))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	var sets []peerSet
	for _, row := range rows[1:] {
		set := peerSet{columns: map[string]string{}}
		for i, name := range rows[0] {
			set.columns[name] = row[i]
		}
		m, err := strconv.Atoi(set.columns["m"])
		if err != nil {
			t.Fatal(err)
		}
		set.platform = slices.Repeat(mmsched.Platform{1}, m)
		for field := range strings.FieldsSeq(set.columns["tasks"]) {
			var task mmsched.Task
			if _, err := fmt.Sscanf(field, "%g:%g:%g", &task.WCET, &task.Deadline, &task.Period); err != nil {
				t.Fatal(err)
			}
			set.tasks = append(set.tasks, task)
		}
		sets = append(sets, set)
	}
	return sets
}

func TestAgainstSchedCAT(t *testing.T) {
	proves := map[sched.Policy]int{sched.EDF: 343, sched.DM: 378}
	for scheduler, columns := range map[sched.Policy][]string{
		sched.EDF: {"gfb", "baker", "bcl", "bcl_iter", "rta", "baruah", "load", "ffdbf"},
		sched.DM:  {"fp_bertogna", "fp_guan"},
	} {
		var ours, theirs, onlyOurs int
		for _, set := range readPeerSets(t) {
			proven := schedulable(t, mmsched.Mode{Scheduler: scheduler, Tasks: set.tasks}, set.platform)
			if proven && scheduler == sched.EDF && set.marked("sim_miss") {
				t.Errorf("set %s is proven, yet SchedCAT's simulator saw a miss", set.columns["id"])
			}
			if proven {
				ours++
			}
			if set.marked(columns...) {
				theirs++
			} else if proven {
				onlyOurs++
			}
		}
		t.Logf("%s: %d proven, %d of them by none of SchedCAT's tests, which prove %d", scheduler, ours, onlyOurs, theirs)
		if want := proves[scheduler]; ours < want {
			t.Errorf("%s: %d sets proven, want at least %d; SchedCAT proves %d", scheduler, ours, want, theirs)
		}
	}
}

func TestDensityEqualsSchedCATsGFB(t *testing.T) {
	for _, set := range readPeerSets(t) {
		if got := schedulable(t, mmsched.Mode{Tasks: set.tasks}, set.platform, sched.Density); got != set.marked("gfb") {
			t.Errorf("set %s: density says %v, and gfb the opposite", set.columns["id"], got)
		}
	}
}
