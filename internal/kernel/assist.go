package kernel

import (
	"context"
	"errors"
	"strings"
	"time"
	"unicode/utf8"

	"github.com/mmsched/toolkit/internal/engine"
	"github.com/mmsched/toolkit/internal/gopls"
)

// assistTime allows for gopls's first look at the toolkit, yet frees the kernel if gopls hangs.
const assistTime = time.Minute

// question is a cell being edited, with its cursor in code points.
type question struct {
	Code   string `json:"code"`
	Cursor int    `json:"cursor_pos"`
}

// before returns the code up to the cursor.
func (q question) before() string {
	runes := []rune(q.Code)
	return string(runes[:max(0, min(q.Cursor, len(runes)))])
}

func (k *kernel) complete(ctx context.Context, q question) object {
	before := q.before()
	stem := strings.TrimRightFunc(before, gopls.InName)
	matches := []string{}
	// A front end can show no reason why there are no matches.
	_ = k.ask(ctx, q, func(ctx context.Context, at gopls.Place) error {
		found, err := k.gopls.Complete(ctx, at)
		matches = append(matches, found...)
		return err
	})
	return object{
		"matches": matches, "metadata": object{},
		"cursor_start": utf8.RuneCountInString(stem), "cursor_end": utf8.RuneCountInString(before),
	}
}

func (k *kernel) inspect(ctx context.Context, q question) object {
	help := ""
	if err := k.ask(ctx, q, func(ctx context.Context, at gopls.Place) (err error) {
		help, err = k.gopls.Help(ctx, at)
		return err
	}); errors.Is(err, gopls.ErrNotInstalled) {
		help = err.Error()
	}
	if help == "" {
		return object{"found": false, "data": object{}, "metadata": object{}}
	}
	return object{"found": true, "data": object{"text/plain": help}, "metadata": object{}}
}

// ask puts a question about the cell to gopls, which it starts if need be.
func (k *kernel) ask(ctx context.Context, q question, put func(context.Context, gopls.Place) error) error {
	ctx, cancel := context.WithTimeout(ctx, assistTime)
	defer cancel()
	err := k.start(ctx)
	if err == nil && k.gopls == nil {
		dir, env := k.session.Workspace()
		k.gopls, err = gopls.Start(ctx, dir, env)
	}
	if err != nil {
		return err
	}
	draft, err := k.session.Draft(ctx, q.Code, len(q.before()))
	if err != nil || draft.Cursor < 0 {
		return err
	}
	if err = put(ctx, gopls.Place{Files: draft.Files, Path: draft.Path, Offset: draft.Cursor}); errors.Is(err, gopls.ErrEnded) {
		k.log.Print(err)
		k.gopls.Close()
		k.gopls = nil
	}
	return err
}

func isComplete(_ context.Context, q question) object {
	switch unfinished, err := engine.CheckSyntax(q.Code); {
	case unfinished:
		return object{"status": "incomplete", "indent": "\t"}
	case err != nil:
		return object{"status": "invalid"}
	}
	return object{"status": "complete"}
}
