package chart

import (
	"errors"
	"fmt"
	"slices"

	"gonum.org/v1/plot"

	"github.com/mmsched/toolkit/mmsched/internal/figure"
)

// SideBySide returns one figure with the plots in a row. Axes that have the same
// label get the same range, and legends that agree become one. Restyle the
// plots first: the figure holds copies of them.
func SideBySide(plots ...*plot.Plot) (*plot.Plot, error) { return arrange(plots, len(plots)) }

// Stack is [SideBySide] with the plots one above the other, so that schedules
// share one time axis.
func Stack(plots ...*plot.Plot) (*plot.Plot, error) { return arrange(plots, 1) }

func arrange(plots []*plot.Plot, columns int) (*plot.Plot, error) {
	if len(plots) == 0 {
		return nil, errors.New("there are no plots to arrange; give at least one")
	}
	if i := slices.Index(plots, nil); i >= 0 {
		return nil, fmt.Errorf("plot %d: %w", i+1, figure.ErrNoPlot)
	}
	return figure.Grid(plots, columns)
}

// inPanels lays out the plots of a chart that is split by a column.
func inPanels(plots []*plot.Plot, title string) (*plot.Plot, error) {
	whole, err := figure.Grid(plots, panelColumns(len(plots)))
	if err != nil {
		return nil, err
	}
	whole.Title.Text = title
	return whole, nil
}

func panelColumns(panels int) int {
	if panels == 4 {
		return 2
	}
	return min(panels, 3)
}
