package formula

import "testing"

func TestEscape(t *testing.T) {
	for text, want := range map[string]string{
		"=A1": "'=A1", "+1": "'+1", "-x": "'-x", "@x": "'@x", "\t=1": "'\t=1", "  =1": "'  =1", "'=A1": "''=A1", "'tis": "'tis", "a=b": "a=b", "": "", "'": "'",
	} {
		if got := Escape(text); got != want || Unescape(got) != text {
			t.Errorf("Escape(%q) = %q, and back %q", text, got, Unescape(got))
		}
	}
}
