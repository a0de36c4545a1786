package timeline

import (
	"math"
	"slices"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// thereAndBack starts in the second mode and leaves it at 1 and again at 21. The
// rem-jobs of "dropped" are aborted.
func thereAndBack(t *testing.T) sim.Trace {
	t.Helper()
	system := mmsched.System{Platform: mmsched.Platform{1, 1}, Modes: []mmsched.Mode{
		{Name: "b", Tasks: []mmsched.Task{{Name: "short", WCET: 1, Period: 100}}},
		{Name: "a", Tasks: []mmsched.Task{{Name: "kept", WCET: 5, Period: 100}, {Name: "dropped", WCET: 5, Period: 100}}},
	}}
	trace, err := sim.Run(t.Context(), system, sim.Scenario{
		Until: 23, Start: "a", Abort: []string{"dropped"},
		Requests: []sim.Request{{Time: 1, Mode: "b"}, {Time: 20, Mode: "a"}, {Time: 21, Mode: "b"}},
	})
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func TestEachJobBelongsToItsOwnChange(t *testing.T) {
	timeline, err := New(thereAndBack(t))
	if err != nil {
		t.Fatal(err)
	}
	never := math.Inf(1)
	var kept, gone []float64
	for _, job := range timeline.Jobs {
		gone = append(gone, timeline.Gone(job))
		if job.Task != "dropped" {
			kept = append(kept, timeline.RemFrom(job))
		}
	}
	if want := []float64{1, never, 21}; !slices.Equal(kept, want) {
		t.Errorf("jobs become rem-jobs at %v, want %v", kept, want)
	}
	if want := []float64{5, 1, 6, never, 21}; !slices.Equal(gone, want) {
		t.Errorf("jobs are gone at %v, want %v", gone, want)
	}
	if want := []Mode{{"a", palette.Sky}, {"b", palette.Orange}}; !slices.Equal(timeline.Modes, want) {
		t.Errorf("modes are %v, want %v", timeline.Modes, want)
	}
}

func TestAnEditedTraceIsRefused(t *testing.T) {
	fewerJobs, fewerTasks := thereAndBack(t), thereAndBack(t)
	fewerJobs.Jobs, fewerTasks.Tasks = fewerJobs.Jobs[:1], fewerTasks.Tasks[:1]
	for _, trace := range []sim.Trace{fewerJobs, fewerTasks} {
		if _, err := New(trace); err == nil {
			t.Error("got no error")
		}
	}
}
