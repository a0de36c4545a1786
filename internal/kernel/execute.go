package kernel

import (
	"context"
	"errors"
	"strings"
	"sync"
	"time"

	"github.com/mmsched/toolkit/internal/engine"
	"github.com/mmsched/toolkit/internal/notebook"
)

type execution struct {
	Code         string `json:"code"`
	Silent       bool   `json:"silent"`
	StoreHistory *bool  `json:"store_history"` // true if absent
	StopOnError  *bool  `json:"stop_on_error"` // true if absent
}

const burstTime = 50 * time.Millisecond

func (k *kernel) execute(ctx context.Context, r request, e execution) object {
	if r.arrived.Before(k.failedAt) {
		return object{"status": "aborted", "execution_count": k.count}
	}
	out := &publisher{shown: map[string]bool{}, publish: func(kind string, content object) {
		if !e.Silent {
			k.publish(r, kind, content)
		}
	}}
	if !e.Silent && (e.StoreHistory == nil || *e.StoreHistory) {
		k.count++
	}
	out.publish("execute_input", object{"code": e.Code, "execution_count": k.count})
	err := k.start(ctx)
	if err == nil {
		err = k.session.Execute(ctx, k.count, e.Code, out.add)
	}
	out.flush()
	if err == nil {
		return object{"execution_count": k.count, "payload": []object{}, "user_expressions": object{}}
	}
	failure := notebook.NewError("Error", err.Error(), []string{err.Error()})
	if cellErr, ok := errors.AsType[*engine.Error](err); ok {
		failure = cellErr.Output()
	}
	reply := object{"ename": failure.ErrorName, "evalue": failure.ErrorValue, "traceback": failure.Traceback}
	out.publish("error", reply)
	reply["status"], reply["execution_count"] = "error", k.count
	if !e.Silent && (e.StopOnError == nil || *e.StopOnError) {
		// "Run all" is a burst of requests, which a quick failure could overtake.
		time.Sleep(burstTime)
		k.failedAt = time.Now()
	}
	return reply
}

// start begins the session when it is first needed, so that a reason why it
// cannot, such as a missing toolchain, shows in the notebook.
func (k *kernel) start(ctx context.Context) (err error) {
	if k.session == nil {
		k.session, err = engine.Start(ctx, engine.Options{Dir: k.options.Dir, Log: k.options.Log})
	}
	return err
}

// publisher sends one cell's outputs. It gathers text for a moment first,
// because Jupyter stops showing the output of a cell that sends too many messages.
type publisher struct {
	publish func(kind string, content object)
	shown   map[string]bool // display ids

	mutex   sync.Mutex
	pending []*pendingText
}

type pendingText struct {
	stream string
	text   strings.Builder
}

const gatherTime = 40 * time.Millisecond

func (p *publisher) add(output notebook.Output) {
	if output.Type == notebook.Stream {
		p.gather(output)
		return
	}
	p.flush()
	kind, transient := "display_data", object{}
	if id := output.DisplayID; id != "" {
		if p.shown[id] {
			kind = "update_display_data"
		}
		p.shown[id], transient["display_id"] = true, id
	}
	// On the wire, text is one string and not a list of lines.
	p.publish(kind, object{"data": object(output.Data), "metadata": output.Metadata, "transient": transient})
}

func (p *publisher) gather(output notebook.Output) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.pending) == 0 {
		time.AfterFunc(gatherTime, p.flush)
	}
	for _, pending := range p.pending {
		if pending.stream == output.Name {
			pending.text.WriteString(string(output.Text))
			return
		}
	}
	pending := &pendingText{stream: output.Name}
	pending.text.WriteString(string(output.Text))
	p.pending = append(p.pending, pending)
}

func (p *publisher) flush() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	for _, pending := range p.pending {
		p.publish("stream", object{"name": pending.stream, "text": pending.text.String()})
	}
	p.pending = nil
}
