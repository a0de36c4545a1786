// Package mathml converts the TeX of notebooks' formulas to MathML, which
// browsers draw with no script and no network. It knows the subset that
// lecture notes use, and refuses the rest rather than guess.
package mathml

import (
	"errors"
	"fmt"
	"html"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Convert returns the math element for a formula, set on a line of its own if display is true.
func Convert(tex string, display bool) (string, error) {
	p := &parser{rest: tex}
	body := p.lines()
	if token := p.next(); token != "" {
		p.fail(fmt.Errorf("unexpected %s", token))
	}
	if p.err != nil {
		return "", p.err
	}
	attributes := ""
	if display {
		attributes = ` display="block"`
	}
	annotation := `<annotation encoding="application/x-tex">` + html.EscapeString(strings.TrimSpace(tex)) + "</annotation>"
	return "<math" + attributes + "><semantics>" + body + annotation + "</semantics></math>", nil
}

const maxDepth = 100

// parser descends through the formula. After an error it has nothing left to read.
type parser struct {
	rest  string
	font  string
	depth int
	err   error
}

// atom is the markup of something that can take scripts.
type atom struct {
	markup   string
	limits   bool // its scripts go under and over it
	function bool // it is a name such as max, set off by thin spaces
}

var (
	tokenPattern  = regexp.MustCompile(`^(?s:\s|%[^\n]*)*(\\[a-zA-Z]+|\\(?s:.)|(?s:.)|$)`)
	loneOperator  = regexp.MustCompile(`^<mrow><mo>[^<]*</mo></mrow>$`)
	numberPattern = regexp.MustCompile(`^\d*(?:\.\d+)?`)
)

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
}

func (p *parser) peek() string { return tokenPattern.FindStringSubmatch(p.rest)[1] }

func (p *parser) next() string {
	match := tokenPattern.FindStringSubmatch(p.rest)
	p.rest = p.rest[len(match[0]):]
	return match[1]
}

func (p *parser) accept(token string) bool {
	return p.peek() == token && p.next() == token
}

func (p *parser) expect(token string) {
	if !p.accept(token) {
		p.fail(fmt.Errorf("missing %s", token))
	}
}

func element(name string, children ...string) string {
	tag, _, _ := strings.Cut(name, " ")
	return "<" + name + ">" + strings.Join(children, "") + "</" + tag + ">"
}

var rowEnds = []string{"", "}", "&", `\\`, `\end`, `\right`}

// row reads up to the end of a group, a table cell or the formula, or to one of more.
func (p *parser) row(more ...string) string {
	var items []string
	previous := ""
	for token := p.peek(); !slices.Contains(rowEnds, token) && !slices.Contains(more, token); token = p.peek() {
		if style, ok := styles[token]; ok {
			p.next()
			items = append(items, element(`mstyle scriptlevel="0" displaystyle="`+style+`"`, p.nested(func() string { return p.row(more...) })))
			break
		}
		a := p.scripted()
		switch {
		case a.function && len(items) > 0 && (!strings.HasPrefix(previous, "<mo") || strings.Contains(previous, `form="postfix"`)):
			items = append(items, thinSpace)
		case (token == "-" || token == "+") && isOperator(previous):
			a.markup = strings.Replace(a.markup, "<mo>", `<mo form="prefix">`, 1)
		}
		items, previous = append(items, a.markup), a.markup
		if a.function && p.peek() != "(" {
			items = append(items, thinSpace)
		}
	}
	return element("mrow", items...)
}

// isOperator reports whether a sign after this markup is unary.
func isOperator(markup string) bool {
	return strings.HasPrefix(markup, "<mo>") && !strings.Contains(markup, "!") || strings.HasPrefix(markup, `<mo stretchy="false" form="prefix"`)
}

func (p *parser) nested(read func() string) string {
	if p.depth++; p.depth > maxDepth {
		p.fail(errors.New("nested too deeply"))
		return ""
	}
	defer func() { p.depth-- }()
	return read()
}

func (p *parser) scripted() atom {
	a := atom{markup: "<mrow></mrow>"}
	if token := p.peek(); token != "_" && token != "^" {
		a = p.atom(true)
	}
	var below, above, primes string
	for {
		switch {
		case p.accept(`\limits`):
			a.limits, a.markup = true, strings.Replace(a.markup, ` movablelimits="true"`, ` movablelimits="false"`, 1)
		case p.accept(`\nolimits`):
			a.limits = false
		case p.accept("'"):
			primes += "′"
		case below == "" && p.accept("_"):
			below = tight(p.argument())
		case above == "" && p.accept("^"):
			above = tight(p.argument())
		default:
			if primes != "" {
				// The prime is drawn raised already.
				a.markup = element("mrow", a.markup, element(`mi mathvariant="normal"`, primes))
			}
			a.markup = attach(a, below, above)
			return a
		}
	}
}

// tight takes the space round operators away, as TeX does in scripts.
func tight(markup string) string {
	return strings.ReplaceAll(markup, "<mo>", `<mo lspace="0" rspace="0">`)
}

func attach(a atom, below, above string) string {
	names := []string{"msub", "msup", "msubsup"}
	if a.limits {
		names = []string{"munder", "mover", "munderover"}
	}
	switch {
	case below != "" && above != "":
		return element(names[2], a.markup, below, above)
	case below != "":
		return element(names[0], a.markup, below)
	case above != "":
		return element(names[1], a.markup, above)
	}
	return a.markup
}

// argument reads a group, or else one token, as in x^2 and \frac12.
func (p *parser) argument() string {
	if slices.Contains(rowEnds, p.peek()) {
		p.fail(errors.New("missing argument"))
	}
	return p.atom(false).markup
}

func (p *parser) atom(wholeNumber bool) (a atom) {
	p.nested(func() string {
		a = p.readAtom(wholeNumber)
		return ""
	})
	return a
}

func (p *parser) readAtom(wholeNumber bool) atom {
	token := p.next()
	first, _ := utf8.DecodeRuneInString(token)
	if symbol, ok := symbols[token]; ok {
		return symbol
	}
	switch {
	case token == "{":
		group := p.row()
		if p.expect("}"); loneOperator.MatchString(group) { // as in 1{,}000
			group = tight(group)
		}
		return atom{markup: group}
	case first == '\\':
		return p.command(token)
	case unicode.IsDigit(first):
		if wholeNumber {
			digits := numberPattern.FindString(p.rest)
			token, p.rest = token+digits, p.rest[len(digits):]
		}
		return atom{markup: element("mn", styled(token, p.font))}
	case unicode.IsLetter(first) && p.font == "":
		return atom{markup: element("mi", token)}
	case unicode.IsLetter(first):
		return atom{markup: element(`mi mathvariant="normal"`, styled(token, p.font))}
	}
	return atom{markup: element("mo", html.EscapeString(token))}
}
