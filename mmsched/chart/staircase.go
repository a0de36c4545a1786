package chart

import (
	"cmp"
	"errors"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/figure"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

// Staircase draws the schedule of a comparison: which job runs on which
// processor until each falls idle. A bound on every step is drawn as a
// staircase of its own, and a bound on the makespan as a straight line.
func Staircase(comparison makespan.Comparison, options MakespanOptions) (*plot.Plot, error) {
	stairs := comparison.Staircase
	processors := len(stairs.Speeds)
	if processors == 0 || len(stairs.Steps) != processors {
		return nil, errors.New("the comparison has no staircase; pass the result of makespan.Compare, and check its error")
	}
	bounds, err := options.pick(comparison, "tight", "fjp")
	if err != nil {
		return nil, err
	}
	ends := []float64{stairs.Makespan()}
	for _, bound := range bounds {
		if bound.Steps != nil && len(bound.Steps) != processors {
			return nil, fmt.Errorf("the bound %q has %d steps for %d processors; give one for each, or none", bound.Name, len(bound.Steps), processors)
		}
		ends = append(ends, bound.Makespan)
	}

	p := figure.New(timeWidth-40, rowsHeight(processors, 40-2*vg.Length(min(processors, 6))))
	p.Title.Text, p.X.Label.Text = options.Title, withUnit("time", options.TimeUnit)
	nameRows(p, processorNames(stairs.Speeds))
	p.X.Min, p.X.Max = 0, cmp.Or(1.03*slices.Max(ends), 1)
	segments, colours := stairs.Segments(), jobColours(stairs.Jobs)
	p.Add(layer(verticalGrid), layer(func(s sheet) {
		for _, segment := range segments {
			row := float64(processors - 1 - segment.Processor)
			if r, visible := s.box(segment.Start, row-0.38, segment.End, row+0.38); visible {
				s.bar(r, colours[segment.Job])
				s.captionName(r, colours[segment.Job], stairs.Jobs[segment.Job].Name)
			}
		}
	}))

	values := closeNumbers(ends)
	edge := stroke(palette.Ink, 1)
	p.Add(layer(func(s sheet) { s.line(edge, stepPoints(s, stairs.Steps)...) }))
	addLegend(p, "this order: "+values[0], key{line: edge})
	for i, line := range boundLines(bounds) {
		steps := bounds[i].Steps
		if steps == nil {
			steps = slices.Repeat([]float64{bounds[i].Makespan}, processors)
		}
		p.Add(layer(func(s sheet) { s.line(line, stepPoints(s, steps)...) }))
		addLegend(p, boundName(bounds[i].Name)+": "+values[i+1], key{line: line})
	}

	longest := make([]float64, len(stairs.Jobs))
	for _, segment := range segments {
		longest[segment.Job] = max(longest[segment.Job], segment.End-segment.Start)
	}
	var named []namedBars
	for i, job := range stairs.Jobs {
		named = append(named, namedBars{job.Name, colours[i], longest[i]})
	}
	explainColours(p, named)
	return p, nil
}

// jobColours colours jobs by size, so that a job keeps its colour in every order.
func jobColours(jobs []mmsched.Job) []color.NRGBA {
	bySize := make([]int, len(jobs))
	for i := range bySize {
		bySize[i] = i
	}
	slices.SortStableFunc(bySize, func(a, b int) int {
		return cmp.Or(cmp.Compare(jobs[a].Work, jobs[b].Work), cmp.Compare(jobs[a].Name, jobs[b].Name))
	})
	colours := make([]color.NRGBA, len(jobs))
	for rank, job := range bySize {
		colours[job] = palette.Fill(rank)
	}
	return colours
}

// stepPoints returns the corners of a staircase, from the slowest processor up.
func stepPoints(s sheet, steps []float64) []vg.Point {
	var points []vg.Point
	for processor, step := range steps {
		row := float64(len(steps) - 1 - processor)
		points = append(points, s.at(step, row+0.5), s.at(step, row-0.5))
	}
	return points
}

// namedBars describes all the bars of one job or task.
type namedBars struct {
	name    string
	colour  color.NRGBA
	longest float64
}

// explainColours lists the names in the legend if one of them fits in none of
// its bars, and no two share a colour.
func explainColours(p *plot.Plot, all []namedBars) {
	if len(all) > 2*palette.Hues {
		return
	}
	scale := figure.LayoutOf(p).Area.X / vg.Length(p.X.Max-p.X.Min)
	if slices.ContainsFunc(all, func(bars namedBars) bool {
		return figure.Text(smallText).Width(bars.name)+2 > vg.Length(bars.longest)*scale
	}) {
		for _, bars := range all {
			addLegend(p, bars.name, key{area: bars.colour})
		}
	}
}
