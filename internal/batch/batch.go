// Package batch runs notebooks without Jupyter: it executes them and writes
// the results, or checks the outputs that they hold.
package batch

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/internal/engine"
	"github.com/mmsched/toolkit/internal/notebook"
)

// Options say what to do with the notebooks.
type Options struct {
	Out     string        // the folder for executed notebooks and their pages
	InPlace bool          // also save the outputs into each notebook that succeeds
	Check   bool          // write nothing; fail a notebook whose outputs are stale
	Timeout time.Duration // for each cell; zero means none

	Results  io.Writer // gets a line for each notebook
	Problems io.Writer // gets errors, warnings and notes on downloads
	// Status, if not nil, is told what is running, and "" before anything is printed.
	Status func(string)
}

// Batch is a list of notebooks, read and ready to run.
type Batch struct {
	options Options
	sources []source
	out     string // absolute
}

// New reads the notebooks at paths, and those directly inside the folders
// among them. Its errors are faults of the paths or the options.
func New(paths []string, options Options) (*Batch, error) {
	sources, err := load(paths)
	if err != nil {
		return nil, err
	}
	if options.Status == nil {
		options.Status = func(string) {}
	}
	b := &Batch{options: options, sources: sources}
	if options.Check {
		return b, nil
	}
	if b.out, err = filepath.Abs(options.Out); err != nil {
		return nil, err
	}
	for _, s := range sources {
		if !options.InPlace && b.isSource(b.outputPath(s, extension)) {
			return nil, fmt.Errorf("the output folder %s holds %s itself; choose another with --out, or pass --in-place", options.Out, s.path)
		}
	}
	if err := os.MkdirAll(b.out, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the output folder: %w; choose another with --out", err)
	}
	return b, nil
}

// Run runs every notebook, even after one has failed, and then says where the pages are.
func (b *Batch) Run(ctx context.Context) error {
	failed := 0
	for i, s := range b.sources {
		start := time.Now()
		verdict, problems, err := b.runOne(ctx, i)
		if err != nil {
			return fmt.Errorf("%s: %w", s.path, err)
		}
		for _, problem := range problems {
			fmt.Fprintf(b.options.Problems, "%s: %s\n", s.path, problem)
		}
		fmt.Fprintf(b.options.Results, "%-5s  %s  %.1fs\n", verdict, s.path, time.Since(start).Seconds())
		if verdict != passed {
			failed++
		}
	}
	if !b.options.Check {
		index, err := b.writeIndex()
		if err != nil {
			return err
		}
		fmt.Fprintf(b.options.Results, "Open %s\n", index)
	}
	switch {
	case failed == 0:
		return nil
	case b.options.Check:
		return fmt.Errorf("%d of %d notebooks failed or are stale; 'mmsched run --in-place' refreshes their outputs", failed, len(b.sources))
	}
	return fmt.Errorf("%d of %d notebooks failed", failed, len(b.sources))
}

// Verdicts on a notebook.
const (
	passed = "ok"
	broken = "FAIL"
	stale  = "STALE"
)

// runOne returns an error only if the whole batch must stop.
func (b *Batch) runOne(ctx context.Context, i int) (verdict string, problems []string, err error) {
	s := b.sources[i]
	options := engine.Options{Dir: filepath.Dir(s.absolute), Timeout: b.options.Timeout, Log: afterStatus{b.options}}
	executed, err := engine.RunNotebook(ctx, s.notebook, options, func(done, total int) {
		b.options.Status(fmt.Sprintf("%s: cell %d of %d", s.path, done+1, total))
	})
	b.options.Status("")
	failure, cellFailed := errors.AsType[*engine.Error](err)
	if err != nil && (!cellFailed || ctx.Err() != nil) {
		return "", nil, err
	}
	verdict = passed
	switch {
	case cellFailed:
		verdict, problems = broken, []string{failure.Error()}
	case b.options.Check:
		if problems = notebook.Stale(s.notebook, executed); len(problems) > 0 {
			verdict = stale
		}
	case b.options.InPlace:
		if err := saveInPlace(s, executed); err != nil {
			verdict, problems = broken, []string{err.Error()}
		}
	}
	if b.options.Check {
		return verdict, problems, nil
	}
	warnings, err := b.write(i, executed)
	for _, warning := range warnings {
		problems = append(problems, "warning: "+warning)
	}
	return verdict, problems, err
}

func saveInPlace(s source, executed *notebook.Notebook) error {
	content, err := executed.Bytes()
	if err != nil || bytes.Equal(content, s.content) {
		return err
	}
	if now, err := os.ReadFile(s.absolute); err != nil || !bytes.Equal(now, s.content) {
		return errors.New("it was changed while it ran, so its outputs were not saved; run it again")
	}
	return atomicfile.Write(s.absolute, content)
}

// afterStatus writes to Problems on a line that is free of the status.
type afterStatus struct{ options Options }

func (w afterStatus) Write(p []byte) (int, error) {
	w.options.Status("")
	return w.options.Problems.Write(p)
}

// StatusLine returns a Status function that keeps to one line of a terminal with that many columns.
func StatusLine(terminal io.Writer, columns int) func(string) {
	previous := 0
	return func(status string) {
		line := []rune(status)
		line = line[max(0, len(line)-max(columns-1, 20)):]
		fmt.Fprintf(terminal, "\r%s\r%s", strings.Repeat(" ", previous), string(line))
		previous = len(line)
	}
}
