package mathml

import (
	"encoding/xml"
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"
)

var (
	decoration = regexp.MustCompile(`<annotation.*</annotation>|</?(math|semantics|mrow|mi|mn|mo|mspace)( [^>]*)?>| [a-z]+="[^"]*"`)
	arities    = map[string]int{"msub": 2, "msup": 2, "munder": 2, "mover": 2, "mfrac": 2, "mroot": 2, "msubsup": 3, "munderover": 3}
)

var examples = map[string]string{
	`a < b \le 2.5`:                       `a&lt;b≤2.5`,
	`x_i^2 - x^23`:                        `<msubsup>xi2</msubsup>−<msup>x2</msup>3`,
	`\frac12 + \dfrac{a}{b}`:              `<mfrac>12</mfrac>+<mfrac>ab</mfrac>`,
	`\sum_{k=1}^m s_k`:                    `<munderover>∑k=1m</munderover><msub>sk</msub>`,
	`\max_j \lambda \log\nolimits_2 n`:    `<munder>maxj</munder>λ<msub>log2</msub>n`,
	`\sqrt{x} \sqrt[3]{y}`:                `<msqrt>x</msqrt><mroot>y3</mroot>`,
	`\left\lceil x \middle| y \right.`:    `⌈x|y`,
	`\mathbb{R} \mathcal{J} \mathbf{a1}b`: `ℝ𝒥𝐚𝟏b`,
	`\hat c' \overset{a}{=} \not\in`:      "<mover>cˆ</mover>′<mover>=a</mover>∈\u0338",
	`\text{if $j$ <b>\%}`:                 "<mtext>if\u00a0</mtext>j<mtext>\u00a0&lt;b&gt;%</mtext>",
	"x % a comment\n + 1":                 `x+1`,
	`\operatorname{lcm} \bigl( \tag{1}`:   `lcm(<mtext>(</mtext><mtext>1</mtext><mtext>)</mtext>`,
	`\begin{cases} 0 & a \\[2pt] 1 & b \\ \end{cases}`: `{<mtable><mtr><mtd>0</mtd><mtd>a</mtd></mtr>` +
		`<mtr><mtd>1</mtd><mtd>b</mtd></mtr></mtable>`,
}

func TestConvert(t *testing.T) {
	for tex, want := range examples {
		markup, err := Convert(tex, true)
		if got := decoration.ReplaceAllString(strings.ReplaceAll(markup, "\n", ""), ""); got != want || err != nil {
			t.Errorf("%s:\n got %s, %v\nwant %s", tex, got, err, want)
		}
	}
}

func TestWhatCannotBeConvertedIsRefused(t *testing.T) {
	for tex, want := range map[string]string{
		`\weird x`:                      `unknown command \weird`,
		`\frac{a}`:                      "missing argument",
		`{a`:                            "missing }",
		`a}`:                            "unexpected }",
		`\left( a`:                      `missing \right`,
		`\left a \right)`:               "not a delimiter",
		`\begin{tikz}\end{tikz}`:        "unknown environment tikz",
		`\begin{cases} a \end{aligned}`: `missing \end{cases}`,
		`\text{\alpha}`:                 "unknown command in the text",
		`\not x`:                        `\not`,
		strings.Repeat("{", 10_000):     "nested too deeply",
	} {
		if _, err := Convert(tex, false); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.30s: got %v, want %s", tex, err, want)
		}
	}
}

// FuzzConvert holds the markup to being well formed, with each layout's number of parts.
func FuzzConvert(f *testing.F) {
	for tex := range examples {
		f.Add(tex)
	}
	f.Fuzz(func(t *testing.T, tex string) {
		markup, err := Convert(tex, false)
		if err != nil {
			return
		}
		children := []int{0}
		for decoder := xml.NewDecoder(strings.NewReader(markup)); ; {
			token, err := decoder.Token()
			if errors.Is(err, io.EOF) || err != nil && (strings.Contains(err.Error(), "illegal character") || strings.Contains(err.Error(), "UTF-8")) {
				return // HTML, unlike XML, tolerates any character
			} else if err != nil {
				t.Fatalf("%v in %s", err, markup)
			}
			switch last := len(children) - 1; token := token.(type) {
			case xml.StartElement:
				children[last]++
				children = append(children, 0)
			case xml.EndElement:
				if want := arities[token.Name.Local]; want != 0 && children[last] != want {
					t.Fatalf("%s has %d parts in %s", token.Name.Local, children[last], markup)
				}
				children = children[:last]
			}
		}
	})
}
