package engine

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"sync"

	"github.com/mmsched/toolkit/internal/notebook"
	"github.com/mmsched/toolkit/internal/pipe"
	"github.com/mmsched/toolkit/internal/process"
)

// Limits on one program's output, far above what a browser shows well, so that
// a loop that prints for ever ends before memory does.
const (
	maxText    = 16 << 20
	maxDisplay = 256 << 20
)

func (s *Session) runProgram(ctx context.Context, executable string, args []string, emit func(notebook.Output)) error {
	cmd := exec.Command(executable, args...)
	cmd.Dir, cmd.Env = s.dir, s.environ(s.dir)
	filter := &crashFilter{emit: emit}
	err := s.capture(ctx, cmd, filter.add)
	if _, ok := errors.AsType[*exec.ExitError](err); ok {
		return filter.explain(err)
	}
	filter.release()
	return err
}

// capture runs cmd within the limits and emits its text and its rich output in
// the order in which it produced them.
func (s *Session) capture(ctx context.Context, cmd *exec.Cmd, emit func(notebook.Output)) error {
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	if limit := s.options.Timeout; limit > 0 {
		var cancel func()
		ctx, cancel = context.WithTimeoutCause(ctx, limit,
			newError("Timeout", position{}, fmt.Sprintf("still running after %v; --timeout gives it longer", limit)))
		defer cancel()
	}
	meter := &meter{emit: emit, stop: stop, shown: map[string]bool{}}
	stdout, err := newTextStream(notebook.Stdout, meter.add)
	if err != nil {
		return err
	}
	defer stdout.close()
	stderr, err := newTextStream(notebook.Stderr, meter.add)
	if err != nil {
		return err
	}
	defer stderr.close()

	pipePath := filepath.Join(s.temporary, "pipe")
	listener, err := pipe.Listen(pipePath, func(m pipe.Message) {
		// The sender waits for this function, so the streams hold only what it printed before.
		stdout.drain()
		stderr.drain()
		meter.add(notebook.NewDisplay(m.DisplayID, m.Data, m.Metadata))
	})
	if err != nil {
		return err
	}
	cmd.Stdout, cmd.Stderr = stdout.writer, stderr.writer
	cmd.Env = append(cmd.Env, pipe.Env+"="+pipePath)
	err = process.Run(ctx, cmd)
	pipeErr := errors.Join(listener.Close(), os.Remove(pipePath))
	stdout.drain()
	stderr.drain()
	switch {
	case meter.exceeded() != nil:
		return meter.exceeded()
	case err != nil:
		return err
	}
	return pipeErr
}

// meter passes outputs on one at a time, and stops a program that has too many.
type meter struct {
	mutex         sync.Mutex
	emit          func(notebook.Output)
	stop          func(error)
	text, display int
	shown         map[string]bool
	err           error
}

func (m *meter) add(output notebook.Output) {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	m.text += len(output.Text)
	if output.Type == notebook.Display && !m.shown[output.DisplayID] {
		const overhead = 16 << 10 // what the pipe's decoder keeps of a message
		m.display += overhead
		for mime := range output.Data {
			content, _ := output.Data.Content(mime)
			m.display += len(content)
		}
		m.shown[output.DisplayID] = output.DisplayID != ""
	}
	if m.text <= maxText && m.display <= maxDisplay {
		m.emit(output)
	} else if m.err == nil {
		m.err = newError("OutputLimit", position{}, fmt.Sprintf(
			"stopped after more than %d MiB of text or %d MiB of rich output; write that much to a file", maxText>>20, maxDisplay>>20))
		m.stop(m.err)
	}
}

func (m *meter) exceeded() error {
	m.mutex.Lock()
	defer m.mutex.Unlock()
	return m.err
}
