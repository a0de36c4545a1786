package engine

import (
	"bytes"
	"crypto/rand"
	"os"
	"unicode/utf8"

	"github.com/mmsched/toolkit/internal/notebook"
)

// textStream is a pipe from a program's standard output or error that can be
// drained: we write a marker into it ourselves and wait for it to come out.
type textStream struct {
	name           string
	emit           func(notebook.Output)
	reader, writer *os.File
	marker         []byte
	drained        chan struct{} // closed when reading ends
}

func newTextStream(name string, emit func(notebook.Output)) (*textStream, error) {
	reader, writer, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	s := &textStream{name, emit, reader, writer, []byte("\x00" + rand.Text()), make(chan struct{}, 1)}
	go s.read()
	return s, nil
}

// drain returns when all that was written before has been emitted.
func (s *textStream) drain() {
	if _, err := s.writer.Write(s.marker); err == nil {
		<-s.drained
	}
}

// close does not wait for the end of the file, which a stray process can put off for ever.
func (s *textStream) close() {
	_ = s.writer.Close()
	_ = s.reader.Close()
	<-s.drained
}

func (s *textStream) read() {
	defer close(s.drained)
	chunk := make([]byte, 64<<10)
	var pending []byte
	for {
		n, err := s.reader.Read(chunk)
		pending = append(pending, chunk[:n]...)
		if before, after, found := bytes.Cut(pending, s.marker); found {
			s.send(before)
			s.drained <- struct{}{}
			pending = after
		}
		ready := len(pending) - s.unfinished(pending)
		s.send(pending[:ready])
		pending = pending[ready:]
		if err != nil {
			return
		}
	}
}

// unfinished returns how many bytes at the end of text may be the start of the marker or of a character.
func (s *textStream) unfinished(text []byte) int {
	for n := min(len(text), len(s.marker)); n > 0; n-- {
		if tail := text[len(text)-n:]; bytes.HasPrefix(s.marker, tail) || !utf8.FullRune(tail) {
			return n
		}
	}
	return 0
}

func (s *textStream) send(text []byte) {
	if len(text) > 0 {
		s.emit(notebook.NewStream(s.name, string(bytes.ToValidUTF8(text, []byte("\ufffd")))))
	}
}
