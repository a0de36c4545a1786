// Package kernel is a Jupyter kernel on package engine, for machines where
// GoNB cannot be had. It has no widgets, WASM or input prompts.
//
// The protocol is https://jupyter-client.readthedocs.io/en/stable/messaging.html.
package kernel

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"io"
	"log"
	"os"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/go-zeromq/zmq4"

	"github.com/mmsched/toolkit/internal/engine"
	"github.com/mmsched/toolkit/internal/gopls"
	"github.com/mmsched/toolkit/internal/version"
)

// Options configure a kernel.
type Options struct {
	// Dir is where cells run. Empty means the current folder, which Jupyter makes the notebook's.
	Dir string
	// Log receives notes on dropped messages and on downloads.
	Log io.Writer
	// Interrupts, if not nil, stops the running cell at each value, as an interrupt request does.
	Interrupts <-chan os.Signal
}

type kernel struct {
	options Options
	log     *log.Logger
	signer  signer
	sockets sockets
	stop    context.CancelFunc

	// These belong to the goroutine that serves the shell channel.
	session  *engine.Session
	gopls    *gopls.Client
	count    int
	failedAt time.Time // cells that arrived before this were queued behind a failure

	mutex     sync.Mutex
	interrupt context.CancelFunc // of the request being served
}

// Serve runs a kernel as a connection file describes it, until it is asked to
// shut down or ctx ends. It leaves no process or temporary file behind.
func Serve(ctx context.Context, connectionFile string, options Options) error {
	c, err := readConnection(connectionFile)
	if err != nil {
		return err
	}
	if options.Log == nil {
		options.Log = io.Discard
	}
	k := &kernel{
		options: options, log: log.New(options.Log, "mmsched kernel: ", 0),
		signer: signer{[]byte(c.Key), rand.Text()}, interrupt: func() {},
	}
	// The sockets outlive ctx, so that a cell that it stops is still answered.
	if k.sockets, err = c.listen(context.WithoutCancel(ctx), k.log); err != nil {
		return err
	}
	defer k.sockets.close()
	ctx, k.stop = context.WithCancel(ctx)
	defer k.stop()

	go k.echo(ctx)
	go k.serveControl(ctx, k.receive(ctx, k.sockets.control))
	k.serveShell(ctx, k.receive(ctx, k.sockets.shell))
	if k.gopls != nil {
		k.gopls.Close()
	}
	if k.session != nil {
		return k.session.Close()
	}
	return nil
}

func (k *kernel) echo(ctx context.Context) {
	for ctx.Err() == nil {
		if ping, err := k.sockets.heartbeat.Recv(); err == nil {
			_ = k.sockets.heartbeat.Send(ping) // a client that has left needs no answer
		}
	}
}

// receive delivers the well-formed, rightly signed requests that reach a socket.
func (k *kernel) receive(ctx context.Context, socket zmq4.Socket) <-chan request {
	requests := make(chan request, 1024)
	go func() {
		for ctx.Err() == nil {
			message, err := socket.Recv()
			if err != nil {
				continue
			}
			r, err := k.signer.decode(message.Frames)
			if err != nil {
				k.log.Printf("dropped a message: %v", err)
				continue
			}
			select {
			case requests <- r:
			case <-ctx.Done():
			}
		}
	}()
	return requests
}

func (k *kernel) serveControl(ctx context.Context, requests <-chan request) {
	for {
		select {
		case <-ctx.Done():
			return
		case <-k.options.Interrupts:
			k.interruptNow()
		case r := <-requests:
			k.answer(k.sockets.control, r, func() object { return k.general(r) })
		}
	}
}

func (k *kernel) serveShell(ctx context.Context, requests <-chan request) {
	for ctx.Err() == nil {
		select {
		case <-ctx.Done():
		case r := <-requests:
			interruptible, cancel := context.WithCancel(ctx)
			k.mutex.Lock()
			k.interrupt = cancel
			k.mutex.Unlock()
			k.answer(k.sockets.shell, r, func() object { return k.shell(interruptible, r) })
			cancel()
		}
	}
}

func (k *kernel) interruptNow() {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.interrupt()
}

// answer sends what handle returns, unless that is nil, between a busy and an idle status.
func (k *kernel) answer(socket zmq4.Socket, r request, handle func() object) {
	k.publish(r, "status", object{"execution_state": "busy"})
	if reply := handle(); reply != nil {
		if reply["status"] == nil {
			reply["status"] = "ok"
		}
		k.send(socket, r.identities, strings.TrimSuffix(r.kind, "_request")+"_reply", r, reply)
	}
	k.publish(r, "status", object{"execution_state": "idle"})
	if r.kind == "shutdown_request" {
		k.stop()
	}
}

func (k *kernel) shell(ctx context.Context, r request) object {
	switch r.kind {
	case "execute_request":
		return handle(ctx, r, func(ctx context.Context, e execution) object { return k.execute(ctx, r, e) })
	case "complete_request":
		return handle(ctx, r, k.complete)
	case "inspect_request":
		return handle(ctx, r, k.inspect)
	case "is_complete_request":
		return handle(ctx, r, isComplete)
	case "history_request":
		return object{"history": []string{}}
	case "comm_info_request":
		return object{"comms": object{}}
	}
	return k.general(r)
}

// handle gives a request's content to its handler.
func handle[Content any](ctx context.Context, r request, handler func(context.Context, Content) object) object {
	var content Content
	if err := json.Unmarshal(r.content, &content); err != nil {
		return object{"status": "error", "ename": "BadRequest", "evalue": err.Error(), "traceback": []string{err.Error()}}
	}
	return handler(ctx, content)
}

// general answers the requests that may come on either channel.
func (k *kernel) general(r request) object {
	switch r.kind {
	case "kernel_info_request":
		return object{
			"protocol_version": protocolVersion, "implementation": "mmsched", "implementation_version": version.String(),
			"banner":        "Go cells in GoNB's dialect; %help lists the directives.",
			"language_info": object{"name": "go", "version": runtime.Version(), "mimetype": "text/x-go", "file_extension": ".go"},
			"help_links":    []object{{"text": "Go", "url": "https://go.dev/doc/"}},
		}
	case "interrupt_request":
		k.interruptNow()
		return object{}
	case "shutdown_request":
		// It is Jupyter that restarts a kernel, once it has ended.
		var content struct{ Restart bool }
		_ = json.Unmarshal(r.content, &content)
		return object{"restart": content.Restart}
	}
	return nil
}

func (k *kernel) publish(parent request, kind string, content object) {
	k.send(k.sockets.iopub, [][]byte{[]byte(kind)}, kind, parent, content)
}

func (k *kernel) send(socket zmq4.Socket, route [][]byte, kind string, parent request, content object) {
	frames, err := k.signer.encode(route, kind, parent, content)
	if err == nil {
		err = socket.Send(zmq4.NewMsgFrom(frames...))
	}
	if err != nil {
		k.log.Printf("cannot send %s: %v", kind, err)
	}
}
