package lab

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/mmsched/toolkit/internal/version"
	"github.com/mmsched/toolkit/internal/workspace"
)

const libraryModule = "github.com/mmsched/toolkit"

// notebookFolder returns the absolute path of the folder to serve.
func notebookFolder(dir string) (string, error) {
	info, err := os.Stat(dir)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return "", fmt.Errorf("there is no folder %q; 'mmsched init' makes a workspace", dir)
	case err != nil:
		return "", err
	case !info.IsDir():
		return "", fmt.Errorf("%s is a file; name its folder, %s", dir, filepath.Dir(dir))
	}
	if info, err := os.Stat(filepath.Join(dir, "notebooks")); err == nil && info.IsDir() {
		dir = filepath.Join(dir, "notebooks")
	}
	return filepath.Abs(dir)
}

// inspect says now, in the terminal, what would otherwise puzzle the user at
// the first cell. It asks no network.
func inspect(ctx context.Context, folder string) (warnings []string, err error) {
	if _, err := exec.LookPath("go"); err != nil {
		return nil, errors.New("cells are compiled with Go, which is not on PATH; install it from https://go.dev/dl/")
	}
	moduleFile, err := goOffline(ctx, folder, "env", "GOMOD")
	if err != nil {
		return nil, fmt.Errorf("the go command does not work in %s (%w); 'go env' there says why", folder, err)
	}
	if moduleFile == "" || moduleFile == os.DevNull {
		return []string{lacksLibrary(folder)}, nil
	}
	root := filepath.Dir(moduleFile)
	manifest, isWorkspace, err := workspace.ReadManifest(root)
	if err != nil {
		return nil, err
	}
	if isWorkspace && manifest.Version != version.String() {
		warnings = append(warnings, fmt.Sprintf("this is mmsched %s, and cells use the workspace's %s; 'go tool mmsched' there is the matching command", version.String(), manifest.Version))
	}
	module, err := os.ReadFile(moduleFile)
	if err != nil {
		return nil, err
	}
	if !strings.Contains(string(module), libraryModule) {
		return append(warnings, lacksLibrary(folder)), nil
	}
	if _, err := goOffline(ctx, root, "list", "-deps", libraryModule+"/mmsched/..."); err != nil {
		warnings = append(warnings, fmt.Sprintf("the library's dependencies are not all here, so the first cell needs a network and will be slow; to fetch them now, run 'go mod download' in %s", root))
	}
	return warnings, nil
}

func lacksLibrary(folder string) string {
	return fmt.Sprintf("%s is not in a workspace, so its cells cannot import mmsched; 'mmsched init DIR' makes one", folder)
}

// goOffline runs the go command in dir, and returns what it prints.
func goOffline(ctx context.Context, dir string, args ...string) (string, error) {
	cmd := exec.CommandContext(ctx, "go", args...)
	cmd.Dir = dir
	cmd.Env = append(cmd.Environ(), "GOPROXY=off", "GONOPROXY=none", "GOWORK=off")
	out, err := cmd.Output()
	return strings.TrimSpace(string(out)), err
}
