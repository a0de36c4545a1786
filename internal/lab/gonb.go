package lab

import (
	"context"
	"encoding/json"
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/mmsched/toolkit/internal/kernel"
)

var (
	errNoGoNB      = errors.New("GoNB is not installed")
	errNoGoimports = errors.New("GoNB needs goimports, which 'go install golang.org/x/tools/cmd/goimports@latest' installs")
)

// findGoNB prefers the kernel that "gonb --install" registered, which has the
// user's own flags, to a program that is merely there.
func findGoNB(ctx context.Context) (kernelChoice, error) {
	// Programs that "go install" wrote are often not on PATH.
	goBin := goInstallFolder(ctx)
	spec, program := registeredGoNB()
	if spec == nil {
		if program = findProgram("gonb", goBin); program == "" {
			return kernelChoice{}, errNoGoNB
		}
		var err error
		spec, err = json.Marshal(map[string]any{
			"argv":           []string{program, "--kernel", "{connection_file}"},
			"display_name":   "Go (gonb)",
			"language":       "go",
			"interrupt_mode": "message",
		})
		if err != nil {
			return kernelChoice{}, err
		}
	}
	if findProgram("goimports", goBin) == "" {
		return kernelChoice{}, errNoGoimports
	}
	choice := kernelChoice{
		description: "GoNB (" + program + ")",
		install: func(kernels string) error {
			dir := filepath.Join(kernels, kernelName)
			if err := os.MkdirAll(dir, 0o700); err != nil {
				return err
			}
			return os.WriteFile(filepath.Join(dir, "kernel.json"), spec, 0o600)
		},
	}
	if goBin != "" {
		choice.environment = []string{"PATH=" + os.Getenv("PATH") + string(os.PathListSeparator) + goBin}
	}
	return choice, nil
}

// registeredGoNB returns the first kernel.json that starts a GoNB which exists.
func registeredGoNB() (spec []byte, program string) {
	for _, kernels := range kernelFolders() {
		content, err := os.ReadFile(filepath.Join(kernels, kernelName, "kernel.json"))
		var parsed struct{ Argv []string }
		if err != nil || json.Unmarshal(content, &parsed) != nil || !slices.Contains(parsed.Argv, "--kernel") {
			continue
		}
		if program, err := exec.LookPath(parsed.Argv[0]); err == nil {
			return content, program
		}
	}
	return nil, ""
}

// kernelFolders lists where Jupyter looks for kernels, in its order.
func kernelFolders() []string {
	var folders []string
	for _, dir := range filepath.SplitList(os.Getenv("JUPYTER_PATH")) {
		folders = append(folders, filepath.Join(dir, "kernels"))
	}
	for _, prefix := range []string{"", os.Getenv("VIRTUAL_ENV"), os.Getenv("CONDA_PREFIX"), "/usr/local", "/usr"} {
		// No prefix means the user's own folder.
		if dir, err := kernel.KernelsDir(prefix); err == nil {
			folders = append(folders, dir)
		}
	}
	return folders
}

func goInstallFolder(ctx context.Context) string {
	if bin, err := goOffline(ctx, "", "env", "GOBIN"); err == nil && bin != "" {
		return bin
	}
	roots, err := goOffline(ctx, "", "env", "GOPATH")
	if err != nil || roots == "" {
		return ""
	}
	first, _, _ := strings.Cut(roots, string(os.PathListSeparator))
	return filepath.Join(first, "bin")
}

// findProgram looks on PATH and then in dir, and returns "" if neither has it.
func findProgram(name, dir string) string {
	for _, candidate := range []string{name, filepath.Join(dir, name)} {
		if path, err := exec.LookPath(candidate); err == nil {
			return path
		}
	}
	return ""
}
