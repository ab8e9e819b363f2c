package figure

import (
	"html"
	"strings"
	"unicode"

	"freivalds/wasm/say"
)

// Prose turns a sentence into a span of HTML. Formulas stand between dollar
// signs, *stars* mark strong words, and [[key|words]] take the colour of the part
// of a figure that has that data-link, and light it up when pointed at. It is for the page's own words and
// for numbers from the core; the user's text goes into the page as text.
func Prose(text string) string {
	var m markup
	m.open("span")
	strong := false
	pieces := strings.Split(text+"$", "$")
	for k := 0; k < len(pieces)-1; k++ {
		piece := pieces[k]
		if k%2 == 1 {
			// A line must not break between a formula and its full stop.
			rest := strings.TrimLeft(pieces[k+1], ".,:;?)")
			m.open("span", "class", "whole")
			m.formula(piece, "")
			m.WriteString(strings.TrimSuffix(pieces[k+1], rest))
			m.close("span")
			pieces[k+1] = rest
			continue
		}
		for l, words := range strings.Split(piece, "*") {
			if l > 0 {
				if strong = !strong; strong {
					m.open("strong")
				} else {
					m.close("strong")
				}
			}
			m.linked(words)
		}
	}
	m.close("span")
	return m.String()
}

// linked writes words in which "[[key|" opens a link to a part of a figure, and "]]" closes it.
func (m *markup) linked(words string) {
	for k, piece := range strings.Split(words, "[[") {
		if key, rest, isLink := strings.Cut(piece, "|"); k > 0 && isLink {
			m.open("span", "data-link", key)
			piece = rest
		}
		m.WriteString(strings.ReplaceAll(html.EscapeString(piece), "]]", "</span>"))
	}
}

// Formula sets a formula on a line of its own, in MathML. The notation is a
// small part of TeX's: x_j, 2^{-k}, \frac{1}{2} and \text{words}, with \{ and
// \} for braces, and [1, 2; 3, 4] for a matrix. A TeX library would outweigh
// the whole first paint several times.
func Formula(source string) string {
	var m markup
	m.formula(source, "block")
	return m.String()
}

func (m *markup) formula(source, display string) {
	m.open("math", "display", display)
	t := tex{rest: []rune(source)}
	m.WriteString(t.row(""))
	m.close("math")
}

// tex is a formula being read.
type tex struct{ rest []rune }

func (t *tex) take(prefix string) bool {
	runes := []rune(prefix)
	if len(t.rest) < len(runes) || string(t.rest[:len(runes)]) != prefix {
		return false
	}
	t.rest = t.rest[len(runes):]
	return true
}

func (t *tex) run(continues func(rune) bool) string {
	length := 0
	for length < len(t.rest) && continues(t.rest[length]) {
		length++
	}
	text := string(t.rest[:length])
	t.rest = t.rest[length:]
	return text
}

// row reads up to one of the characters in stops.
func (t *tex) row(stops string) string {
	var row strings.Builder
	afterValue := false
	for t.run(unicode.IsSpace); len(t.rest) > 0 && !strings.ContainsRune(stops, t.rest[0]); t.run(unicode.IsSpace) {
		first := t.rest[0]
		base := t.atom(afterValue)
		afterValue = !strings.ContainsRune("=≠≤≥<>≈+-−·(,|×", first)
		if t.take("_") {
			base = "<msub>" + base + t.atom(false) + "</msub>"
		}
		if t.take("^") {
			base = "<msup>" + base + t.atom(false) + "</msup>"
		}
		row.WriteString(base)
	}
	return "<mrow>" + row.String() + "</mrow>"
}

func token(tag, text string, attributes ...any) string {
	var m markup
	m.leaf(tag, text, attributes...)
	return m.String()
}

func (t *tex) atom(afterValue bool) string {
	switch {
	case len(t.rest) == 0:
		return "<mrow></mrow>"
	case t.take("{"):
		defer t.take("}")
		return t.row("}")
	case t.take(`\frac`):
		return "<mfrac>" + t.atom(false) + t.atom(false) + "</mfrac>"
	case t.take(`\text{`):
		defer t.take("}")
		return token("mtext", strings.ReplaceAll(t.run(func(c rune) bool { return c != '}' }), " ", "\u00a0"))
	case t.take("["):
		return t.matrix()
	case unicode.IsDigit(t.rest[0]):
		return token("mn", t.run(func(c rune) bool { return unicode.IsDigit(c) || c == '.' }))
	}
	t.take(`\`)
	c := string(t.rest[0])
	letter := unicode.IsLetter(t.rest[0])
	t.rest = t.rest[1:]
	switch {
	case letter:
		return token("mi", say.Symbols(c))
	case c == "-" || c == "−":
		return token("mo", "−", "form", when(!afterValue, "prefix"))
	case c == "/" || c == "·":
		return token("mo", c, "lspace", "0.1em", "rspace", "0.1em")
	}
	return token("mo", c, "stretchy", when(strings.ContainsAny(c, "(){}|⌈⌉"), "false"))
}

// matrix leaves its brackets to the style sheet, as stretchy ones need a math font.
func (t *tex) matrix() string {
	table := `<mtable class="bracketed"><mtr>`
	for more := true; more; {
		table += "<mtd>" + t.row(",;]") + "</mtd>"
		if t.take(";") {
			table += "</mtr><mtr>"
		} else {
			more = t.take(",")
		}
	}
	t.take("]")
	return table + "</mtr></mtable>"
}
