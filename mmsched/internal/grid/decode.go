package grid

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// ErrEncoding is wrapped by the errors that another choice of encoding may mend.
var ErrEncoding = errors.New("the text cannot be decoded")

// Decode returns data as UTF-8 whose lines end in \n. A byte-order mark decides
// the encoding, then name, then the bytes themselves. What is not Unicode is taken
// for Windows-1252, and guessed is then set.
func Decode(data []byte, name string) (text string, guessed bool, err error) {
	chosen := marked(data)
	switch {
	case chosen != nil:
	case name != "":
		if chosen, err = Encoding(name); err != nil {
			return "", false, err
		}
	default:
		if chosen = unmarked(data); chosen == nil {
			data, chosen, guessed = fromWindows1252(data), unicode.UTF8, true
		}
	}
	if chosen != unicode.UTF8 {
		if data, err = chosen.NewDecoder().Bytes(data); err != nil {
			return "", false, fmt.Errorf("%w: %w", ErrEncoding, err)
		}
	}
	// Ctrl-Z ends a file that was written under DOS.
	text = strings.TrimRight(strings.TrimLeft(string(data), "\ufeff"), "\x1a")
	if strings.ContainsRune(text, '\r') {
		text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	}
	if before, _, found := strings.Cut(text, "\x00"); found {
		return "", false, fmt.Errorf("line %d holds a zero byte, so this is not a text file or an .xlsx workbook; save it as one", 1+strings.Count(before, "\n"))
	}
	if !utf8.ValidString(text) {
		line := 1 + strings.Count(text[:strings.IndexRune(text, utf8.RuneError)], "\n")
		return "", false, fmt.Errorf("%w: line %d is not UTF-8", ErrEncoding, line)
	}
	return text, guessed, nil
}

// Encoding returns the encoding of that name, as a web browser or DOS knows it.
func Encoding(name string) (encoding.Encoding, error) {
	switch name = strings.ToLower(name); strings.ReplaceAll(name, "-", "") {
	case "cp437", "ibm437":
		return charmap.CodePage437, nil
	case "cp850", "ibm850":
		return charmap.CodePage850, nil
	case "cp932":
		name = "shift_jis"
	case "macroman":
		name = "macintosh"
	}
	found, err := htmlindex.Get(name)
	if err != nil {
		return nil, fmt.Errorf("unknown encoding %q; give a name such as utf-8, windows-1250, macintosh, cp850, shift_jis or gbk", name)
	}
	return found, nil
}

func marked(data []byte) encoding.Encoding {
	switch start := string(data[:min(len(data), 4)]); {
	case strings.HasPrefix(start, "\xef\xbb\xbf"):
		return unicode.UTF8
	case start == "\xff\xfe\x00\x00", start == "\x00\x00\xfe\xff":
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case strings.HasPrefix(start, "\xff\xfe"), strings.HasPrefix(start, "\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	}
	return nil
}

// unmarked tells UTF-16 by the zero in every other byte of digits and separators.
func unmarked(data []byte) encoding.Encoding {
	head := data[:min(len(data), 4096)]
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case zeros[1] > len(head)/8 && zeros[1] > 4*zeros[0]:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(head)/8 && zeros[0] > 4*zeros[1]:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	case utf8.Valid(data), bytes.IndexByte(head, 0) >= 0:
		return unicode.UTF8
	}
	return nil
}

// fromWindows1252 keeps the UTF-8 of a file that is mostly that, as when one line
// was added in an older editor.
func fromWindows1252(data []byte) []byte {
	wellFormed, stray := 0, 0
	for _, r := range string(data) {
		if r == utf8.RuneError {
			stray++
		} else if r >= utf8.RuneSelf {
			wellFormed++
		}
	}
	text := make([]byte, 0, len(data)+stray)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if r == utf8.RuneError || wellFormed < stray {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		text, data = utf8.AppendRune(text, r), data[size:]
	}
	return text
}
