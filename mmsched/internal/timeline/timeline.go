// Package timeline gives the tasks of a trace their colours, so that
// the Gantt charts and the schedule player agree.
package timeline

import (
	"errors"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/sim"
)

// independent is the mode of a mode-independent task in a trace.
const independent = "*"

// Timeline is a trace made ready for drawing.
type Timeline struct {
	sim.Trace
	// Modes is empty if the trace has only one, and each task then has a hue.
	// Otherwise each mode has a hue, and its tasks have shades of it.
	Modes []Mode
	// Rows has one entry for each of the trace's Tasks.
	Rows []Row

	rowOf     map[[2]string]int
	modeOrder []string
}

// Mode is a mode's entry in a legend.
type Mode struct {
	Label  string
	Colour color.NRGBA
}

// Row has the colours of a task: its own, and that of its mode or, if there is
// only one mode, its own again.
type Row struct {
	Colour, ModeColour color.NRGBA
}

// New checks that trace has a schedule to draw.
func New(trace sim.Trace) (*Timeline, error) {
	switch {
	case trace.Scenario.CountsOnly:
		return nil, errors.New("the trace has counts but no schedule; simulate again without CountsOnly")
	case len(trace.Speeds) == 0 || !(trace.Scenario.Until > 0):
		return nil, errors.New("the trace is empty; pass the result of sim.Run, and check its error")
	}
	t := &Timeline{Trace: trace, rowOf: map[[2]string]int{}}
	var modes []string
	for i, task := range trace.Tasks {
		t.rowOf[[2]string{task.Mode, task.Task}] = i
		if !slices.Contains(modes, task.Mode) {
			modes = append(modes, task.Mode)
		}
	}
	hues := t.colourModes(modes)
	earlier := map[string]int{}
	for i, task := range trace.Tasks {
		row := Row{Colour: palette.Fill(i), ModeColour: palette.Fill(i)}
		if len(t.Modes) > 0 {
			lightening := [...]float64{0, 0.5, 0.25, 0.7}
			row.ModeColour = hues[task.Mode]
			row.Colour = palette.Mix(row.ModeColour, palette.White, lightening[earlier[task.Mode]%len(lightening)])
			earlier[task.Mode]++
		}
		t.Rows = append(t.Rows, row)
	}
	return t, t.checkIndices()
}

// colourModes hands out hues in the order in which the modes run, so that the
// old mode of a single change is always blue and the new one orange.
func (t *Timeline) colourModes(withTasks []string) map[string]color.NRGBA {
	if len(withTasks) < 2 && len(t.Changes) == 0 {
		return nil
	}
	var order []string
	for _, change := range t.Changes {
		order = append(order, change.From, change.To)
	}
	hues := map[string]color.NRGBA{independent: palette.Silver}
	for _, mode := range slices.Concat(order, withTasks) {
		if _, done := hues[mode]; done {
			continue
		}
		hues[mode] = palette.Fill(len(t.modeOrder))
		t.modeOrder = append(t.modeOrder, mode)
		if slices.Contains(withTasks, mode) {
			t.Modes = append(t.Modes, Mode{mode, hues[mode]})
		}
	}
	if slices.Contains(withTasks, independent) {
		t.Modes = append(t.Modes, Mode{"mode-independent", palette.Silver})
	}
	return hues
}

func (t *Timeline) checkIndices() error {
	for _, segment := range t.Segments {
		if segment.Job < 0 || segment.Job >= len(t.Jobs) || segment.Processor < 0 || segment.Processor >= len(t.Speeds) {
			return fmt.Errorf("the segment that starts at %v names a job or a processor that the trace lacks; pass the trace as sim.Run made it", segment.Start)
		}
	}
	for _, job := range t.Jobs {
		if _, ok := t.rowOf[[2]string{job.Mode, job.Task}]; !ok {
			return fmt.Errorf("the trace has a job of task %q but not the task; pass the trace as sim.Run made it", job.Task)
		}
	}
	return nil
}

// RowOf returns the index in Rows of a task of a mode.
func (t *Timeline) RowOf(mode, task string) int { return t.rowOf[[2]string{mode, task}] }

// RemFrom returns the instant at which job became a rem-job, or +Inf.
func (t *Timeline) RemFrom(job sim.Job) float64 {
	if job.RemJob {
		for _, change := range t.Changes {
			if change.Served && change.From == job.Mode && change.Start >= job.Release {
				return change.Start
			}
		}
	}
	return math.Inf(1)
}

// Gone returns the instant at which job finished or was aborted, or +Inf.
func (t *Timeline) Gone(job sim.Job) float64 {
	switch {
	case job.Finished:
		return job.Finish
	case job.Aborted:
		job.RemJob = true
		return t.RemFrom(job)
	}
	return math.Inf(1)
}

// RowsByMode returns the indices of Rows, with the modes in the order in which they run.
func (t *Timeline) RowsByMode() []int {
	rows := make([]int, len(t.Rows))
	for i := range rows {
		rows[i] = i
	}
	slices.SortStableFunc(rows, func(a, b int) int {
		return slices.Index(t.modeOrder, t.Tasks[a].Mode) - slices.Index(t.modeOrder, t.Tasks[b].Mode)
	})
	return rows
}
