package kernel

import (
	"cmp"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"net"
	"os"
	"strconv"

	"github.com/go-zeromq/zmq4"
)

// connection is the file in which Jupyter tells a kernel where to listen.
type connection struct {
	Transport string `json:"transport"`
	IP        string `json:"ip"`
	Key       string `json:"key"`
	Scheme    string `json:"signature_scheme"`
	Shell     int    `json:"shell_port"`
	Control   int    `json:"control_port"`
	IOPub     int    `json:"iopub_port"`
	Stdin     int    `json:"stdin_port"`
	Heartbeat int    `json:"hb_port"`
}

func readConnection(path string) (c connection, err error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return c, err
	}
	if err := json.Unmarshal(content, &c); err != nil {
		return c, fmt.Errorf("%s is not a Jupyter connection file: %w", path, err)
	}
	switch {
	case min(c.Shell, c.Control, c.IOPub, c.Stdin, c.Heartbeat) <= 0:
		return c, fmt.Errorf("%s is not a Jupyter connection file: it lacks a port", path)
	case c.Key != "" && c.Scheme != "hmac-sha256":
		return c, fmt.Errorf("%s: the signature scheme %q is not supported; use hmac-sha256", path, c.Scheme)
	}
	c.IP = cmp.Or(c.IP, "127.0.0.1")
	return c, nil
}

func (c connection) address(port int) string {
	if c.Transport == "ipc" {
		return fmt.Sprintf("ipc://%s-%d", c.IP, port)
	}
	return "tcp://" + net.JoinHostPort(c.IP, strconv.Itoa(port))
}

// sockets are the five channels of the protocol. Nothing asks for input, but clients connect to stdin all the same.
type sockets struct{ shell, control, iopub, stdin, heartbeat zmq4.Socket }

func (c connection) listen(ctx context.Context, logger *log.Logger) (sockets, error) {
	logged := zmq4.WithLogger(logger)
	s := sockets{
		shell: zmq4.NewRouter(ctx, logged), control: zmq4.NewRouter(ctx, logged), iopub: zmq4.NewPub(ctx, logged),
		stdin: zmq4.NewRouter(ctx, logged), heartbeat: zmq4.NewRouter(ctx, logged),
	}
	for socket, port := range map[zmq4.Socket]int{
		s.shell: c.Shell, s.control: c.Control, s.iopub: c.IOPub, s.stdin: c.Stdin, s.heartbeat: c.Heartbeat,
	} {
		if err := socket.Listen(c.address(port)); err != nil {
			s.close()
			return s, err
		}
	}
	return s, nil
}

func (s sockets) close() {
	for _, socket := range []zmq4.Socket{s.shell, s.control, s.iopub, s.stdin, s.heartbeat} {
		_ = socket.Close() // it only reports clients that had left already
	}
}
