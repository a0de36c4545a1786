package kernel

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"runtime"

	"github.com/mmsched/toolkit/internal/atomicfile"
	"github.com/mmsched/toolkit/internal/process"
)

// The names under which the kernel is installed for a user.
const (
	Name        = "mmsched"
	DisplayName = "Go (mmsched)"
)

// WriteSpec makes this program a Jupyter kernel of the given name, in the
// "kernels" folder of a Jupyter data folder, and returns the kernel's own folder.
func WriteSpec(kernelsDir, name, displayName string) (string, error) {
	dir, err := filepath.Abs(filepath.Join(kernelsDir, name))
	if err != nil {
		return "", err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return "", err
	}
	program, err := lastingExecutable(dir)
	if err != nil {
		return "", err
	}
	spec, err := json.MarshalIndent(object{
		"argv":           []string{program, "kernel", "serve", "{connection_file}"},
		"display_name":   displayName,
		"language":       "go",
		"interrupt_mode": "message",
	}, "", " ")
	if err != nil {
		return "", err
	}
	return dir, atomicfile.Write(filepath.Join(dir, "kernel.json"), append(spec, '\n'))
}

// lastingExecutable returns the path of this program. One that `go run` has
// built is about to be deleted, so it is copied to dir.
func lastingExecutable(dir string) (string, error) {
	program, err := os.Executable()
	if err != nil || !process.BuiltByGoRun(program) {
		return program, err
	}
	content, err := os.ReadFile(program)
	if err != nil {
		return "", err
	}
	lasting := filepath.Join(dir, filepath.Base(program))
	if err := atomicfile.Write(lasting, content); err != nil {
		return "", err
	}
	return lasting, os.Chmod(lasting, 0o755)
}

// KernelsDir returns the folder in which Jupyter looks for the kernels of an
// installation prefix, such as a virtual environment, or for the user's if prefix is empty.
func KernelsDir(prefix string) (string, error) {
	if prefix != "" {
		return filepath.Join(prefix, "share", "jupyter", "kernels"), nil
	}
	if dir := os.Getenv("JUPYTER_DATA_DIR"); dir != "" {
		return filepath.Join(dir, "kernels"), nil
	}
	variable, belowHome := "XDG_DATA_HOME", ".local/share/jupyter"
	switch runtime.GOOS {
	case "darwin":
		variable, belowHome = "", "Library/Jupyter"
	case "windows":
		variable, belowHome = "APPDATA", ".jupyter/data"
	}
	if dir := os.Getenv(variable); dir != "" {
		return filepath.Join(dir, "jupyter", "kernels"), nil
	}
	home, err := os.UserHomeDir()
	if err != nil {
		return "", errors.New("there is no home folder to install the kernel in; name a folder with --prefix")
	}
	return filepath.Join(home, belowHome, "kernels"), nil
}
