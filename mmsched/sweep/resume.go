package sweep

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/mmsched/internal/checkpoint"
	"github.com/mmsched/toolkit/mmsched/internal/fingerprint"
	"github.com/mmsched/toolkit/mmsched/internal/tally"
)

func (r *run) fingerprint() (fingerprint.Print, error) {
	e := r.experiment
	parameters := map[string]any{
		"function":     e.Measure,
		"samples":      r.layout.Samples,
		"seed":         e.Seed,
		"keep samples": r.KeepSamples,
		"axes":         collect(e.Grid, func(axis Axis) string { return axis.name }),
	}
	for _, axis := range e.Grid {
		parameters["axis "+axis.name] = []any{axis.labels, axis.values}
	}
	for name, value := range r.Inputs {
		parameters["input "+name] = value
	}
	maps.Copy(parameters, e.captured)
	return fingerprint.Of(parameters)
}

// resume opens the folder and takes the blocks that are there.
func (r *run) resume(ctx context.Context, fp fingerprint.Print) error {
	source := fp.Source(slices.Collect(maps.Keys(r.Inputs)))
	if err := r.checkInputs(source); err != nil {
		return err
	}
	identity := checkpoint.Identity{Parameters: fp.Values, Program: fp.Program, Source: source.Digest}
	stored, err := checkpoint.Open(r.Dir)
	sameParameters := err == nil && stored.Identity.ChangedParameters(identity) == ""
	if r.Reuse && sameParameters {
		r.folder = stored
		return r.load()
	}
	if r.folder, err = checkpoint.Claim(r.Dir, identity); err == nil {
		err = r.load()
	}
	if err == nil && source.Custom {
		err = r.spotCheck(ctx)
	}
	switch {
	case !errors.Is(err, checkpoint.ErrOtherSweep):
		return err
	case !r.Replace && sameParameters:
		return fmt.Errorf("%w; take its results as they are with the reuse option, discard them with the replace option, or choose another folder", err)
	case !r.Replace:
		return fmt.Errorf("%w; choose another folder, or discard its checkpoints with the replace option", err)
	}
	r.blocks, r.done, r.replaced = make([]*tally.Block, len(r.blocks)), 0, true
	r.folder, err = checkpoint.Replace(r.Dir, identity)
	return err
}

func (r *run) load() error {
	blocks, err := r.folder.Load()
	r.add(blocks...)
	return err
}

func (r *run) checkInputs(source fingerprint.Source) error {
	if len(source.Unsettled) > 0 {
		entries := collect(source.Unsettled, func(name string) string { return fmt.Sprintf("%q: %s", name, name) })
		return fmt.Errorf("the experiment reads %s, which could change without the checkpoints noticing; add to the options Inputs: map[string]any{%s}, with nil for a value that does not affect the results",
			strings.Join(source.Unsettled, ", "), strings.Join(entries, ", "))
	}
	if len(source.Outside) > 0 && r.Inputs == nil {
		return fmt.Errorf("the experiment uses %s, and what it reads could change without the checkpoints noticing; put that in the option Inputs, or give an empty map if it does not affect the results",
			strings.Join(source.Outside, ", "))
	}
	if len(source.Unread) > 0 && r.Inputs == nil {
		return fmt.Errorf("cannot see from the source of %s which variables it reads, and they could change without the checkpoints noticing; list them in the option Inputs, or give an empty map if there are none",
			strings.Join(source.Unread, ", "))
	}
	return nil
}

// spotCheck computes a few stored samples again. It is the defence against what
// no fingerprint covers, such as a file that a library opens for the function.
func (r *run) spotCheck(ctx context.Context) error {
	const spots = 8
	stored := slices.DeleteFunc(slices.Clone(r.blocks), func(block *tally.Block) bool { return block == nil })
	sampler := newSampler(ctx, r.experiment)
	for spot, n := 0, min(spots, len(stored)); spot < n; spot++ {
		block := stored[(2*spot+1)*len(stored)/(2*n)]
		first, _ := r.layout.Span(block.Index)
		outcome := sampler.run(r.layout.Place(first))
		if ctx.Err() != nil {
			return r.interrupted(ctx)
		}
		if outcome.Digest() != block.First {
			return fmt.Errorf("%s %w: %s now comes out differently, so the function depends on something that has changed, such as a file or the clock",
				r.Dir, checkpoint.ErrOtherSweep, r.experiment.Grid.describe(outcome.Place))
		}
	}
	return nil
}
