package lab

import (
	"context"
	"fmt"
	"os/exec"
	"runtime"
	"strings"
)

// jupyter is an installed front end.
type jupyter struct {
	name    string
	command []string
}

// findJupyter prefers JupyterLab. It tries each candidate, because a version
// manager's stub can be on PATH with nothing behind it.
func findJupyter(ctx context.Context) (jupyter, error) {
	for _, candidate := range []jupyter{
		{"JupyterLab", []string{"jupyter-lab"}},
		{"JupyterLab", []string{"jupyter", "lab"}},
		{"Jupyter Notebook", []string{"jupyter-notebook"}},
		{"Jupyter Notebook", []string{"jupyter", "notebook"}},
	} {
		if release, err := candidate.with(ctx, "--version").Output(); err == nil {
			candidate.name = strings.TrimSpace(candidate.name + " " + string(release))
			return candidate, nil
		}
	}
	return jupyter{}, fmt.Errorf(`neither JupyterLab nor Jupyter Notebook is installed. To install one:

    %s

'mmsched run notebooks' works without Jupyter, and writes pages to read in a browser`, installCommand())
}

func (j jupyter) with(ctx context.Context, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(ctx, j.command[0], j.command[1:]...)
	cmd.Args = append(cmd.Args, args...)
	return cmd
}

// installCommand uses a package manager that this machine has, since many
// systems' Python refuses a plain pip install.
func installCommand() string {
	for _, manager := range []struct{ program, command string }{
		{"conda", "conda install -c conda-forge jupyterlab"},
		{"brew", "brew install jupyterlab"},
		{"pipx", "pipx install jupyterlab"},
		{"apt-get", "sudo apt-get install jupyter-notebook"},
	} {
		if _, err := exec.LookPath(manager.program); err == nil {
			return manager.command
		}
	}
	if runtime.GOOS == "windows" {
		return "py -m pip install jupyterlab"
	}
	return "python3 -m pip install jupyterlab"
}
