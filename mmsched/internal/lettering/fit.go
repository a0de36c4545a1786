package lettering

import (
	"strings"

	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

// Wrap breaks s at spaces into lines no wider than width, and shortens words
// that are wider still.
func Wrap(style text.Style, s string, width vg.Length) string {
	if style.Width(s) <= width {
		return s
	}
	var lines []string
	for paragraph := range strings.SplitSeq(s, "\n") {
		line := ""
		for word := range strings.FieldsSeq(paragraph) {
			if longer := line + " " + word; line != "" && style.Width(longer) <= width {
				line = longer
				continue
			}
			if line != "" {
				lines = append(lines, line)
			}
			line = Shorten(style, word, width)
		}
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

// Shorten puts s on one line no wider than width. It cuts out the middle, since
// similar names tend to differ at their ends.
func Shorten(style text.Style, s string, width vg.Length) string {
	s = strings.ReplaceAll(s, "\n", " ")
	if style.Width(s) <= width {
		return s
	}
	const mostThatFit = 300
	letters := []rune(s)
	for kept := min(len(letters)-1, mostThatFit); kept > 0; kept-- {
		short := string(letters[:(kept+1)/2]) + "…" + string(letters[len(letters)-kept/2:])
		if style.Width(short) <= width {
			return short
		}
	}
	return "…"
}

// ShortenAll shortens each name, except where that would make two different
// names look the same.
func ShortenAll(style text.Style, names []string, width vg.Length) []string {
	short := make([]string, len(names))
	source := make(map[string]string, len(names))
	ambiguous := map[string]bool{}
	for i, name := range names {
		short[i] = Shorten(style, name, width)
		if other, taken := source[short[i]]; taken && other != name {
			ambiguous[short[i]] = true
		}
		source[short[i]] = name
	}
	for i, name := range names {
		if ambiguous[short[i]] {
			short[i] = Shorten(style, name, 3*width)
		}
	}
	return short
}
