package lab

import (
	"cmp"
	"crypto/rand"
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
)

// overlay is a private folder that Jupyter searches before the user's own.
type overlay struct {
	dir string
}

func newOverlay() (overlay, error) {
	dir, err := os.MkdirTemp("", "mmsched-lab-")
	if err != nil {
		return overlay{}, err
	}
	o := overlay{dir}
	if err := o.configure(cmp.Or(os.Getenv("JUPYTER_TOKEN"), rand.Text())); err != nil {
		return overlay{}, errors.Join(err, o.remove())
	}
	return o, nil
}

// configure sets the token, even if the user's configuration turns tokens off.
// On the command line, other users of the machine could read it.
func (o overlay) configure(token string) error {
	type settings map[string]map[string]string
	withToken, withKernel := map[string]string{"token": token}, map[string]string{"default_kernel_name": kernelName}
	for name, config := range map[string]settings{
		// Notebook 6.
		"jupyter_notebook_config.json": {"NotebookApp": withToken, "MultiKernelManager": withKernel},
		// JupyterLab and Notebook 7, on Jupyter Server 1 and 2.
		"jupyter_server_config.json": {"ServerApp": withToken, "IdentityProvider": withToken, "MultiKernelManager": withKernel},
	} {
		content, err := json.Marshal(config)
		if err != nil {
			return err
		}
		if err := os.WriteFile(filepath.Join(o.dir, name), content, 0o600); err != nil {
			return err
		}
	}
	return nil
}

func (o overlay) kernels() string { return filepath.Join(o.dir, "kernels") }

func (o overlay) runtime() string { return filepath.Join(o.dir, "runtime") }

func (o overlay) environment() []string {
	return []string{
		prepend("JUPYTER_PATH", o.dir),
		prepend("JUPYTER_CONFIG_PATH", o.dir),
		"JUPYTER_RUNTIME_DIR=" + o.runtime(),
	}
}

func (o overlay) remove() error { return os.RemoveAll(o.dir) }

// prepend returns the assignment that puts dir first in a list of folders.
func prepend(variable, dir string) string {
	if rest := os.Getenv(variable); rest != "" {
		dir += string(os.PathListSeparator) + rest
	}
	return variable + "=" + dir
}
