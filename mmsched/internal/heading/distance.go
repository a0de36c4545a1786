package heading

import (
	"strings"
	"unicode"
)

// distance counts the insertions, deletions, replacements and swaps of neighbours
// that turn a into b.
func distance(a, b string) int {
	beforeLast, last, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := 1; i <= len(a); i++ {
		beforeLast, last, row = last, row, beforeLast
		row[0] = i
		for j := 1; j <= len(b); j++ {
			row[j] = min(last[j], row[j-1], last[j-1]) + 1
			if a[i-1] == b[j-1] {
				row[j] = min(row[j], last[j-1])
			}
			if i > 1 && j > 1 && a[i-1] == b[j-2] && a[i-2] == b[j-1] {
				row[j] = min(row[j], beforeLast[j-2]+1)
			}
		}
	}
	return row[len(b)]
}

// Closest returns the choice that text is most likely a slip for, or "".
func Closest(text string, choices []string) string {
	if len(text) > maxLength {
		return ""
	}
	best, least := "", 2+len(text)/8
	for _, choice := range choices {
		if typos := distance(Key(text), Key(choice)); typos < least {
			best, least = choice, typos
		}
	}
	return best
}

// IsTypo reports whether two words are one slip apart. It is false for short words
// and for a series such as modeA and modeB, which are meant to be alike.
func IsTypo(a, b string) bool {
	isWord := func(text string) bool {
		return len(text) >= 5 && len(text) <= 30 && !strings.ContainsFunc(text[1:], func(r rune) bool { return !unicode.IsLower(r) })
	}
	return isWord(a) && isWord(b) && a[:len(a)-1] != b[:len(b)-1] && distance(a, b) == 1
}
