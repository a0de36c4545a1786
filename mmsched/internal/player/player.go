// Package player makes the schedule player: a piece of HTML that holds a Gantt
// chart, and a script that animates the schedule above it. Where scripts do not
// run, the chart remains.
package player

import (
	_ "embed" // for the script and its style sheet
	"encoding/base64"
	"encoding/json"
	"fmt"
	"html"
	"math"

	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/internal/timeline"
	"github.com/mmsched/toolkit/mmsched/sim"
)

var (
	//go:embed player.js
	script string
	//go:embed player.css
	styleSheet string
)

// mostSegments keeps a player to about a megabyte.
const mostSegments = 20_000

// Chart is the picture under the player.
type Chart struct {
	PNG []byte `json:"-"`
	// Description stands in for the picture.
	Description string `json:"-"`
	// Width is in CSS pixels.
	Width int `json:"width"`
	// The edges of the time axis and the rows, as shares of the picture from its bottom left corner.
	Left   float64 `json:"left"`
	Right  float64 `json:"right"`
	Bottom float64 `json:"bottom"`
	Top    float64 `json:"top"`
}

// HTML returns the player of a trace. It needs nothing else on the page and has
// no ids, so any number can share one.
func HTML(trace sim.Trace, chart Chart) (string, error) {
	if len(trace.Segments) > mostSegments || len(trace.Jobs) > mostSegments {
		return "", fmt.Errorf("the trace has %d jobs in %d segments, and the player takes %d of each; simulate with a shorter Until, or draw a window of it with chart.Gantt", len(trace.Jobs), len(trace.Segments), mostSegments)
	}
	t, err := timeline.New(trace)
	if err != nil {
		return "", err
	}
	// encoding/json escapes <, > and &, so no name can end the script element.
	data, err := json.Marshal(scheduleOf(t, chart))
	if err != nil {
		return "", fmt.Errorf("cannot play the trace; pass it as sim.Run made it: %w", err)
	}
	return fmt.Sprintf(`<div class="mmsched-player tex2jax_ignore mathjax_ignore" data-lm-suppress-shortcuts="true">`+
		`<img src="data:image/png;base64,%s" width="%d" alt="%s" style="max-width:100%%;height:auto">`+
		`<script type="application/json">%s</script></div><script>%s</script>`,
		base64.StdEncoding.EncodeToString(chart.PNG), chart.Width, html.EscapeString(chart.Description), data, script), nil
}

// schedule is what player.js reads. An instant that never comes is left out.
type schedule struct {
	Until   float64   `json:"until"`
	Unit    string    `json:"unit"`
	Speeds  []float64 `json:"speeds"`
	Tasks   []task    `json:"tasks"`
	Jobs    []job     `json:"jobs"`
	Changes []change  `json:"changes"`
	Chart   Chart     `json:"chart"`
	Style   string    `json:"style"`
}

type task struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
}

type job struct {
	Task     int      `json:"task"`
	Number   int      `json:"number"`
	Work     float64  `json:"work"`
	Release  float64  `json:"release"`
	Deadline float64  `json:"deadline"`
	Gone     *float64 `json:"gone,omitempty"`
	RemFrom  *float64 `json:"remFrom,omitempty"`
	Missed   bool     `json:"missed,omitempty"`
	// Runs are triples of processor, start and end.
	Runs [][3]float64 `json:"runs"`
}

type change struct {
	From      string     `json:"from"`
	To        string     `json:"to"`
	Start     float64    `json:"start"`
	End       *float64   `json:"end,omitempty"`
	Enablings []enabling `json:"enablings"`
}

type enabling struct {
	Time     *float64 `json:"time,omitempty"`
	MissedAt *float64 `json:"missedAt,omitempty"`
}

func instant(time float64, happens bool) *float64 {
	if !happens || math.IsInf(time, 0) {
		return nil
	}
	return &time
}

func scheduleOf(t *timeline.Timeline, chart Chart) schedule {
	s := schedule{Until: t.Scenario.Until, Unit: t.TimeUnit, Speeds: t.Speeds, Jobs: []job{}, Changes: []change{}, Chart: chart, Style: styleSheet}
	for i, row := range t.Rows {
		s.Tasks = append(s.Tasks, task{t.Tasks[i].Task, palette.CSS(row.Colour)})
	}
	for _, j := range t.Jobs {
		s.Jobs = append(s.Jobs, job{
			Task: t.RowOf(j.Mode, j.Task), Number: j.Number, Work: j.Work, Release: j.Release, Deadline: j.Deadline,
			Gone: instant(t.Gone(j), true), RemFrom: instant(t.RemFrom(j), true), Missed: j.Missed, Runs: [][3]float64{},
		})
	}
	for _, segment := range t.Segments {
		runs := &s.Jobs[segment.Job].Runs
		*runs = append(*runs, [3]float64{float64(segment.Processor), segment.Start, segment.End})
	}
	for _, c := range t.Changes {
		if !c.Served {
			continue
		}
		served := change{From: c.From, To: c.To, Start: c.Start, End: instant(c.End, c.Entered), Enablings: []enabling{}}
		for _, e := range c.Enablings {
			served.Enablings = append(served.Enablings, enabling{instant(e.Time, e.Enabled), instant(e.Deadline, e.Missed)})
		}
		s.Changes = append(s.Changes, served)
	}
	return s
}
