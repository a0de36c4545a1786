package show

import (
	"fmt"
	"os"
	"strings"
	"unicode"

	"github.com/mmsched/toolkit/internal/pipe"
)

// An output is one thing to show, in each form that it has. The notebook picks
// the richest that it may display.
type output struct {
	text, html, markdown string
	png                  []byte
	// width is that of the image on the page, in CSS pixels.
	width int
}

func emit(o output) {
	settleBars()
	if pipe.Connected() {
		check(o.send(""))
		return
	}
	_, err := fmt.Fprintln(os.Stdout, printable(strings.TrimSuffix(o.text, "\n")))
	check(err)
}

func (o output) send(displayID string) error {
	data := map[string]any{"text/plain": o.text}
	var metadata map[string]any
	if o.html != "" {
		data["text/html"] = o.html
	}
	if o.markdown != "" {
		data["text/markdown"] = o.markdown
	}
	if o.png != nil {
		data["image/png"] = o.png
		// With no height given, a narrow page scales the image in proportion.
		metadata = map[string]any{"image/png": map[string]any{"width": o.width}}
	}
	return pipe.Send(displayID, data, metadata)
}

// printable keeps a name from sending commands to the terminal.
func printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) && r != '\n' && r != '\t' {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ReplaceAll(s, "\r\n", "\n"))
}

// check ends the cell or the program if err is not nil.
func check(err error) {
	if err == nil {
		return
	}
	settleBars()
	if pipe.Connected() {
		panic(err)
	}
	fmt.Fprintln(os.Stderr, "error:", printable(err.Error()))
	os.Exit(1)
}
