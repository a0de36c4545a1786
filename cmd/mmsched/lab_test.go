//go:build linux

package main

import (
	"bufio"
	"bytes"
	"io"
	"net/http"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/mmsched/toolkit/internal/testenv"
)

// tokenOff is a user's configuration that lab must neither obey nor change.
const tokenOff = `c.NotebookApp.token = c.ServerApp.token = c.IdentityProvider.token = ""
c.NotebookApp.ip = c.ServerApp.ip = "127.0.0.2"
`

var jupyterConfigFiles = []string{"jupyter_notebook_config.py", "jupyter_server_config.py"}

// labSession is "mmsched lab" on the real Jupyter, with Jupyter folders of its own.
type labSession struct {
	t       *testing.T
	cmd     *exec.Cmd
	home    string
	banner  string
	address *url.URL
}

func startLab(t *testing.T, command ...string) labSession {
	t.Helper()
	testenv.Tool(t, "jupyter-lab", "jupyter-notebook")
	s := labSession{t: t, home: t.TempDir()}
	for _, name := range jupyterConfigFiles {
		s.must(os.WriteFile(filepath.Join(s.home, name), []byte(tokenOff), 0o666))
	}
	// GoNB keeps a socket here, so the path must be short.
	temporary := filepath.Join(s.home, "t")
	s.must(os.Mkdir(temporary, 0o777))
	s.cmd = exec.CommandContext(t.Context(), command[0], append(command[1:], "--no-browser")...)
	s.cmd.Env = append(os.Environ(), "JUPYTER_CONFIG_DIR="+s.home, "JUPYTER_DATA_DIR="+s.home, "JUPYTER_TOKEN=", "TMPDIR="+temporary, "GOPROXY=off")
	s.cmd.Stderr = t.Output()
	s.cmd.WaitDelay = time.Minute
	stdout, err := s.cmd.StdoutPipe()
	s.must(err)
	s.must(s.cmd.Start())
	// If the test fails early, its context has killed the command by now.
	t.Cleanup(func() { _ = s.cmd.Wait() })
	for lines := bufio.NewScanner(stdout); lines.Scan(); {
		s.banner += lines.Text() + "\n"
		if address, ok := strings.CutPrefix(lines.Text(), "Open:"); ok {
			s.address, err = url.Parse(strings.TrimSpace(address))
			s.must(err)
			return s
		}
	}
	t.Fatalf("lab printed no address:\n%s", s.banner)
	return s
}

func (s labSession) must(err error) {
	s.t.Helper()
	if err != nil {
		s.t.Fatal(err)
	}
}

func (s labSession) url(path string) string {
	address := *s.address
	address.Path = path
	return address.String()
}

func (s labSession) request(method, address string) (status int, body string) {
	s.t.Helper()
	request, err := http.NewRequestWithContext(s.t.Context(), method, address, nil)
	s.must(err)
	response, err := http.DefaultClient.Do(request)
	s.must(err)
	defer func() { s.must(response.Body.Close()) }()
	content, err := io.ReadAll(response.Body)
	s.must(err)
	return response.StatusCode, string(content)
}

// processes returns the commands that have inherited the session's environment.
func (s labSession) processes() []string {
	var commands []string
	folders, _ := filepath.Glob("/proc/[0-9]*")
	for _, folder := range folders {
		if environment, _ := os.ReadFile(folder + "/environ"); bytes.Contains(environment, []byte("JUPYTER_CONFIG_DIR="+s.home)) {
			command, _ := os.ReadFile(folder + "/cmdline")
			commands = append(commands, string(command))
		}
	}
	return commands
}

// requireNothingLeft waits for every process to go, and looks at what they leave.
func (s labSession) requireNothingLeft() {
	s.t.Helper()
	for deadline := time.Now().Add(time.Minute); len(s.processes()) > 0; time.Sleep(50 * time.Millisecond) {
		if time.Now().After(deadline) {
			s.t.Fatalf("still running: %q", s.processes())
		}
	}
	for _, pattern := range []string{"t/mmsched-lab-*", "kernels"} {
		if left, _ := filepath.Glob(filepath.Join(s.home, pattern)); len(left) > 0 {
			s.t.Errorf("left behind: %q", left)
		}
	}
	for _, name := range jupyterConfigFiles {
		if config, err := os.ReadFile(filepath.Join(s.home, name)); string(config) != tokenOff {
			s.t.Errorf("the user's %s became %q (%v)", name, config, err)
		}
	}
}

func TestLabNeedsItsTokenAndLeavesNoOrphan(t *testing.T) {
	for name, c := range map[string]struct {
		signal syscall.Signal
		goRun  bool
	}{
		"interrupted":       {syscall.SIGINT, false},
		"killed":            {syscall.SIGKILL, false},
		"its go run killed": {syscall.SIGTERM, true},
	} {
		t.Run(name, func(t *testing.T) {
			command := []string{"mmsched"}
			if c.goRun {
				command = []string{"go", "run", "."}
			}
			s := startLab(t, append(command, "lab", t.TempDir(), "--kernel", "builtin")...)
			if s.address.Hostname() != "127.0.0.1" {
				t.Fatalf("it listens at %v", s.address)
			}
			if status, _ := s.request(http.MethodGet, "http://"+s.address.Host+"/api/contents"); status != http.StatusForbidden {
				t.Errorf("without the token: status %d", status)
			}
			if status, body := s.request(http.MethodPost, s.url("/api/kernels")); status != http.StatusCreated || !strings.Contains(body, `"gonb"`) {
				t.Fatalf("starting the default kernel: status %d, %s", status, body)
			}
			if running := s.processes(); !strings.Contains(strings.Join(running, "\n"), "kernel\x00serve") {
				t.Fatalf("no kernel among %q", running)
			}
			s.must(s.cmd.Process.Signal(c.signal))
			if err := s.cmd.Wait(); c.signal == syscall.SIGINT && err != nil {
				t.Errorf("after Ctrl-C: %v", err)
			}
			s.requireNothingLeft()
		})
	}
}
