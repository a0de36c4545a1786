package sweep_test

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/mmsched/toolkit/mmsched/frame"
	"github.com/mmsched/toolkit/mmsched/sweep"
)

// TestMain lets the test binary stand in for a user's program.
func TestMain(m *testing.M) {
	if len(os.Args) > 1 && os.Args[1] == "program" {
		if err := program(os.Args[2:]); err != nil {
			fmt.Fprintln(os.Stderr, err)
			os.Exit(1)
		}
		return
	}
	os.Exit(m.Run())
}

// program runs the coin experiment and prints its results. In its working folder
// it logs each sample that it computes to "computed"; a sample waits while there is
// a file hold-POINT-SAMPLE, and ends the process if there is a crash-POINT-SAMPLE.
func program(args []string) error {
	flags := flag.NewFlagSet("program", flag.ExitOnError)
	options := sweep.Options{Inputs: map[string]any{}}
	cluster := sweep.Slurm{Log: os.Stderr}
	flags.StringVar(&options.Dir, "dir", "", "")
	flags.IntVar(&cluster.Shards, "shards", 0, "")
	flags.IntVar(&cluster.ArraySize, "array-size", 0, "")
	flags.StringVar(&cluster.Partition, "partition", "", "")
	flags.DurationVar(&cluster.TimeLimit, "time", 0, "")
	earlier := flags.String("earlier", "", "")
	if err := flags.Parse(args); err != nil {
		return err
	}
	if cluster.Shards > 0 {
		options.Slurm = &cluster
	}
	experiment := coins(6)
	experiment.Measure = loggedToss
	if *earlier != "" {
		first := options
		first.Dir = *earlier
		if _, err := sweep.Run(context.Background(), coins(2), first); err != nil {
			return err
		}
	}
	result, err := sweep.Run(context.Background(), experiment, options)
	if err == nil {
		fmt.Print(text(result))
	}
	return err
}

func loggedToss(s *sweep.Sample) error {
	place := fmt.Sprintf("%d-%d", s.Point, s.Index)
	if exists("crash-" + place) {
		os.Exit(3)
	}
	log, err := os.OpenFile("computed", os.O_APPEND|os.O_CREATE|os.O_WRONLY, 0o666)
	if err != nil {
		return err
	}
	fmt.Fprintln(log, place, os.Getenv("SLURM_ARRAY_TASK_ID"))
	for exists("hold-"+place) && s.Context().Err() == nil {
		time.Sleep(10 * time.Millisecond)
	}
	return errors.Join(log.Close(), toss(s))
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}

// coins has two points. Its numbers span many magnitudes, so that their sum shows
// the order in which they were added.
func coins(samples int) sweep.Experiment {
	return sweep.Experiment{Grid: sweep.Grid{sweep.Vary("bias", 0.25, 0.5)}, Samples: samples, Seed: 7, Measure: toss}
}

func toss(s *sweep.Sample) error {
	s.Accept("heads", s.Rand.Float64() < s.Float("bias"))
	s.Record("size", 1/(1-s.Rand.Float64()))
	return nil
}

func csv(table *frame.Frame) string {
	var out strings.Builder
	if err := table.WriteCSV(&out); err != nil {
		return err.Error()
	}
	return out.String()
}

func text(result sweep.Result) string { return csv(result.Ratios()) + csv(result.Means()) }

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func wantError(t *testing.T, err error, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if err == nil || !strings.Contains(err.Error(), part) {
			t.Errorf("got the error %v, want one with %q", err, part)
		}
	}
}

func wantText(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\ngot\n%s\nwant\n%s", what, got, want)
	}
}

// workplace is a folder in which program runs.
type workplace struct {
	t   *testing.T
	dir string
}

func newWorkplace(t *testing.T) workplace {
	t.Helper()
	return workplace{t, t.TempDir()}
}

func (w workplace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workplace) touch(name string)  { check(w.t, os.WriteFile(w.path(name), nil, 0o666)) }
func (w workplace) remove(name string) { check(w.t, os.Remove(w.path(name))) }

func (w workplace) read(name string) string {
	content, _ := os.ReadFile(w.path(name))
	return string(content)
}

type process struct {
	*exec.Cmd
	stdout, stderr strings.Builder
}

func (w workplace) start(args ...string) *process {
	p := &process{Cmd: exec.CommandContext(w.t.Context(), must(os.Executable()), append([]string{"program"}, args...)...)}
	p.Dir, p.Stdout, p.Stderr = w.dir, &p.stdout, &p.stderr
	check(w.t, p.Start())
	return p
}

// finish returns the program's output, and its messages as the error if it fails.
func (p *process) finish() (string, error) {
	if err := p.Wait(); err != nil {
		return "", fmt.Errorf("%w: %s", err, &p.stderr)
	}
	return p.stdout.String(), nil
}

func (w workplace) wantLocalResult(p *process) {
	w.t.Helper()
	got, err := p.finish()
	check(w.t, err)
	wantText(w.t, "the result", got, text(must(sweep.Run(w.t.Context(), coins(6), sweep.Options{}))))
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(3 * time.Minute); !holds(); time.Sleep(20 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("gave up waiting until " + what)
		}
	}
}
