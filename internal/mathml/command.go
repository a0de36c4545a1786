package mathml

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"strings"
)

// command reads a command that takes arguments.
func (p *parser) command(name string) atom {
	if font, ok := fonts[name]; ok {
		outer := p.font
		p.font = font
		defer func() { p.font = outer }()
		return atom{markup: p.argument()}
	}
	if accent, ok := accents[name]; ok {
		return atom{markup: element(`mover accent="true"`, p.argument(), accent)}
	}
	if style, ok := textStyles[name]; ok {
		return atom{markup: p.text(style)}
	}
	if size, ok := sizes[strings.TrimRight(name, "lrm")]; ok {
		return atom{markup: element(`mo stretchy="true" symmetric="true" lspace="0" rspace="0" minsize="`+size+`" maxsize="`+size+`"`, p.delimiter())}
	}
	switch name {
	case `\operatorname`:
		limits := p.accept("*")
		return function(html.EscapeString(unescape(p.verbatim())), limits)
	case `\underbrace`:
		return atom{markup: element("munder", p.argument(), "<mo>⏟</mo>"), limits: true}
	case `\overbrace`:
		return atom{markup: element("mover", p.argument(), "<mo>⏞</mo>"), limits: true}
	}
	return atom{markup: p.layout(name)}
}

func (p *parser) layout(name string) string {
	switch name {
	case `\frac`:
		return element("mfrac", p.argument(), p.argument())
	case `\dfrac`:
		return element(`mfrac displaystyle="true"`, p.argument(), p.argument())
	case `\tfrac`:
		return element(`mfrac displaystyle="false"`, p.argument(), p.argument())
	case `\binom`:
		return fenced("(", element(`mfrac linethickness="0"`, p.argument(), p.argument()), ")")
	case `\sqrt`:
		if !p.accept("[") {
			return element("msqrt", p.argument())
		}
		degree := p.row("]")
		p.expect("]")
		return element("mroot", p.argument(), degree)
	case `\left`:
		left, inside := p.delimiter(), p.row()
		p.expect(`\right`)
		return fenced(left, inside, p.delimiter())
	case `\middle`:
		return element(`mo stretchy="true"`, p.delimiter())
	case `\overset`, `\stackrel`:
		above := p.argument()
		return element("mover", p.argument(), above)
	case `\underset`:
		below := p.argument()
		return element("munder", p.argument(), below)
	case `\overline`, `\bar`: // some fonts draw the bar accent too thin to see
		return element(`mrow style="border-top:.06em solid;padding-top:.1em"`, p.argument())
	case `\underline`:
		return element(`mrow style="border-bottom:.06em solid;padding-bottom:.1em"`, p.argument())
	case `\boxed`:
		return element(`mrow style="border:.06em solid;padding:.3em"`, p.argument())
	case `\phantom`:
		return element("mphantom", p.argument())
	case `\not`:
		relation, ok := strings.CutSuffix(p.argument(), "</mo>")
		if !ok {
			p.fail(errors.New(`\not needs a relation`))
		}
		return relation + "\u0338</mo>"
	case `\pmod`:
		return element("mrow", space("1"), "<mtext>(mod\u00a0</mtext>", p.argument(), "<mtext>)</mtext>")
	case `\tag`:
		return element("mrow", space("2"), "<mtext>(</mtext>", p.text(""), "<mtext>)</mtext>")
	case `\substack`:
		p.expect("{")
		defer p.expect("}")
		return table(p.cells(), environment{align: "c", gap: "0"})
	case `\begin`:
		return p.environment()
	}
	p.fail(fmt.Errorf("unknown command %s", name))
	return ""
}

func fenced(left, inside, right string) string {
	fence := func(symbol, form string) string {
		if symbol == "" {
			return ""
		}
		return element(`mo stretchy="true" symmetric="true" lspace="0" rspace="0" form="`+form+`"`, symbol)
	}
	return element("mrow", fence(left, "prefix"), inside, fence(right, "postfix"))
}

func (p *parser) delimiter() string {
	token := p.next()
	for _, set := range []map[string]string{openers, closers, bars} {
		if symbol, ok := set[token]; ok {
			return symbol
		}
	}
	if token != "." {
		p.fail(fmt.Errorf("%q is not a delimiter", token))
	}
	return ""
}

// verbatim reads a group as it is written.
func (p *parser) verbatim() string {
	p.expect("{")
	depth := 1
	for i := 0; i < len(p.rest); i++ {
		switch p.rest[i] {
		case '\\':
			i++
		case '{':
			depth++
		case '}':
			if depth--; depth == 0 {
				text := p.rest[:i]
				p.rest = p.rest[i+1:]
				return text
			}
		}
	}
	p.fail(errors.New("missing }"))
	return ""
}

var (
	unescape = strings.NewReplacer(`\%`, "%", `\_`, "_", `\&`, "&", `\#`, "#", `\{`, "{", `\}`, "}", `\$`, "$",
		`\,`, "\u2009", `\ `, "\u00a0", "~", "\u00a0", " ", "\u00a0", "\n", "\u00a0", "{", "", "}", "").Replace
	innerFormula = regexp.MustCompile(`\\\$|\$[^$]+\$`)
)

// text reads words, which may hold formulas of their own.
func (p *parser) text(style string) string {
	tag := "mtext"
	if style != "" {
		tag += ` style="` + style + `"`
	}
	words := func(text string) string {
		if text = unescape(text); strings.Contains(text, `\`) {
			p.fail(fmt.Errorf("unknown command in the text %s", text))
		}
		return element(tag, html.EscapeString(text))
	}
	source, from := p.verbatim(), 0
	var parts []string
	for _, match := range innerFormula.FindAllStringIndex(source, -1) {
		if source[match[0]] == '$' {
			inner := &parser{rest: source[match[0]+1:match[1]-1] + "}", depth: p.depth}
			parts = append(parts, words(source[from:match[0]]), inner.row())
			if inner.expect("}"); inner.err != nil {
				p.fail(inner.err)
			}
			from = match[1]
		}
	}
	return element("mrow", append(parts, words(source[from:]))...)
}
