//go:build !unix

package pipe

import (
	"errors"
	"io"
	"os"
	"time"
)

// Without FIFOs, the pipe is a plain file that the kernel follows as it grows.

func openWriter(path string) (file *os.File, capacity int, err error) {
	file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	return file, 0, err
}

func openReader(path string) (stream io.ReadCloser, end func(), err error) {
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE|os.O_EXCL, 0o600)
	if err != nil {
		return nil, nil, err
	}
	reader := &follower{file: file, ended: make(chan struct{})}
	return reader, func() { close(reader.ended) }, nil
}

type follower struct {
	file  *os.File
	ended chan struct{}
}

func (f *follower) Read(p []byte) (int, error) {
	for {
		if n, err := f.file.Read(p); !errors.Is(err, io.EOF) {
			return n, err
		}
		select {
		case <-f.ended:
			return f.file.Read(p)
		case <-time.After(5 * time.Millisecond):
		}
	}
}

func (f *follower) Close() error { return f.file.Close() }
