package sched_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/sched"
)

func TestParseTest(t *testing.T) {
	for _, test := range sched.Tests() {
		if got, err := sched.ParseTest(" " + strings.ToUpper(test.String())); err != nil || got.String() != test.String() {
			t.Errorf("%v parses as %v, %v", test, got, err)
		}
	}
	if _, err := sched.ParseTest("gfb"); err == nil || !strings.Contains(err.Error(), `"gfb"; choose from uniprocessor, rta`) {
		t.Errorf("error %v, want the name and the choices", err)
	}
}

func TestTestsKeepToTheirScope(t *testing.T) {
	for _, c := range []struct {
		scheduler  mmsched.Scheduler
		processors int
		want       string
	}{
		{sched.EDF, 1, "uniprocessor rta forced-forward density edf-load"},
		{sched.EDF, 2, "rta forced-forward density composed edf-load"},
		{sched.DM, 1, "uniprocessor rta rm-bound dm-load"},
		{sched.RM, 2, "rta"}, // here the periods are not in the order of the deadlines
		{firstCome, 1, "rta"},
	} {
		mode := modeOf(c.scheduler, [3]float64{1, 50, 200}, [3]float64{1, 100, 100})
		platform := slices.Repeat(mmsched.Platform{1}, c.processors)
		var applying []string
		for _, test := range sched.Tests() {
			if test.AppliesTo(mode, platform) {
				applying = append(applying, test.String())
			}
			if proven := schedulable(t, mode, platform, test); proven != test.AppliesTo(mode, platform) {
				t.Errorf("%v on %d: %v says %v of a light mode", c.scheduler, c.processors, test, proven)
			}
		}
		if got := strings.Join(applying, " "); got != c.want {
			t.Errorf("%v on %d: %s apply, want %s", c.scheduler, c.processors, got, c.want)
		}
	}
}

func TestOwnTestGetsAFilledCopy(t *testing.T) {
	mode, platform := modeOf(nil, [3]float64{1, 0, 4}), mmsched.Platform{2, 1}
	own := sched.NewTest("own", func(mode mmsched.Mode, platform mmsched.Platform) bool {
		task := mode.Tasks[0]
		filled := task.Name == "T1" && task.Deadline == 4 && mode.Scheduler == sched.EDF && platform[0] == 1
		mode.Tasks[0].WCET, platform[0] = 99, 99
		return filled
	})
	if result := analyze(t, mode, platform, own); result.Verdict != mmsched.Proven || result.Test != "own" {
		t.Error(result.Summary())
	}
	if mode.Tasks[0].WCET != 1 || !slices.Equal(platform, mmsched.Platform{2, 1}) {
		t.Errorf("the test changed its caller's input: %v on %v", mode, platform)
	}
}

func TestOwnTestCannotProveTheImpossible(t *testing.T) {
	credulous := sched.NewTest("credulous", func(mmsched.Mode, mmsched.Platform) bool { return true })
	mode, platform := modeOf(nil, [3]float64{5, 0, 4}), mmsched.Platform{1, 1}
	if result := analyze(t, mode, platform, credulous); result.Verdict != mmsched.Refuted || result.Witness == nil {
		t.Error(result.Summary())
	}
	if schedulable(t, mode, platform, credulous) {
		t.Error("Schedulable believes it")
	}
}
