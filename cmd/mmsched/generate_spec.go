package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/sched"
)

// specFlags describe random task sets, but for their size and load, of which
// generate takes one and a sweep many.
type specFlags struct {
	gen.Spec
	seed                       uint64
	periods, method, scheduler string
}

func addSpecFlags(cmd *cobra.Command) *specFlags {
	s, flags := &specFlags{}, cmd.Flags()
	flags.Uint64Var(&s.seed, "seed", 1, "`number` that fixes everything random")
	flags.StringVar(&s.scheduler, "scheduler", "edf", "`policy`: edf, dm, rm or fixed")
	flags.StringVar(&s.method, "method", string(gen.RandFixedSum), "`name` of the way to split the utilization: randfixedsum, uunifast or uunifast-discard")
	flags.Float64Var(&s.Cap, "cap", 1, "most utilization of a task, as a `share` of the fastest speed")
	flags.StringVar(&s.periods, "periods", "loguniform:10:1000", "`distribution`: loguniform:MIN:MAX, harmonic:MIN:MAX, divisors:HYPERPERIOD:MIN:MAX,\nautomotive[:UNITS_PER_MS] or oneof:T:T:…")
	flags.Var((*rangeFlag)(&s.Deadlines), "deadlines", "constrained deadlines, from 0 (the execution time) to 1 (the period)")
	flags.BoolVar(&s.Integer, "integer", false, "make every parameter a whole number")
	return s
}

func (s *specFlags) addSystemFlags(cmd *cobra.Command, modes int) {
	s.Modes = modes
	cmd.Flags().Var((*countFlag)(&s.Modes), "modes", "modes of a system")
	cmd.Flags().Var((*rangeFlag)(&s.Enablement), "enablement", "enablement deadlines, in multiples of the least time that the rem-jobs need (default 1.25:4)")
	cmd.Flags().IntVar(&s.Independent, "independent", 0, "`number` of each mode's tasks that are mode-independent")
}

func (s *specFlags) spec() (spec gen.Spec, err error) {
	if s.Cap == 0 {
		return spec, errors.New("--cap is 0; give a share of the fastest speed, above 0 and at most 1")
	}
	spec = s.Spec
	spec.Method = gen.Method(strings.ToLower(s.method))
	if spec.Scheduler, err = sched.ParsePolicy(s.scheduler); err != nil {
		return spec, err
	}
	spec.Periods, err = gen.ParsePeriods(s.periods)
	return spec, err
}

// rangeFlag is MIN:MAX, or one number for both.
type rangeFlag gen.Range

func (r *rangeFlag) Type() string { return "MIN:MAX" }

func (r *rangeFlag) String() string {
	if *r == (rangeFlag{}) {
		return ""
	}
	return fmt.Sprint(r.Min, ":", r.Max)
}

func (r *rangeFlag) Set(text string) error {
	numbers, err := splitNumbers(text)
	if err != nil {
		return err
	}
	if r.Min, r.Max = numbers[0], numbers[len(numbers)-1]; len(numbers) > 2 || r.Max <= 0 {
		return errors.New("write MIN:MAX, with MAX above 0")
	}
	return nil
}
