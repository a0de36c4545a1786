// Package pipe is both ends of the protocol by which a notebook cell shows
// rich output: a stream of gob values, written to the pipe that the kernel
// names in $GONB_PIPE. GoNB defines the protocol; the toolkit's own engine
// speaks it too, so a cell cannot tell the two apart.
package pipe

import (
	"errors"
	"fmt"
	"os"
	"sync"
)

// Env is the environment variable that holds the path of a cell's pipe.
const Env = "GONB_PIPE"

// client is this process's end of the pipe. It stays open, because GoNB stops
// reading at the first end of file.
var client struct {
	sync.Mutex
	path     string
	file     *os.File
	capacity int // bytes that the pipe holds unread; 0 for a plain file
	encoder  *encoder
	err      error
}

// Connected reports whether this process is a cell whose kernel is listening.
func Connected() bool {
	client.Lock()
	defer client.Unlock()
	return connect() == nil
}

// Send shows one output and returns when the kernel has handled it, so that
// nothing is lost if the cell then ends. It is safe for concurrent use.
//
// Data maps MIME types to content: a []byte for "image/png", a string for text
// of any kind. Metadata may be nil; its values are strings, ints, float64s,
// bools and further map[string]any, as in
//
//	{"image/png": map[string]any{"width": 640, "height": 400}}
//
// The first use of a non-empty displayID makes an output and later uses
// replace it. Ids outlive the cell, so they should be unique to the process.
func Send(displayID string, data, metadata map[string]any) error {
	client.Lock()
	defer client.Unlock()
	if err := connect(); err != nil {
		return err
	}
	stream, err := client.encoder.message(displayID, data, metadata)
	if err != nil {
		return err
	}
	// The kernel decodes in order. Once it has taken in more filler than the
	// pipe and its read buffer can hold, it is done with the message.
	if client.capacity > 0 {
		const readAhead = 8 << 10
		stream = append(stream, client.encoder.filler(client.capacity+readAhead)...)
	}
	if _, err := client.file.Write(stream); err != nil {
		return fmt.Errorf("cannot send output to the notebook: %w", err)
	}
	return nil
}

func connect() error {
	path := os.Getenv(Env)
	if path == "" {
		return errors.New("not in a notebook: $" + Env + " is not set")
	}
	if path == client.path {
		return client.err
	}
	if client.file != nil {
		_ = client.file.Close()
	}
	client.path, client.encoder = path, newEncoder()
	client.file, client.capacity, client.err = openWriter(path)
	if client.err != nil {
		client.err = fmt.Errorf("cannot open the notebook's pipe %s: %w", path, client.err)
	}
	return client.err
}
