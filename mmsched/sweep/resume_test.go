package sweep_test

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/mmsched/toolkit/mmsched"
	"github.com/mmsched/toolkit/mmsched/gen"
	"github.com/mmsched/toolkit/mmsched/sched"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

// runIn returns the result as text, and how many samples were found done.
func runIn(t *testing.T, experiment sweep.Experiment, options sweep.Options) (result string, found int) {
	t.Helper()
	found = -1
	options.Progress = func(done, _ int) {
		if found < 0 {
			found = done
		}
	}
	result = text(must(sweep.Run(t.Context(), experiment, options)))
	return result, found
}

func blockFiles(dir string) []string { return must(filepath.Glob(filepath.Join(dir, "blocks-*"))) }

func TestAnInterruptedSweepResumesToTheSameBytes(t *testing.T) {
	want, _ := runIn(t, coins(100_000), sweep.Options{})
	dir := t.TempDir()
	for _, stopAt := range []int{1, 50_000, 120_000} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := sweep.Run(ctx, coins(100_000), sweep.Options{Dir: dir, Progress: func(done, _ int) {
			if done >= stopAt {
				cancel()
			}
		}})
		cancel()
		if err != nil && !errors.Is(err, context.Canceled) {
			t.Fatal(err)
		}
	}
	for _, atLeast := range []int{120_000, 200_000} {
		got, found := runIn(t, coins(100_000), sweep.Options{Dir: dir, Workers: 3})
		if wantText(t, "resumed", got, want); found < atLeast {
			t.Errorf("%d samples were found done, want at least %d", found, atLeast)
		}
	}
}

func TestAKilledSweepResumes(t *testing.T) {
	w := newWorkplace(t)
	w.touch("hold-1-5")
	killed := w.start("--dir=sweep")
	eventually(t, "there is a checkpoint", func() bool { return len(blockFiles(w.path("sweep"))) > 0 })
	check(t, killed.Process.Kill())
	if _, err := killed.finish(); err == nil {
		t.Fatal("the sweep ended although a sample was held")
	}
	w.remove("hold-1-5")
	w.wantLocalResult(w.start("--dir=sweep"))
}

func TestTwoRunsShareAFolder(t *testing.T) {
	w := newWorkplace(t)
	w.touch("hold-1-5")
	first, second := w.start("--dir=sweep"), w.start("--dir=sweep")
	eventually(t, "both are at the last sample", func() bool { return strings.Count(w.read("computed"), "1-5") == 2 })
	w.remove("hold-1-5")
	w.wantLocalResult(first)
	w.wantLocalResult(second)
}

func TestADamagedCheckpointIsComputedAgain(t *testing.T) {
	options := sweep.Options{Dir: t.TempDir()}
	want, _ := runIn(t, coins(10), options)
	for _, file := range blockFiles(options.Dir) {
		check(t, os.WriteFile(file, []byte(strings.ReplaceAll(string(must(os.ReadFile(file))), `"sum":1,`, `"sum":0,`)), 0o666))
	}
	got, found := runIn(t, coins(10), options)
	if wantText(t, "result", got, want); found == 20 {
		t.Error("the damaged blocks were used")
	}
}

func TestOtherParametersAreRefused(t *testing.T) {
	dir := t.TempDir()
	runIn(t, coins(10), sweep.Options{Dir: dir})
	for want, change := range map[string]func(*sweep.Experiment, *sweep.Options){
		"samples was 10 and is now 11": func(e *sweep.Experiment, _ *sweep.Options) { e.Samples++ },
		"seed was 7 and is now 8":      func(e *sweep.Experiment, _ *sweep.Options) { e.Seed++ },
		"axis bias":                    func(e *sweep.Experiment, _ *sweep.Options) { e.Grid = sweep.Grid{sweep.Vary("bias", 0.25, 0.6)} },
		"keep samples was false":       func(_ *sweep.Experiment, o *sweep.Options) { o.KeepSamples = true },
		"input k has changed":          func(_ *sweep.Experiment, o *sweep.Options) { o.Inputs = map[string]any{"k": 1} },
		"holds another sweep": func(e *sweep.Experiment, _ *sweep.Options) {
			e.Measure = func(s *sweep.Sample) error { return errors.Join(toss(s)) }
		},
	} {
		experiment, options := coins(10), sweep.Options{Dir: dir}
		change(&experiment, &options)
		_, err := sweep.Run(t.Context(), experiment, options)
		wantError(t, err, want, "replace")
	}
	if _, found := runIn(t, coins(10), sweep.Options{Dir: dir}); found != 20 {
		t.Errorf("after the refusals, %d of 20 samples are left", found)
	}
}

