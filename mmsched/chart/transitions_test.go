package chart

import (
	"math"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

func TestOnlyValidTransitionsAreBlue(t *testing.T) {
	for _, c := range []struct {
		verdict mmsched.Verdict
		slack   float64
		hue     string
	}{
		{mmsched.Proven, 3, "blue"},
		{mmsched.Proven, 0, "blue"},
		{mmsched.Proven, math.Inf(1), "grey"},
		{mmsched.Unproven, -1e-12, "red"},
		{mmsched.Refuted, -2, "red"},
		{mmsched.Refuted, 3, "grey"},
		{mmsched.Unproven, 3, "grey"},
	} {
		report := protocol.Report{Transitions: []protocol.TransitionReport{
			{From: "a", To: "b", Verdict: c.verdict, Slack: c.slack},
			{From: "b", To: "a", Verdict: mmsched.Proven, Slack: 1000},
		}}
		const firstCell = 1 // after the background
		red, _, blue, _ := record(must(Transitions(report))).shapes[firstCell].colour.RGBA()
		hue, clearly := "grey", uint32(0x1800)
		if red > blue+clearly {
			hue = "red"
		} else if blue > red+clearly {
			hue = "blue"
		}
		if hue != c.hue {
			t.Errorf("%v with slack %v is %s, want %s", c.verdict, c.slack, hue, c.hue)
		}
	}
}

func TestEnablingsMarkWhatIsPastTheDeadline(t *testing.T) {
	r := record(must(Enablings(protocol.TransitionReport{From: "a", To: "b", TimeUnit: "s", Tasks: []protocol.Enabling{
		{Name: "just in time", Stage: 1, EnabledBy: 4, Deadline: 4},
		{Name: "late", Stage: 2, EnabledBy: 9, Deadline: 7.5, Slack: -1.5},
		{Name: "free", Stage: 2, EnabledBy: 9, Deadline: math.Inf(1), Slack: math.Inf(1)},
	}})))
	r.checkTexts(t, map[string]int{"stage 1, slack 0": 1, "stage 2, slack −1.5": 1, "stage 2": 1, "time after the request (s)": 1})
	if late := r.spans(lateColour); len(late) != 1 || late[0] != [2]float64{7.5, 9} {
		t.Errorf("lateness is drawn over %v, want 7.5 to 9", late)
	}
}
