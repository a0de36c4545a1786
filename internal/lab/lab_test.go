//go:build unix

package lab

import (
	"context"
	"errors"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"syscall"
	"testing"
)

// The tests here use scripts in place of Jupyter and GoNB. Those in cmd/mmsched
// use the real ones.

// jupyterScript notes how it was started, says that it listens, and waits.
const jupyterScript = `
case "$*" in *--version) echo 1.2.3; exit ;; esac
echo $$ >"$HOME/pid"
printf '%s\n' "$@" >"$HOME/arguments"
command -p cp "${JUPYTER_PATH%%:*}/kernels/gonb/kernel.json" "$HOME"
command -p mkdir "$JUPYTER_RUNTIME_DIR"
echo '{"port": 8890, "base_url": "/", "token": "TOKEN"}' >"$JUPYTER_RUNTIME_DIR/jpserver-$$.json"
exec "$(command -pv sleep)" 600
`

// machine is a home folder, and a PATH that has only Go and what a test adds.
type machine struct {
	t    *testing.T
	home string
}

func newMachine(t *testing.T) machine {
	t.Helper()
	m := machine{t, t.TempDir()}
	goCommand, err := exec.LookPath("go")
	m.must(err)
	// Go's telemetry would write to the home folder after the test has ended.
	m.program("bin/go", `HOME= XDG_CONFIG_HOME= exec "$REAL_GO" "$@"`)
	m.must(os.Mkdir(m.path("tmp"), 0o777))
	for name, value := range map[string]string{
		"REAL_GO": goCommand, "HOME": m.home, "PATH": m.path("bin"), "TMPDIR": m.path("tmp"),
		"GOPATH": m.path("go"), "GOBIN": "", "GOMODCACHE": m.path("modules"), "GOCACHE": m.path("cache"),
		"JUPYTER_DATA_DIR": m.path("data"), "JUPYTER_PATH": "", "JUPYTER_TOKEN": "",
	} {
		t.Setenv(name, value)
	}
	return m
}

func (m machine) must(err error) {
	m.t.Helper()
	if err != nil {
		m.t.Fatal(err)
	}
}

func (m machine) path(name string) string { return filepath.Join(m.home, name) }

func (m machine) write(name, content string) {
	m.t.Helper()
	m.must(os.MkdirAll(filepath.Dir(m.path(name)), 0o777))
	m.must(os.WriteFile(m.path(name), []byte(content), 0o777))
}

func (m machine) program(name, script string) { m.write(name, "#!/bin/sh\n"+script) }

func (m machine) read(name string) string {
	m.t.Helper()
	content, err := os.ReadFile(m.path(name))
	m.must(err)
	return string(content)
}

func (m machine) options() Options { return Options{Dir: m.home, Kernel: AutoKernel, IP: Loopback} }

// interrupter keeps what is written, and then interrupts as a user would.
type interrupter struct {
	strings.Builder
	interrupt context.CancelFunc
}

func (i *interrupter) Write(p []byte) (int, error) {
	i.interrupt()
	return i.Builder.Write(p)
}

// serve stops Serve as soon as it is ready, and requires that nothing is left.
func (m machine) serve(options Options) (stdout, stderr string, err error) {
	m.t.Helper()
	ctx, cancel := context.WithCancel(m.t.Context())
	defer cancel()
	out, log := &interrupter{interrupt: cancel}, new(strings.Builder)
	err = Serve(ctx, options, out, log)
	if left, _ := os.ReadDir(m.path("tmp")); len(left) > 0 {
		m.t.Errorf("temporary files are left: %v", left)
	}
	if text, readErr := os.ReadFile(m.path("pid")); readErr == nil {
		if pid, _ := strconv.Atoi(strings.TrimSpace(string(text))); syscall.Kill(pid, 0) == nil {
			m.t.Error("Jupyter is still running")
		}
	}
	return out.String(), log.String(), err
}

func requireIn(t *testing.T, text string, parts ...string) {
	t.Helper()
	for _, part := range parts {
		if !strings.Contains(text, part) {
			t.Errorf("%q is not in:\n%s", part, text)
		}
	}
}

func requireUnavailable(t *testing.T, err error, parts ...string) {
	t.Helper()
	if !errors.Is(err, ErrUnavailable) {
		t.Fatalf("got %v, want ErrUnavailable", err)
	}
	requireIn(t, err.Error(), parts...)
}

func TestServesTheNotebooksFolderOnLoopback(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", jupyterScript)
	m.program("bin/jupyter-notebook", "echo 6")
	m.write("notebooks/mine.ipynb", "{}")
	t.Setenv("JUPYTER_TOKEN", "a secret")
	stdout, _, err := m.serve(m.options())
	m.must(err)
	requireIn(t, stdout, "JupyterLab 1.2.3", "built-in", "GoNB is not installed", "http://127.0.0.1:8890/?token=TOKEN")
	requireIn(t, m.read("arguments"), "--ip=127.0.0.1\n", "--notebook-dir="+m.path("notebooks")+"\n")
	if strings.Contains(m.read("arguments"), "secret") {
		t.Error("the token is on the command line, where other users can read it")
	}
}

func TestAStubOfJupyterLabIsPassedOver(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", "exit 127")
	m.program("bin/jupyter", `[ "$1" = notebook ] || exit 1`+jupyterScript)
	stdout, _, err := m.serve(m.options())
	m.must(err)
	requireIn(t, stdout, "Jupyter Notebook 1.2.3")
}

func TestAnotherAddressGetsAWarning(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", jupyterScript)
	options := m.options()
	options.IP = "0.0.0.0"
	stdout, stderr, err := m.serve(options)
	m.must(err)
	requireIn(t, stdout, "http://127.0.0.1:8890/")
	requireIn(t, stderr, "warning: listening on 0.0.0.0")
}

func TestWithoutJupyterItSaysWhatToDo(t *testing.T) {
	m := newMachine(t)
	_, _, err := m.serve(m.options())
	requireUnavailable(t, err, "python3 -m pip install jupyterlab", "'mmsched run notebooks' works without Jupyter")

	m.program("bin/apt-get", `echo >"$HOME/installed"`)
	_, _, err = m.serve(m.options())
	requireUnavailable(t, err, "sudo apt-get install jupyter-notebook")
	if _, err := os.Stat(m.path("installed")); err == nil {
		t.Error("it ran the package manager")
	}
}

func TestAServerWithoutATokenIsStopped(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", strings.Replace(jupyterScript, "TOKEN", "", 1))
	_, _, err := m.serve(m.options())
	requireUnavailable(t, err, "turns the token off")
}

func TestJupytersOwnFailureIsPassedOn(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", `[ "$1" = --version ] || { echo "bad configuration" >&2; exit 3; }`)
	_, stderr, err := m.serve(m.options())
	requireUnavailable(t, err, "JupyterLab stopped (exit status 3)")
	requireIn(t, stderr, "bad configuration")
}

func TestAPortInUseIsNamed(t *testing.T) {
	m := newMachine(t)
	m.program("bin/jupyter-lab", jupyterScript)
	listener, err := net.Listen("tcp", Loopback+":0")
	m.must(err)
	t.Cleanup(func() { m.must(listener.Close()) })
	options := m.options()
	options.Port = listener.Addr().(*net.TCPAddr).Port
	_, _, err = m.serve(options)
	requireUnavailable(t, err, listener.Addr().String(), "choose another --port")
}
