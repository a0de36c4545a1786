package engine

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"go/version"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/mod/modfile"
	"golang.org/x/mod/module"
)

const toolkitModule = "github.com/mmsched/toolkit"

// toolchain is what `go env` says in the notebook's module. GOMOD is empty if there is none.
type toolchain struct{ GOROOT, GOMODCACHE, GOVERSION, GOMOD string }

func findToolchain(ctx context.Context, dir, moduleDir string) (toolchain, error) {
	if _, err := exec.LookPath("go"); err != nil {
		return toolchain{}, errors.New("cells are compiled with the go command, which is not on PATH; install Go from https://go.dev/dl")
	}
	t, err := goEnv(ctx, cmp.Or(moduleDir, dir))
	if err == nil && t.GOMOD == "" && moduleDir == "" {
		return goEnv(ctx, "")
	}
	return t, err
}

func goEnv(ctx context.Context, dir string) (t toolchain, err error) {
	cmd := exec.CommandContext(ctx, "go", "env", "-json", "GOROOT", "GOMODCACHE", "GOVERSION", "GOMOD")
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOWORK=off")
	var complaint bytes.Buffer
	cmd.Stderr = &complaint
	output, err := cmd.Output()
	if err != nil {
		return t, fmt.Errorf("go env: %w %s", cmp.Or(ctx.Err(), err), bytes.TrimSpace(complaint.Bytes()))
	}
	err = json.Unmarshal(output, &t)
	if t.GOMOD == os.DevNull {
		t.GOMOD = ""
	}
	return t, err
}

// goLine returns the go line of the session's go.mod and go.work.
func (t toolchain) goLine() string {
	release, _, _ := strings.Cut(strings.ReplaceAll(t.GOVERSION, "-", " "), " ")
	if !version.IsValid(release) {
		release = version.Lang(runtime.Version())
	}
	return "go " + strings.TrimPrefix(release, "go") + "\n"
}

func (s *Session) writeModule() error {
	return os.WriteFile(filepath.Join(s.temporary, "go.mod"), []byte("module cells\n\n"+s.toolchain.goLine()), 0o600)
}

// writeWorkspace joins the temporary module to the notebook's. Cells then get
// that module's packages, versions and replacements, and nothing is looked up.
func (s *Session) writeWorkspace() error {
	content := s.toolchain.goLine() + "\nuse .\n"
	if dir := s.packages.modules.main.dir; dir != "" {
		content += "use " + strconv.Quote(dir) + "\n"
	}
	return os.WriteFile(filepath.Join(s.temporary, "go.work"), []byte(content), 0o600)
}

// moduleGraph is where the modules that cells can import from are on disk.
// Each is described as its root package; one that is absent has no folder.
type moduleGraph struct {
	main     goPackage
	toolkit  string      // the folder of the toolkit's module
	required []goPackage // the direct requirements of main and of the toolkit
}

func (g moduleGraph) library() goPackage {
	if g.toolkit == "" {
		return goPackage{}
	}
	return goPackage{toolkitModule + "/mmsched", filepath.Join(g.toolkit, "mmsched")}
}

func readModules(t toolchain) (g moduleGraph, err error) {
	if t.GOMOD == "" {
		return g, nil
	}
	file, err := readModFile(t.GOMOD)
	if err != nil {
		return g, err
	}
	g.main = goPackage{file.Module.Mod.Path, filepath.Dir(t.GOMOD)}
	selected := map[string]bool{}
	add := func(requirements []*modfile.Require) {
		for _, r := range requirements {
			dir := moduleFolder(t, file, r.Mod)
			if r.Mod.Path == toolkitModule {
				g.toolkit = dir
			} else if !selected[r.Mod.Path] && (!r.Indirect || strings.HasPrefix(r.Mod.Path, "gonum.org/")) {
				selected[r.Mod.Path] = true
				g.required = append(g.required, goPackage{r.Mod.Path, dir})
			}
		}
	}
	add(file.Require)
	if g.main.importPath == toolkitModule {
		g.toolkit = g.main.dir
	} else if g.toolkit != "" {
		// Without this check the build would look for the toolkit on the network.
		if !isFolder(g.toolkit) {
			return g, fmt.Errorf("%s requires %s, but there is no copy at %s; add a replace line that names a checkout, or start from 'mmsched init'",
				t.GOMOD, toolkitModule, g.toolkit)
		}
		if pinned, err := readModFile(filepath.Join(g.toolkit, "go.mod")); err == nil {
			add(pinned.Require)
		}
	}
	return g, nil
}

func readModFile(path string) (*modfile.File, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	file, err := modfile.Parse(path, content, nil)
	if err == nil && file.Module == nil {
		err = fmt.Errorf("%s has no module line", path)
	}
	return file, err
}

func moduleFolder(t toolchain, main *modfile.File, m module.Version) string {
	for _, r := range main.Replace {
		if r.Old.Path == m.Path && (r.Old.Version == "" || r.Old.Version == m.Version) {
			m = r.New
			break
		}
	}
	switch {
	case m.Version == "" && filepath.IsAbs(m.Path):
		return m.Path
	case m.Version == "":
		return filepath.Join(filepath.Dir(t.GOMOD), m.Path)
	}
	// An invalid path gives a folder that does not exist, and the build explains it.
	escapedPath, _ := module.EscapePath(m.Path)
	escapedVersion, _ := module.EscapeVersion(m.Version)
	return filepath.Join(t.GOMODCACHE, escapedPath+"@"+escapedVersion)
}
