package kernel

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/go-zeromq/zmq4"
)

// patience only bounds how long a broken kernel can hang a test.
const patience = 3 * time.Minute

// TestMain makes the test binary a kernel when it is started as one.
func TestMain(m *testing.M) {
	if len(os.Args) != 4 || os.Args[1] != "kernel" {
		os.Exit(m.Run())
	}
	if err := Main(context.Background(), os.Args[3], os.Stderr); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// client is a front end with a kernel process of its own.
type client struct {
	tb             testing.TB
	process        *exec.Cmd
	temporary      string // the kernel's TMPDIR
	signer         signer
	connection     connection
	shell, control zmq4.Socket
	inbox          chan message
	early          []message
}

// message is what a test needs of any message from a kernel.
type message struct {
	kind, parent string
	Status       string
	State        string `json:"execution_state"`
	Count        int    `json:"execution_count"`
	Name, Text   string
	Ename        string
	Evalue       string
	Data         map[string]string
	Transient    map[string]string
	Matches      []string
	Start        int `json:"cursor_start"`
	End          int `json:"cursor_end"`
	Restart      bool
}

func must(tb testing.TB, err error) {
	tb.Helper()
	if err != nil {
		tb.Fatal(err)
	}
}

func freePorts(tb testing.TB, ports ...*int) {
	tb.Helper()
	for _, port := range ports {
		listener, err := net.Listen("tcp", "127.0.0.1:0")
		must(tb, err)
		defer func() { must(tb, listener.Close()) }()
		*port = listener.Addr().(*net.TCPAddr).Port
	}
}

// launch starts a kernel: this program, or the command to which a connection file is to be added.
func launch(tb testing.TB, command ...string) *client {
	tb.Helper()
	if command == nil {
		command = []string{os.Args[0], "kernel", "serve"}
	}
	c := &client{tb: tb, temporary: tb.TempDir(), signer: signer{key: []byte("key"), session: "test"}, inbox: make(chan message, 1<<12)}
	c.connection = connection{Transport: "tcp", IP: "127.0.0.1", Key: "key", Scheme: "hmac-sha256"}
	freePorts(tb, &c.connection.Shell, &c.connection.Control, &c.connection.IOPub, &c.connection.Stdin, &c.connection.Heartbeat)
	file := filepath.Join(tb.TempDir(), "kernel-1.json")
	content, err := json.Marshal(c.connection)
	must(tb, errors.Join(err, os.WriteFile(file, content, 0o600)))

	c.process = exec.CommandContext(tb.Context(), command[0], append(command[1:], file)...)
	c.process.Env = append(c.process.Environ(), "GOPROXY=off", "TMPDIR="+c.temporary)
	c.process.Cancel = func() error { return c.process.Process.Signal(syscall.SIGTERM) }
	c.process.WaitDelay = 20 * time.Second
	must(tb, c.process.Start())
	tb.Cleanup(func() { _ = c.process.Wait() })

	c.shell, c.control = c.dial(zmq4.NewDealer, c.connection.Shell), c.dial(zmq4.NewDealer, c.connection.Control)
	iopub := c.dial(zmq4.NewSub, c.connection.IOPub)
	must(tb, iopub.SetOption(zmq4.OptionSubscribe, ""))
	for _, socket := range []zmq4.Socket{c.shell, c.control, iopub} {
		go c.collect(socket)
	}
	// What is published before the subscription takes hold is lost.
	for !slices.ContainsFunc(c.early, func(m message) bool { return m.kind == "status" }) {
		id := c.send(c.shell, "kernel_info_request", object{})
		c.await(id, func(m message) bool { return m.kind == "kernel_info_reply" })
	}
	return c
}

func (c *client) dial(open func(context.Context, ...zmq4.Option) zmq4.Socket, port int) zmq4.Socket {
	socket := open(c.tb.Context(), zmq4.WithDialerRetry(20*time.Millisecond), zmq4.WithDialerMaxRetries(3000))
	must(c.tb, socket.Dial(c.connection.address(port)))
	c.tb.Cleanup(func() { _ = socket.Close() })
	return socket
}

func (c *client) collect(socket zmq4.Socket) {
	for {
		received, err := socket.Recv()
		if err != nil || len(received.Frames) == 0 {
			return
		}
		r, err := c.signer.decode(received.Frames)
		m := message{kind: r.kind}
		if err == nil {
			m.parent = messageID(received.Frames[len(r.identities)+3])
			err = json.Unmarshal(r.content, &m)
		}
		if err != nil {
			m.kind = "unreadable: " + err.Error()
		}
		c.inbox <- m
	}
}

func messageID(header []byte) string {
	var fields struct {
		ID string `json:"msg_id"`
	}
	_ = json.Unmarshal(header, &fields)
	return fields.ID
}

func (c *client) send(socket zmq4.Socket, kind string, content object) (id string) {
	return c.sendSigned(c.signer, socket, kind, content)
}

func (c *client) sendSigned(s signer, socket zmq4.Socket, kind string, content object) (id string) {
	frames, err := s.encode(nil, kind, request{header: []byte("{}")}, content)
	must(c.tb, errors.Join(err, socket.Send(zmq4.NewMsgFrom(frames...))))
	return messageID(frames[2])
}

// await takes the first answer to a request that matches, and keeps other messages for later.
func (c *client) await(id string, matches func(message) bool) message {
	c.tb.Helper()
	for timeout := time.After(patience); ; {
		if at := slices.IndexFunc(c.early, func(m message) bool { return m.parent == id && matches(m) }); at >= 0 {
			m := c.early[at]
			c.early = slices.Delete(c.early, at, at+1)
			return m
		}
		select {
		case m := <-c.inbox:
			c.early = append(c.early, m)
		case <-timeout:
			c.tb.Fatalf("no answer; the kernel has sent %+v", c.early)
		}
	}
}

func isReply(m message) bool { return strings.HasSuffix(m.kind, "_reply") }

// result returns a request's reply, and its outputs in short.
func (c *client) result(id string) (reply message, outputs []string) {
	c.tb.Helper()
	reply = c.await(id, isReply)
	for {
		m := c.await(id, func(message) bool { return true })
		switch {
		case m.State == "idle":
			return reply, outputs
		case m.kind != "status" && m.kind != "execute_input":
			outputs = append(outputs, cmp.Or(m.Name, m.kind)+": "+m.Text+m.Evalue+m.Data["text/plain"])
		}
	}
}

// submit sends a cell whose failure does not abort the next.
func (c *client) submit(code string) (id string) {
	return c.send(c.shell, "execute_request", object{"code": code, "stop_on_error": false, "silent": false, "store_history": true})
}

func (c *client) expect(id, status string, want ...string) message {
	c.tb.Helper()
	reply, outputs := c.result(id)
	if reply.Status != status || !slices.Equal(outputs, want) {
		c.tb.Errorf("got %s %q, want %s %q", reply.Status, outputs, status, want)
	}
	return reply
}
