package exercise

import (
	"math"
	"slices"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/makespan"
)

var slowAndFast = mmsched.Platform{1, 2}

// Steps checks exercise 1.1: the steps of jobs 6, 7 and 10 on speeds 1 and 2.
func Steps(first, second float64) Feedback {
	staircase, err := makespan.FTP(mmsched.Jobs(6, 7, 10), slowAndFast)
	switch {
	case err != nil:
		return unusable(err)
	case near(first, staircase.Steps[0]) && near(second, staircase.Steps[1]):
		return correct("The slow processor falls idle when only one job is left.")
	case first == 0 && second == 0:
		return notYet("Start with the most urgent job: which processor does it get, and when does it end?")
	case first > second:
		return notYet("The slow processor falls idle first, so the first step is the smaller one.")
	case !near(first+2*second, 6+7+10):
		return notYet("By those steps the processors have done %.4g units of work, but the jobs have 23.", first+2*second)
	}
	return notYet("The work adds up, but it is not shared out like that. Does each job move up as soon as the fast processor is free?")
}

// WorstOrder checks exercise 1.2: the worst order of jobs 3, 5, 6, 8 and 9 on
// speeds 1 and 2.
func WorstOrder(work ...float64) Feedback {
	if !slices.Equal(slices.Sorted(slices.Values(work)), []float64{3, 5, 6, 8, 9}) {
		return notYet("Use each of 3, 5, 6, 8 and 9 once.")
	}
	given, worst, err := givenAndWorst(slowAndFast, work)
	switch {
	case err != nil:
		return unusable(err)
	case given.Staircase.Makespan() == worst.Lower:
		return correct("No order takes longer than %.6g.", worst.Lower)
	case work[len(work)-1] != slices.Max(work):
		return notYet("That takes %.6g, and another order takes longer. Which job is the most harmful to leave for last?", given.Staircase.Makespan())
	}
	return notYet("That takes %.6g, and another order takes longer. Draw the staircase before the last job: how level is it?", given.Staircase.Makespan())
}

// BreakNaiveBound checks exercise 1.3: jobs, in priority order, that end at least
// 1 % after the naive bound.
func BreakNaiveBound(platform mmsched.Platform, work ...float64) Feedback {
	given, err := makespan.Compare(mmsched.Jobs(work...), platform)
	if err != nil {
		return unusable(err)
	}
	naive, _ := given.Bound("naive")
	switch excess := percentAbove(given.Staircase.Makespan(), naive.Makespan); {
	case excess >= 1:
		return correct("The jobs end %.3g %% after the naive bound.", excess)
	case excess > 0:
		return notYet("The jobs end only %.2g %% after it. How much speed is idle before the last job gets the fastest processor?", excess)
	}
	return notYet("The naive bound holds for this order. It fails only if processors fall idle before the last job gets the fastest.")
}

// ExactBound checks exercise 2.1: five different jobs for which Theorem 2 is exact
// on two unit processors.
func ExactBound(work ...float64) Feedback {
	if len(work) != 5 || len(slices.Compact(slices.Sorted(slices.Values(work)))) != 5 {
		return notYet("Give five jobs, all of different sizes.")
	}
	excess, err := theorem2Error(mmsched.Platform{1, 1}, work)
	switch {
	case err != nil:
		return unusable(err)
	case excess == 0:
		return correct("The worst order reaches the bound.")
	}
	return notYet("Theorem 2 is %.3g %% too high. What does it assume of the jobs that run before the largest?", excess)
}

// LooseBound checks exercise 2.2: a platform on which Theorem 2 is more than 50 %
// too high for the jobs of the lesson.
func LooseBound(platform mmsched.Platform) Feedback {
	if len(platform) > 8 {
		return notYet("Use at most eight processors.")
	}
	excess, err := theorem2Error(platform, []float64{878, 1230, 1232, 1378, 1668, 2228, 3612, 3896, 3964, 4672})
	switch {
	case err != nil:
		return unusable(err)
	case excess > 50:
		return correct("Theorem 2 is %.3g %% too high there.", excess)
	}
	return notYet("Theorem 2 is %.3g %% too high there, at λ = %.3g. Look at the trend in the first figure.", excess, platform.Lambda())
}

func givenAndWorst(platform mmsched.Platform, work []float64) (makespan.Comparison, makespan.WorstOrder, error) {
	jobs := mmsched.Jobs(work...)
	given, err := makespan.Compare(jobs, platform)
	if err != nil {
		return given, makespan.WorstOrder{}, err
	}
	worst, err := makespan.Worst(ctx, jobs, platform, makespan.WorstOptions{})
	return given, worst, err
}

func theorem2Error(platform mmsched.Platform, work []float64) (percent float64, err error) {
	given, worst, err := givenAndWorst(platform, work)
	if err != nil {
		return math.NaN(), err
	}
	bound, _ := given.Bound("fjp")
	return percentAbove(bound.Makespan, worst.Upper), nil
}

func percentAbove(value, base float64) float64 { return 100 * (value/base - 1) }
