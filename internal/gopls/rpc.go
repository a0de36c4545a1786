package gopls

import (
	"bufio"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"net/textproto"
	"strconv"
	"sync"
)

// object is a part of a message to the server.
type object = map[string]any

// rpc is as much of JSON-RPC as a client needs that asks one thing at a time.
type rpc struct {
	lastID  int
	replies chan reply // closed when the server ends

	mutex  sync.Mutex
	writer io.Writer
}

type reply struct {
	ID     json.RawMessage
	Method string // if not empty, this is the server's own request or notification
	Result json.RawMessage
	Error  *struct{ Message string }
}

func newRPC(reader io.Reader, writer io.Writer) *rpc {
	r := &rpc{writer: writer, replies: make(chan reply, 1)}
	go r.read(textproto.NewReader(bufio.NewReader(reader)))
	return r
}

func (r *rpc) read(reader *textproto.Reader) {
	defer close(r.replies)
	for {
		message, err := readMessage(reader)
		switch {
		case err != nil:
			return
		case message.Method == "":
			// A reply that nobody has taken answers a call that was given up.
			select {
			case <-r.replies:
			default:
			}
			r.replies <- message
		case message.ID != nil:
			// Not here: the server may be waiting to write.
			go func() { _ = r.write(object{"id": message.ID, "result": nil}) }()
		}
	}
}

func readMessage(reader *textproto.Reader) (message reply, err error) {
	header, err := reader.ReadMIMEHeader()
	if err != nil {
		return message, err
	}
	length, err := strconv.ParseInt(header.Get("Content-Length"), 10, 64)
	if err != nil {
		return message, err
	}
	body, err := io.ReadAll(io.LimitReader(reader.R, length))
	if err != nil {
		return message, err
	}
	err = json.Unmarshal(body, &message)
	return message, err
}

func (r *rpc) write(message object) error {
	message["jsonrpc"] = "2.0"
	body, err := json.Marshal(message)
	if err != nil {
		return err
	}
	r.mutex.Lock()
	defer r.mutex.Unlock()
	if _, err := fmt.Fprintf(r.writer, "Content-Length: %d\r\n\r\n%s", len(body), body); err != nil {
		return ErrEnded
	}
	return nil
}

func (r *rpc) notify(method string, params object) error {
	return r.write(object{"method": method, "params": params})
}

func call[Result any](ctx context.Context, r *rpc, method string, params object) (result Result, err error) {
	r.lastID++
	if err := r.write(object{"id": r.lastID, "method": method, "params": params}); err != nil {
		return result, err
	}
	for {
		select {
		case <-ctx.Done():
			return result, ctx.Err()
		case message, open := <-r.replies:
			switch {
			case !open:
				return result, ErrEnded
			case string(message.ID) != strconv.Itoa(r.lastID):
			case message.Error != nil:
				return result, fmt.Errorf("gopls: %s", message.Error.Message)
			case message.Result == nil:
				return result, nil
			default:
				err := json.Unmarshal(message.Result, &result)
				return result, err
			}
		}
	}
}
