package lab

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"net"
	"net/netip"
	"net/url"
	"os"
	"strconv"
	"time"

	"github.com/mmsched/toolkit/internal/process"
)

const (
	// shutdownTime is how long Jupyter has to stop its kernels before it is killed.
	shutdownTime = 20 * time.Second
	pollInterval = 100 * time.Millisecond
)

// server is one start of Jupyter.
type server struct {
	jupyter jupyter
	options Options
	folder  string
	// environment is added to this process's.
	environment []string
	// runtimeDir is where Jupyter describes itself once it listens.
	runtimeDir string
	log        io.Writer
}

// run returns when the server has exited. It calls ready, with the address to
// open, once the server listens.
func (s server) run(ctx context.Context, ready func(address string)) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)

	cmd := s.jupyter.with(ctx, s.arguments()...)
	cmd.Dir = s.folder
	cmd.Env = append(cmd.Environ(), s.environment...)
	// Python's debugger, which no Go notebook uses, would greet the user with a warning.
	cmd.Env = append(cmd.Env, "PYDEVD_DISABLE_FILE_VALIDATION=1")
	cmd.Stdout, cmd.Stderr = s.log, s.log
	cmd.WaitDelay = shutdownTime
	release, err := process.StartServer(cmd)
	if err != nil {
		return err
	}
	defer release()
	exited := make(chan error, 1)
	go func() { exited <- cmd.Wait() }()

	poll := time.NewTicker(pollInterval)
	defer poll.Stop()
	for {
		select {
		case err := <-exited:
			if ctx.Err() != nil {
				return context.Cause(ctx)
			}
			if err != nil {
				return fmt.Errorf("%s stopped (%w); its messages are above", s.jupyter.name, err)
			}
			return nil
		case <-poll.C:
			info, listening := readServerInfo(s.runtimeDir)
			if !listening {
				continue
			}
			poll.Stop()
			if info.Token == "" {
				stop(errors.New("your Jupyter configuration turns the token off, which would let any user of this machine run code as you; remove that setting"))
			} else {
				ready(info.address(s.options.IP))
			}
		}
	}
}

func (s server) arguments() []string {
	args := []string{"--ip=" + s.options.IP, "--notebook-dir=" + s.folder, "--log-level=WARN"}
	if s.options.Port != 0 {
		args = append(args, "--port="+strconv.Itoa(s.options.Port), "--port-retries=0")
	}
	if s.options.NoBrowser {
		args = append(args, "--no-browser")
	}
	if isRoot() {
		args = append(args, "--allow-root")
	}
	return args
}

// serverInfo is what Jupyter writes about itself once it listens.
type serverInfo struct {
	Port    int    `json:"port"`
	Secure  bool   `json:"secure"`
	BaseURL string `json:"base_url"`
	Token   string `json:"token"`
}

func readServerInfo(runtimeDir string) (info serverInfo, listening bool) {
	folder := os.DirFS(runtimeDir)
	names, err := fs.Glob(folder, "*server-*.json")
	if err != nil || len(names) == 0 {
		return info, false
	}
	content, err := fs.ReadFile(folder, names[0])
	// A file that is half written will parse at the next look.
	listening = err == nil && json.Unmarshal(content, &info) == nil
	return info, listening
}

func (s serverInfo) address(ip string) string {
	if netip.MustParseAddr(ip).IsUnspecified() {
		ip = Loopback
	}
	address := url.URL{
		Scheme:   "http",
		Host:     net.JoinHostPort(ip, strconv.Itoa(s.Port)),
		Path:     s.BaseURL,
		RawQuery: url.Values{"token": {s.Token}}.Encode(),
	}
	if s.Secure {
		address.Scheme = "https"
	}
	return address.String()
}