func TestReplaceDiscardsOnlyAnotherSweep(t *testing.T) {
	options := sweep.Options{Dir: t.TempDir(), Replace: true}
	notes := filepath.Join(options.Dir, "blocks-notes.json")
	check(t, os.WriteFile(notes, nil, 0o666))
	for _, step := range []struct{ samples, found int }{{10, 0}, {10, 20}, {11, 0}, {11, 22}, {10, 0}} {
		want, _ := runIn(t, coins(step.samples), sweep.Options{})
		got, found := runIn(t, coins(step.samples), options)
		if wantText(t, "result", got, want); found != step.found {
			t.Errorf("%d samples were found done, want %d", found, step.found)
		}
	}
	if !exists(notes) {
		t.Error("a file that is no checkpoint was deleted")
	}
}

func TestACapturedValueMustBeAnInput(t *testing.T) {
	dir := t.TempDir()
	for i, scale := range []float64{1, 2} {
		experiment := sweep.Experiment{Measure: func(s *sweep.Sample) error { s.Record("x", scale); return nil }}
		_, err := sweep.Run(t.Context(), experiment, sweep.Options{Dir: dir})
		wantError(t, err, `Inputs: map[string]any{"scale": scale}`)
		_, err = sweep.Run(t.Context(), experiment, sweep.Options{Dir: dir, Inputs: map[string]any{"scale": scale}})
		if i == 0 {
			check(t, err)
		} else {
			wantError(t, err, "input scale was 1 and is now 2")
		}
	}
}

type scaler struct{ scale float64 }

func (c scaler) measure(s *sweep.Sample) error { s.Record("x", c.scale); return nil }

func TestAMethodValueNeedsInputs(t *testing.T) {
	receiver := scaler{2}
	_, err := sweep.Run(t.Context(), sweep.Experiment{Measure: receiver.measure}, sweep.Options{Dir: t.TempDir()})
	wantError(t, err, "scaler.measure", "Inputs")
	_, err = sweep.Run(t.Context(), sweep.Experiment{Measure: receiver.measure}, sweep.Options{Dir: t.TempDir(), Inputs: map[string]any{"receiver": receiver}})
	check(t, err)
}

func TestWhatNoFingerprintSeesIsCaughtBySpotChecks(t *testing.T) {
	experiment := sweep.Experiment{Samples: 30, Measure: func(s *sweep.Sample) error {
		scale, err := strconv.ParseFloat(os.Getenv("SCALE"), 64)
		s.Record("x", scale*s.Rand.Float64())
		return err
	}}
	options := sweep.Options{Dir: t.TempDir()}
	t.Setenv("SCALE", "1")
	_, err := sweep.Run(t.Context(), experiment, options)
	wantError(t, err, "uses os.Getenv", "Inputs")
	options.Inputs = map[string]any{} // which is not true
	runIn(t, experiment, options)
	t.Setenv("SCALE", "2")
	_, err = sweep.Run(t.Context(), experiment, options)
	wantError(t, err, "now comes out differently")
	want, _ := runIn(t, experiment, sweep.Options{})
	options.Replace = true
	got, _ := runIn(t, experiment, options)
	wantText(t, "after replacing", got, want)
}

// Each pair has one name and gives the same answers, so only its code differs.
func TestFunctionsInsideTestsAndSchedulersAreTold(t *testing.T) {
	type variant struct {
		scheduler mmsched.Scheduler
		test      sched.Test
	}
	for _, pair := range [][2]variant{
		{
			{test: sched.NewTest("mine", func(m mmsched.Mode, _ mmsched.Platform) bool { return len(m.Tasks) < 1 })},
			{test: sched.NewTest("mine", func(m mmsched.Mode, _ mmsched.Platform) bool { return len(m.Tasks) < 2 })},
		}, {
			{sched.ByTask("mine", func(task mmsched.Task) float64 { return task.Period }), sched.RTA},
			{sched.ByTask("mine", func(task mmsched.Task) float64 { return task.Period + 1 }), sched.RTA},
		}, {
			{sched.ByJob("mine", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Deadline }), sched.RTA},
			{sched.ByJob("mine", func(_ mmsched.Task, job mmsched.Job) float64 { return job.Deadline + 1 }), sched.RTA},
		},
	} {
		options := sweep.Options{Dir: t.TempDir()}
		run := func(v variant) error {
			population := sweep.Population{Platform: mmsched.Platform{1, 2}, Spec: gen.Spec{Load: 0.5, Scheduler: v.scheduler}, Samples: 2}
			_, err := sweep.Acceptance(t.Context(), population, options, v.test)
			return err
		}
		check(t, run(pair[0]))
		check(t, run(pair[0]))
		wantError(t, run(pair[1]), "holds another sweep")
	}
}
