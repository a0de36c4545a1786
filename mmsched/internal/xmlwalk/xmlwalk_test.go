package xmlwalk

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

func TestWalk(t *testing.T) {
	var got []string
	err := Walk(strings.NewReader("<a x:k='1' xmlns:x='u'>\n<b>t&amp;<!-- -->u</b>\n<b\nk='2'/></a>"), func(e *Element) error {
		got = append(got, fmt.Sprintf("%d %s/%s %q %q", e.Line, e.Parent.Name, e.Name, e.Attribute("k"), strings.TrimSpace(string(e.Text))))
		return nil
	})
	if want := []string{`2 a/b "" "t&u"`, `3 a/b "2" ""`, `1 /a "1" ""`}; err != nil || !slices.Equal(got, want) {
		t.Errorf("got %q, %v", got, err)
	}
}
