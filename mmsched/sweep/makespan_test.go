package sweep_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/combin"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/makespan"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

func worstByEnumeration(work []float64, platform mmsched.Platform) (worst float64) {
	for _, order := range combin.Permutations(len(work), len(work)) {
		ordered := make([]float64, len(work))
		for i, job := range order {
			ordered[i] = work[job]
		}
		worst = max(worst, must(makespan.FTP(mmsched.Jobs(ordered...), platform)).Makespan())
	}
	return worst
}

func TestMakespanAgreesWithEveryTupleAndEveryOrder(t *testing.T) {
	work, speeds := []float64{4, 7, 16, 22}, []float64{3, 1, 0.5}
	result := must(sweep.Makespan(t.Context(), sweep.MakespanGrid{Jobs: mmsched.Jobs(work...), Processors: 3, Speeds: speeds}, sweep.Options{}))
	counts, exact := map[string]int{}, map[string]float64{}
	var errorSum, errorMax float64
	for _, tuple := range combin.Cartesian([]int{3, 3, 3}) {
		platform := mmsched.Platform{speeds[tuple[0]], speeds[tuple[1]], speeds[tuple[2]]}
		name := fmt.Sprint(platform.Speeds())
		counts[name], exact[name] = counts[name]+1, worstByEnumeration(work, platform)
		excess := 100 * (must(makespan.FJP(mmsched.Jobs(work...), platform)).Makespan()/exact[name] - 1)
		errorSum, errorMax = errorSum+excess, max(errorMax, excess)
	}
	agreeing := result.Frame().Filter(func(row frame.Row) bool {
		name := "[" + row.String("speeds") + "]"
		return row.Int("count") == counts[name] && row.Float("exact") == exact[name] &&
			row.Float("exact") <= row.Float("tight") && row.Float("tight") <= row.Float("fjp")
	})
	if names := must(agreeing.Strings("speeds")); len(names) != len(counts) || result.Frame().Len() != len(counts) || !slices.IsSorted(names) {
		t.Errorf("got\n%v\nwant the counts %v and the makespans %v", result.Frame(), counts, exact)
	}
	wantNear(t, result.ErrorSummary().Head(1), "mean_percent", errorSum/27)
	wantNear(t, result.ErrorSummary().Head(1), "max_percent", errorMax)
}

func TestAnUnprovenMakespanIsAnErrorThatALargerBudgetMends(t *testing.T) {
	grid := sweep.MakespanGrid{Jobs: mmsched.Jobs(878, 1230, 1232, 1378, 1668, 2228, 3612, 3896, 3964, 4672), Processors: 4, Speeds: []float64{11, 21}, Budget: 1}
	options := sweep.Options{Dir: t.TempDir()}
	_, err := sweep.Makespan(t.Context(), grid, options)
	wantError(t, err, "for 10 jobs on the speeds", "not proven", "use fewer jobs, or raise the budget")
	grid.Budget = 0
	wantText(t, "resumed", csv(must(sweep.Makespan(t.Context(), grid, options)).Frame()), csv(must(sweep.Makespan(t.Context(), grid, sweep.Options{})).Frame()))
	grid.Jobs[0].Work++
	_, err = sweep.Makespan(t.Context(), grid, options)
	wantError(t, err, "jobs was {878 ")
}

func TestBadMakespanGrids(t *testing.T) {
	jobs := mmsched.Jobs(1, 2)
	for want, grid := range map[string]sweep.MakespanGrid{
		"no jobs":            {Processors: 2, Speeds: []float64{1}},
		"work is -1":         {Jobs: mmsched.Jobs(-1), Processors: 2, Speeds: []float64{1}},
		"processors is 0":    {Jobs: jobs, Speeds: []float64{1}},
		"no speeds":          {Jobs: jobs, Processors: 2},
		"speed is NaN":       {Jobs: jobs, Processors: 2, Speeds: []float64{1, math.NaN()}},
		"speed 1 is listed":  {Jobs: jobs, Processors: 2, Speeds: []float64{1, 2, 1}},
		"budget is -1":       {Jobs: jobs, Processors: 2, Speeds: []float64{1}, Budget: -1},
		"the most is 200000": {Jobs: jobs, Processors: 40, Speeds: []float64{1, 2, 3, 4, 5, 6, 7, 8}},
		"too many to count":  {Jobs: jobs, Processors: 60, Speeds: []float64{1, 2, 3}},
	} {
		_, err := sweep.Makespan(t.Context(), grid, sweep.Options{})
		wantError(t, err, want)
	}
}
