// Package gopls asks the Go language server for completions and help.
package gopls

import (
	"context"
	"errors"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/mmsched/toolkit/internal/process"
)

// Reasons why there is no server to ask.
var (
	ErrNotInstalled = errors.New("completion and help need gopls on PATH: go install golang.org/x/tools/gopls@latest")
	ErrEnded        = errors.New("gopls has ended")
)

// Client is a running server. It is not safe for concurrent use.
type Client struct {
	rpc      *rpc
	stop     func()
	contents map[string]string // of the files that the server has been given
	version  int
}

// Place is a byte offset in one of some files, whose contents stand in for what is on disk.
type Place struct {
	Files  map[string]string
	Path   string
	Offset int
}

// Start starts a server for the module in dir. Ctx limits only the start; the caller must close the client.
func Start(ctx context.Context, dir string, env []string) (*Client, error) {
	program, err := exec.LookPath("gopls")
	if err != nil {
		return nil, ErrNotInstalled
	}
	serverIn, requests, err := os.Pipe()
	if err != nil {
		return nil, err
	}
	replies, serverOut, err := os.Pipe()
	if err != nil {
		return nil, errors.Join(err, serverIn.Close(), requests.Close())
	}
	cmd := exec.Command(program, "serve")
	cmd.Dir, cmd.Stdin, cmd.Stdout = dir, serverIn, serverOut
	// A half-typed import path must not be looked up on the network.
	cmd.Env = append(slices.Clip(env), "GOPROXY=off")
	life, end := context.WithCancel(context.WithoutCancel(ctx))
	ended := make(chan struct{})
	go func() {
		defer close(ended)
		_ = process.Run(life, cmd) // calls report ErrEnded
		_, _ = serverIn.Close(), serverOut.Close()
	}()
	c := &Client{rpc: newRPC(replies, requests), contents: map[string]string{}, stop: func() {
		_ = requests.Close()
		end()
		<-ended
		_ = replies.Close()
	}}
	if err := c.initialize(ctx, dir); err != nil {
		c.Close()
		return nil, err
	}
	return c, nil
}

func (c *Client) initialize(ctx context.Context, dir string) error {
	plainText := []string{"plaintext"}
	_, err := call[struct{}](ctx, c.rpc, "initialize", object{
		"rootUri": uri(dir),
		"capabilities": object{"textDocument": object{
			"hover":      object{"contentFormat": plainText},
			"completion": object{"completionItem": object{"documentationFormat": plainText}},
		}},
		"initializationOptions": object{
			// Jupyter replaces the word before the cursor, and filters by its prefix.
			"matcher": "CaseSensitive", "deepCompletion": false, "completeUnimported": false, "completionBudget": "0s",
			"diagnosticsTrigger": "Save",
		},
	})
	if err != nil {
		return err
	}
	return c.rpc.notify("initialized", object{})
}

// Close ends the server.
func (c *Client) Close() { c.stop() }

// Complete returns the names that could finish the word that ends at a place, the likeliest first.
func (c *Client) Complete(ctx context.Context, at Place) ([]string, error) {
	list, err := ask[struct{ Items []struct{ Label string } }](ctx, c, "textDocument/completion", at)
	var names []string
	for _, item := range list.Items {
		if !slices.Contains(names, item.Label) {
			names = append(names, item.Label)
		}
	}
	return names, err
}

// Help returns the declaration and the documentation of the name at a place,
// or else of the function whose arguments it is among, or "".
func (c *Client) Help(ctx context.Context, at Place) (string, error) {
	last, _ := utf8.DecodeLastRuneInString(at.Files[at.Path][:at.Offset])
	next, _ := utf8.DecodeRuneInString(at.Files[at.Path][at.Offset:])
	if InName(last) || InName(next) {
		hover, err := ask[struct{ Contents struct{ Value string } }](ctx, c, "textDocument/hover", at)
		if hover.Contents.Value != "" || errors.Is(err, ErrEnded) {
			return hover.Contents.Value, err
		}
	}
	help, err := ask[struct {
		Signatures []struct{ Label, Documentation string }
	}](ctx, c, "textDocument/signatureHelp", at)
	if len(help.Signatures) == 0 {
		return "", err
	}
	return strings.TrimSpace("func " + help.Signatures[0].Label + "\n" + help.Signatures[0].Documentation), nil
}

// InName reports whether a character can be part of a Go identifier.
func InName(r rune) bool { return r == '_' || unicode.IsLetter(r) || unicode.IsDigit(r) }

func ask[Result any](ctx context.Context, c *Client, method string, at Place) (result Result, err error) {
	for _, path := range slices.Sorted(maps.Keys(at.Files)) {
		if err := c.update(path, at.Files[path]); err != nil {
			return result, err
		}
	}
	before := at.Files[at.Path][:at.Offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return call[Result](ctx, c.rpc, method, object{
		"textDocument": object{"uri": uri(at.Path)},
		"position":     object{"line": strings.Count(before, "\n"), "character": len(utf16.Encode([]rune(line)))},
	})
}

func (c *Client) update(path, content string) error {
	previous, open := c.contents[path]
	c.contents[path] = content
	c.version++
	document := object{"uri": uri(path), "version": c.version}
	switch {
	case !open:
		document["languageId"], document["text"] = "go", content
		return c.rpc.notify("textDocument/didOpen", object{"textDocument": document})
	case previous != content:
		return c.rpc.notify("textDocument/didChange", object{"textDocument": document, "contentChanges": []object{{"text": content}}})
	}
	return nil
}

func uri(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}
