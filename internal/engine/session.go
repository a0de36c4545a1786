// Package engine executes notebook cells written in GoNB's dialect, with
// nothing but the Go toolchain.
//
// A Session remembers declarations as source. For each cell it writes them and
// the cell's main function into a temporary module, builds that, and runs it
// in the notebook's folder. Rich output comes back through package pipe.
package engine

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/mmsched/toolkit/internal/notebook"
	"github.com/mmsched/toolkit/internal/process"
)

// Options configure a Session.
type Options struct {
	// Dir is where cells run: the notebook's folder. Empty means the current one.
	Dir string
	// Module is a folder in the Go module whose packages and requirements cells
	// may import. Empty means the module around Dir, or else around the current folder.
	Module string
	// Timeout limits each program that a cell runs, but not its build. Zero means no limit.
	Timeout time.Duration
	// Log receives the toolchain's notes on downloads, which are no part of a cell's output.
	Log io.Writer
}

// Session is the state that one notebook's cells share. It is not safe for concurrent use.
type Session struct {
	options    Options
	dir        string // where cells run; %cd changes it
	temporary  string // the module in which cells are built
	keepFolder func() // calls off the removal of temporary after a kill
	env        []string
	toolchain  toolchain
	packages   *packageIndex

	declarations declarations
	sources      map[int]string // by cell number, to quote in errors
	buildFlags   []string
	autoget      bool
	neverFetch   bool
}

// Start begins a session, which the caller must close.
func Start(ctx context.Context, options Options) (*Session, error) {
	dir, err := filepath.Abs(options.Dir)
	if err != nil {
		return nil, err
	}
	if options.Log == nil {
		options.Log = io.Discard
	}
	s := &Session{options: options, dir: dir, sources: map[int]string{}, keepFolder: func() {}}
	if s.toolchain, err = findToolchain(ctx, dir, options.Module); err != nil {
		return nil, err
	}
	if s.temporary, err = os.MkdirTemp("", "mmsched-cells-"); err != nil {
		return nil, err
	}
	if err := s.prepare(); err != nil {
		return nil, errors.Join(err, s.Close())
	}
	return s, nil
}

func (s *Session) prepare() error {
	// The toolchain reports paths with their links resolved.
	resolved, err := filepath.EvalSymlinks(s.temporary)
	if err != nil {
		return err
	}
	if s.temporary, err = filepath.Abs(resolved); err != nil {
		return err
	}
	keepFolder, err := process.RemoveOnDeath(s.temporary)
	if err != nil {
		return err
	}
	s.keepFolder = keepFolder
	s.env = append(os.Environ(), "GONB_DIR="+s.dir, "GONB_TMP_DIR="+s.temporary, "GONB_PIPE=", "GONB_PIPE_BACK=", "GOWORK=")
	if s.packages, err = newPackageIndex(s.toolchain, s.download); err != nil {
		return err
	}
	return errors.Join(s.writeModule(), s.writeWorkspace())
}

// Close removes the session's temporary files.
func (s *Session) Close() error {
	defer s.keepFolder()
	return os.RemoveAll(s.temporary)
}

// Execute runs a cell and hands its outputs to emit as they come, one call at
// a time. Number names the cell in errors. A cell that does not compile leaves
// the declarations as they were. The error, if any, is an *Error.
func (s *Session) Execute(ctx context.Context, number int, source string, emit func(notebook.Output)) error {
	s.sources[number] = source
	err := s.execute(ctx, splitCell(number, source), emit)
	if err == nil {
		return nil
	}
	failure, ok := errors.AsType[*Error](err)
	switch {
	case ctx.Err() != nil:
		failure = newError("Interrupted", position{}, "interrupted")
		failure.cause = ctx.Err()
	case !ok:
		failure = newError("Error", position{}, err.Error())
	}
	failure.locate(number, s.sources)
	return failure
}

func (s *Session) execute(ctx context.Context, c cell, emit func(notebook.Output)) error {
	args, err := s.applyDirectives(ctx, c, emit)
	if err != nil || strings.TrimSpace(c.code) == "" {
		return err
	}
	added, err := parseDeclarations(c, s.packages.nameOf)
	if err != nil {
		return err
	}
	program := s.declarations.with(added)
	executable, err := s.build(ctx, program)
	if err != nil {
		return err
	}
	s.declarations = program.without("main")
	return s.runProgram(ctx, executable, args, emit)
}

// environ returns the environment of a program that runs in dir.
func (s *Session) environ(dir string, more ...string) []string {
	return slices.Concat(s.env, []string{"PWD=" + dir}, more)
}

func printf(emit func(notebook.Output), format string, args ...any) {
	emit(notebook.NewStream(notebook.Stdout, fmt.Sprintf(format, args...)))
}
