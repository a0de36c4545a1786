package pipe

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
)

// Message is one output of a cell. Send describes the fields.
type Message struct {
	Data      map[string]any
	Metadata  map[string]any
	DisplayID string
}

// Receive hands each message of a stream to handle, in order. It reads to the
// end even after an error, so that the writer never blocks.
func Receive(stream io.Reader, handle func(Message)) error {
	gob.Register(map[string]any{})
	decoder := gob.NewDecoder(stream)
	for {
		var message Message
		err := decoder.Decode(&message)
		// A stream ends in filler, which to gob is a type that lacks its value.
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return nil
		}
		if err != nil {
			_, _ = io.Copy(io.Discard, stream)
			return fmt.Errorf("cannot decode the cell's rich output: %w", err)
		}
		handle(message)
	}
}

// Listener is the kernel's end of one cell's pipe.
type Listener struct {
	end  func()
	done chan error
}

// Listen makes a pipe at path, for a cell's $GONB_PIPE, and calls handle from
// one goroutine for each message sent to it.
func Listen(path string, handle func(Message)) (*Listener, error) {
	stream, end, err := openReader(path)
	if err != nil {
		return nil, fmt.Errorf("cannot make a pipe for the cell's output: %w", err)
	}
	listener := &Listener{end: end, done: make(chan error, 1)}
	go func() {
		err := Receive(stream, handle)
		listener.done <- errors.Join(err, stream.Close())
	}()
	return listener, nil
}

// Close waits until all that was sent has been handled. Call it once, when the
// cell has ended. The file at the pipe's path is the caller's to remove.
func (l *Listener) Close() error {
	l.end()
	return <-l.done
}
