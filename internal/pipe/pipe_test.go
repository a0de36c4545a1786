package pipe

import (
	"bytes"
	"encoding/gob"
	"path/filepath"
	"runtime"
	"strconv"
	"strings"
	"sync/atomic"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

// listen connects this process to a new pipe, and returns what closes both ends.
func listen(t *testing.T, handle func(Message)) (finish func()) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "pipe")
	listener, err := Listen(path, handle)
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv(Env, path)
	return func() {
		_ = client.file.Close()
		if err := listener.Close(); err != nil {
			t.Fatal(err)
		}
	}
}

func TestEveryKindOfValueArrives(t *testing.T) {
	want := []Message{
		{Data: map[string]any{"text/plain": "", "text/html": "<b>é</b>"}, Metadata: map[string]any{}},
		{
			Data: map[string]any{"image/png": bytes.Repeat([]byte{0, 200, 7}, 100_000)},
			Metadata: map[string]any{
				"image/png": map[string]any{"width": 640, "shift": -129, "zero": 0, "scale": 0.1},
				"yes":       true, "no": false,
			},
			DisplayID: "figure",
		},
	}
	var got []Message
	finish := listen(t, func(m Message) { got = append(got, m) })
	if !Connected() {
		t.Fatal("not connected")
	}
	if err := Send("", map[string]any{"text/plain": struct{}{}}, nil); err == nil {
		t.Error("a struct was sent")
	}
	for _, m := range want {
		if err := Send(m.DisplayID, m.Data, m.Metadata); err != nil {
			t.Fatal(err)
		}
	}
	finish()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestSendReturnsAfterTheKernelHasHandledTheMessage(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there the pipe is a file, which loses nothing and so is not flushed")
	}
	var handled atomic.Int64
	defer listen(t, func(Message) {
		time.Sleep(200 * time.Microsecond)
		handled.Add(1)
	})()
	for sent := int64(1); sent <= 200; sent++ {
		if err := Send("", map[string]any{"text/plain": "x"}, nil); err != nil {
			t.Fatal(err)
		}
		if handled.Load() != sent {
			t.Fatalf("sent %d, handled %d", sent, handled.Load())
		}
	}
}

func TestWritersShareAStream(t *testing.T) {
	var stream bytes.Buffer
	standard, first, second := gob.NewEncoder(&stream), newEncoder(), newEncoder()
	var want, got []string
	for round := range 3 {
		id := strconv.Itoa(round)
		if err := standard.Encode(Message{DisplayID: id, Metadata: map[string]any{"n": 1}}); err != nil {
			t.Fatal(err)
		}
		for _, e := range []*encoder{first, second} {
			message, err := e.message(id, nil, map[string]any{"image/png": map[string]any{"width": 1}})
			if err != nil {
				t.Fatal(err)
			}
			stream.Write(append(message, e.filler(10)...))
		}
		want = append(want, id, id, id)
	}
	if err := Receive(&stream, func(m Message) { got = append(got, m.DisplayID) }); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(want, got); diff != "" {
		t.Error(diff)
	}
}

func TestGarbageIsReportedAndDrained(t *testing.T) {
	stream := strings.NewReader(strings.Repeat("\x02\x7f\x01", 10_000))
	if err := Receive(stream, func(Message) { t.Error("garbage was handled") }); err == nil || stream.Len() > 0 {
		t.Errorf("error %v with %d bytes unread", err, stream.Len())
	}
}

func TestOutsideANotebook(t *testing.T) {
	for _, path := range []string{"", filepath.Join(t.TempDir(), "gone")} {
		t.Setenv(Env, path)
		if Connected() || Send("", nil, nil) == nil {
			t.Errorf("connected to %q", path)
		}
	}
}
