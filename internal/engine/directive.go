package engine

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/notebook"
)

// SetupLine goes in a notebook's first cell. It lets GoNB's cells import from the
// module around the notebook. A Session starts out that way, so it needs no
// shell for this line.
const SetupLine = `!*go work init 2>/dev/null; go work use . "$(GOWORK=off go -C "$GONB_DIR" list -m -f '{{.Dir}}')"`

const help = `%% or %main [ARGS]  the rest of the cell is the body of main
%exec F [ARGS]      main calls the function F
%args ARGS          arguments for this cell's program
%env NAME VALUE     set an environment variable
%cd [DIR]           change the folder in which cells run
%goflags [FLAGS]    set flags for go build
%autoget            download the modules of unknown imports; %noautoget (the default) stops it
%ls                 list the declarations
%rm NAME...         forget declarations; a method is Type~Method
%reset              forget all declarations
!COMMAND            run a shell command in the notebook's folder; !*COMMAND in the temporary module
`

// applyDirectives carries out a cell's directives and returns its program's arguments.
func (s *Session) applyDirectives(ctx context.Context, c cell, emit func(notebook.Output)) (programArgs []string, err error) {
	for _, d := range c.directives {
		switch name, args := d.words(); {
		case strings.TrimSpace(d.text) == SetupLine:
		case name[0] == '!':
			err = s.shell(ctx, d.text[1:], emit)
		case name == "%%" || name == "%main" || name == "%args":
			programArgs = args
		case name == "%exec" && len(args) == 0:
			err = errors.New("%exec needs the name of a function")
		case name == "%exec":
			programArgs = args[1:]
		default:
			err = s.configure(name, args, emit)
		}
		if failure, ok := errors.AsType[*Error](err); ok {
			failure.problems[0].at = position{cell: c.number, line: d.line}
			return nil, failure
		} else if err != nil {
			return nil, newError("DirectiveError", position{cell: c.number, line: d.line}, err.Error())
		}
	}
	return programArgs, nil
}

// configure prints what GoNB does where it can, so that saved outputs hold for both.
func (s *Session) configure(name string, args []string, emit func(notebook.Output)) error {
	switch name {
	case "%env":
		return s.setVariable(args, emit)
	case "%cd":
		return s.changeFolder(args, emit)
	case "%goflags":
		if len(args) > 0 {
			s.buildFlags = slices.DeleteFunc(args, func(flag string) bool { return flag == "" })
		}
		printf(emit, "%%goflags=%q\n", s.buildFlags)
	case "%autoget", "%noautoget":
		s.autoget = name == "%autoget"
	case "%ls", "%list":
		for _, d := range s.declarations {
			printf(emit, "%s %s\n", d.kind, strings.Join(d.keys(), ", "))
		}
	case "%rm", "%remove":
		s.forget(args, emit)
	case "%reset":
		if len(args) == 0 {
			s.declarations = nil
			printf(emit, "* State reset: all memorized declarations discarded.\n")
		} else if !slices.Equal(args, []string{"go.mod"}) {
			return errors.New("%reset takes no argument other than go.mod")
		}
		return s.writeModule()
	case "%help":
		printf(emit, "%s", help)
	default:
		return fmt.Errorf("the directive %s is not supported here; %%help lists those that are, and GoNB has more", name)
	}
	return nil
}

func (s *Session) setVariable(args []string, emit func(notebook.Output)) error {
	if len(args) == 1 {
		args = strings.SplitN(args[0], "=", 2)
	}
	if len(args) != 2 || args[0] == "" || strings.Contains(args[0], "=") {
		return errors.New(`%env takes a name and a value, as in %env GREETING "good day"`)
	}
	s.env = append(s.env, args[0]+"="+args[1])
	printf(emit, "Set: %s=%q\n", args[0], args[1])
	return nil
}

func (s *Session) changeFolder(args []string, emit func(notebook.Output)) error {
	if len(args) == 0 {
		printf(emit, "Current directory: %q\n", s.dir)
		return nil
	}
	if len(args) > 1 {
		return errors.New("%cd takes one folder; put a name with spaces in double quotes")
	}
	dir := args[0]
	if home, err := os.UserHomeDir(); err == nil && (dir == "~" || strings.HasPrefix(dir, "~/")) {
		dir = home + dir[1:]
	}
	if !filepath.IsAbs(dir) {
		dir = filepath.Join(s.dir, dir)
	}
	if !isFolder(dir) {
		return fmt.Errorf("%%cd: there is no folder %s", args[0])
	}
	s.dir = filepath.Clean(dir)
	s.env = append(s.env, "GONB_DIR="+s.dir)
	printf(emit, "Changed directory to %q\n", s.dir)
	return nil
}

func (s *Session) forget(keys []string, emit func(notebook.Output)) {
	for _, key := range keys {
		at := slices.IndexFunc(s.declarations, func(d declaration) bool { return slices.Contains(d.keys(), key) })
		if at < 0 {
			emit(notebook.NewStream(notebook.Stderr, fmt.Sprintf(". key %q not found in any definition, not removed\n", key)))
			continue
		}
		printf(emit, ". removed %s %s\n", s.declarations[at].kind, key)
		s.declarations = s.declarations.without(key)
	}
}

func (s *Session) shell(ctx context.Context, command string, emit func(notebook.Output)) error {
	command, inModule := strings.CutPrefix(strings.TrimSpace(command), "*")
	shells := []string{"/bin/bash", "bash", "/bin/sh"}
	at := slices.IndexFunc(shells, func(name string) bool { _, err := exec.LookPath(name); return err == nil })
	if at < 0 {
		return errors.New("a line that starts with ! needs bash, which is not on PATH")
	}
	cmd := exec.Command(shells[at], "-c", command)
	cmd.Dir = s.dir
	if inModule {
		cmd.Dir = s.temporary
	}
	cmd.Env = s.environ(cmd.Dir)
	err := s.capture(ctx, cmd, emit)
	// As in GoNB, a command that fails does not fail the cell.
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		emit(notebook.NewStream(notebook.Stderr, exit.Error()+"\n"))
		return nil
	}
	return err
}
