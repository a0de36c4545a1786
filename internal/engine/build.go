package engine

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/process"
)

// buildFlags skip the debugging information, which slows the linker and
// which stack traces do not need. None of them changes how imported
// packages are compiled, so cells share the cache of an ordinary go build.
var buildFlags = []string{"-mod=readonly", "-buildvcs=false", "-gcflags=-dwarf=false", "-ldflags=-s -w"}

var missingPackage = regexp.MustCompile(`(?:no required module provides|cannot find module providing) package ([^\s;:]+)`)

// build compiles the declarations and returns the path of the program.
func (s *Session) build(ctx context.Context, program declarations) (string, error) {
	if err := os.WriteFile(filepath.Join(s.temporary, "main.go"), []byte(s.compose(ctx, program)), 0o600); err != nil {
		return "", err
	}
	executable := filepath.Join(s.temporary, "cell")
	if runtime.GOOS == "windows" {
		executable += ".exe"
	}
	args := slices.Concat([]string{"build", "-o", executable}, buildFlags, s.buildFlags, []string{"."})
	output, err := s.goCommand(ctx, nil, args...)
	if wanted := s.fetchable(output); err != nil && len(wanted) > 0 {
		if output, err = s.goCommand(ctx, []string{"GOWORK=off"}, append([]string{"get"}, wanted...)...); err == nil {
			output, err = s.goCommand(ctx, nil, args...)
		}
	}
	if _, ok := errors.AsType[*exec.ExitError](err); ok {
		return "", s.explainBuild(output, err)
	}
	return executable, err
}

// fetchable returns the packages that a failed build lacks and %autoget may download.
func (s *Session) fetchable(buildOutput string) []string {
	if !s.autoget || s.neverFetch {
		return nil
	}
	var wanted []string
	for _, match := range missingPackage.FindAllStringSubmatch(buildOutput, -1) {
		if s.whyNotFetched(match[1]) == "" {
			wanted = append(wanted, match[1])
		}
	}
	return wanted
}

// whyNotFetched explains a missing package that no download can supply.
func (s *Session) whyNotFetched(importPath string) string {
	within := func(modulePath string) bool {
		return modulePath != "" && strings.HasPrefix(importPath+"/", modulePath+"/")
	}
	switch {
	case within(toolkitModule) && s.packages.modules.toolkit == "":
		return noToolkit
	case within(toolkitModule) || within(s.packages.modules.main.importPath):
		return "check its spelling"
	case within("github.com/janpfeifer/gonb"):
		return "GoNB's own packages work only under GoNB; package show works everywhere"
	}
	return ""
}

const noToolkit = "the toolkit is available only to notebooks inside its checkout or a folder made by 'mmsched init'"

// download fetches required modules by listing their root packages, which,
// unlike go mod download, does not load the whole module graph. If it fails,
// so does the build, with the reason.
func (s *Session) download(ctx context.Context, modulePaths []string) {
	_, _ = s.goCommand(ctx, nil, append([]string{"list", "-mod=readonly", "-e", "-find"}, modulePaths...)...)
}

// goCommand runs the go command in the temporary module and returns what it printed.
func (s *Session) goCommand(ctx context.Context, env []string, args ...string) (string, error) {
	cmd := exec.Command("go", args...)
	cmd.Dir = s.temporary
	cmd.Env = s.environ(cmd.Dir, env...)
	output := &buildOutput{log: s.options.Log}
	cmd.Stdout, cmd.Stderr = output, output
	err := process.Run(ctx, cmd)
	return output.kept.String() + string(output.partial), err
}

// buildOutput passes notes on downloads to the log at once and keeps the rest.
type buildOutput struct {
	log     io.Writer
	kept    strings.Builder
	partial []byte
}

func (b *buildOutput) Write(p []byte) (int, error) {
	b.partial = append(b.partial, p...)
	for {
		line, rest, complete := bytes.Cut(b.partial, []byte("\n"))
		if !complete {
			return len(p), nil
		}
		if bytes.HasPrefix(line, []byte("go: downloading ")) {
			fmt.Fprintf(b.log, "%s\n", line)
		} else {
			fmt.Fprintf(&b.kept, "%s\n", line)
		}
		b.partial = rest
	}
}
