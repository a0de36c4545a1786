package chart

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/internal/palette"
	"github.com/mmsched/toolkit/mmsched/protocol"
)

// Transitions draws the matrix of a report's mode changes, with a row for each
// old mode and a column for each new one. The colour is the least slack of the
// enablement deadlines: blue for a valid change, red where it is negative.
// Unproven changes are hatched and invalid ones outlined; they are grey if their
// slack is not the reason.
func Transitions(report protocol.Report) (*plot.Plot, error) {
	if len(report.Transitions) == 0 {
		return nil, errors.New("the report has no transitions to draw; check a system of two modes or more")
	}
	var modes []string
	var slacks []float64
	for _, t := range report.Transitions {
		if !slices.Contains(modes, t.From) {
			modes = append(modes, t.From)
		}
		if slackExplains(t) {
			slacks = append(slacks, t.Slack)
		}
	}
	for _, t := range report.Transitions {
		if !slices.Contains(modes, t.To) {
			modes = append(modes, t.To)
		}
	}
	scale := newSlackBar(withUnit("slack", report.TimeUnit), slacks)

	var grid cells
	for _, t := range report.Transitions {
		c := cell{column: slices.Index(modes, t.To), row: slices.Index(modes, t.From), colour: palette.Faint}
		verdict := t.Verdict.Validity()
		c.labels = []string{verdict + "\nno deadline", verdict + "\n∞", "∞"}
		if isFinite(t.Slack) {
			slack := brief(t.Slack, 3)
			c.labels = []string{verdict + "\nslack " + slack, verdict + "\n" + slack, slack}
		}
		if slackExplains(t) {
			c.colour = scale.colour(t.Slack)
		}
		c.hatched, c.outlined = t.Verdict == mmsched.Unproven, t.Verdict == mmsched.Refuted
		grid = append(grid, c)
	}

	n := vg.Length(len(modes))
	p := cellPlot(modes, modes, min(80*n, max(440, 16*n), 3000), rowsHeight(len(modes), max(30, 150/n)))
	p.Title.Text = fmt.Sprintf("%s: %s", report.Protocol, report.Verdict.Validity())
	p.X.Label.Text, p.Y.Label.Text = "new mode", "old mode"
	p.Add(layer(grid.draw))
	if len(slacks) > 0 {
		p.Add(scale)
	}
	if slices.ContainsFunc(grid, func(c cell) bool { return c.hatched }) {
		addLegend(p, "unproven", hatchedKey)
	}
	if slices.ContainsFunc(grid, func(c cell) bool { return c.outlined }) {
		addLegend(p, "invalid", key{area: palette.White, outline: invalidOutline})
	}
	return p, nil
}

// slackExplains reports whether the sign of the slack agrees with the verdict.
// It does not when enablings are in time but a job may miss its deadline.
func slackExplains(t protocol.TransitionReport) bool {
	return isFinite(t.Slack) && (t.Slack >= 0) == (t.Verdict == mmsched.Proven)
}
