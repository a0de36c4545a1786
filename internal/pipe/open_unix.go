//go:build unix

package pipe

import (
	"errors"
	"io"
	"os"
	"syscall"
	"time"
)

// openWriter does not wait long for a reader: a child process can inherit the
// path of a pipe whose cell has ended.
func openWriter(path string) (file *os.File, capacity int, err error) {
	const flags = syscall.O_WRONLY | syscall.O_APPEND | syscall.O_NONBLOCK | syscall.O_CLOEXEC
	fd, err := syscall.Open(path, flags, 0)
	for tries := 0; errors.Is(err, syscall.ENXIO) && tries < 1000; tries++ {
		time.Sleep(2 * time.Millisecond)
		fd, err = syscall.Open(path, flags, 0)
	}
	if err != nil {
		return nil, 0, err
	}
	if err := syscall.SetNonblock(fd, false); err != nil {
		return nil, 0, errors.Join(err, syscall.Close(fd))
	}
	file = os.NewFile(uintptr(fd), path)
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		return file, 0, nil
	}
	return file, shrink(fd), nil
}

func openReader(path string) (stream io.ReadCloser, end func(), err error) {
	if err := syscall.Mkfifo(path, 0o600); err != nil {
		return nil, nil, err
	}
	// While this is open, opening for reading does not block, and reading does
	// not end when one of the cell's processes does.
	keeper, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil, nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, errors.Join(err, keeper.Close())
	}
	reader := &fifoReader{file: file, ended: make(chan struct{})}
	return reader, func() {
		close(reader.ended)
		reader.limitWait()
		_ = keeper.Close()
	}, nil
}

// fifoReader ends soon after its cell even if a stray process holds the pipe open.
type fifoReader struct {
	file  *os.File
	ended chan struct{}
}

func (r *fifoReader) Read(p []byte) (int, error) {
	select {
	case <-r.ended:
		r.limitWait()
	default:
	}
	n, err := r.file.Read(p)
	if errors.Is(err, os.ErrDeadlineExceeded) {
		err = io.EOF
	}
	return n, err
}

func (r *fifoReader) limitWait() { _ = r.file.SetReadDeadline(time.Now().Add(2 * time.Second)) }

func (r *fifoReader) Close() error { return r.file.Close() }
