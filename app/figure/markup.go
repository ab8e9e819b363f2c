// Package figure draws: data in, SVG or MathML out, as text.
//
// Text is the form that every use needs: the page sets it in one step, fast
// enough to turn a cube each frame, and the same string is prerendered and
// saved for slides. All words are escaped here. Colours are left to the style sheet.
package figure

import (
	"html"
	"strconv"
	"strings"
)

// markup is XML being written.
type markup struct{ strings.Builder }

// open starts an element. Attributes come in pairs of name and value, and one
// whose value is "" is left out.
func (m *markup) open(tag string, attributes ...any) {
	m.WriteString("<" + tag)
	for k := 0; k < len(attributes); k += 2 {
		var value string
		switch v := attributes[k+1].(type) {
		case string:
			value = html.EscapeString(v)
		case int:
			value = strconv.Itoa(v)
		case bool:
			value = strconv.FormatBool(v)
		case float64:
			value = coordinate(v)
		}
		if value != "" {
			m.WriteString(" " + attributes[k].(string) + `="` + value + `"`)
		}
	}
	m.WriteByte('>')
}

func (m *markup) close(tag string) { m.WriteString("</" + tag + ">") }

// leaf writes an element that holds only text.
func (m *markup) leaf(tag, text string, attributes ...any) {
	m.open(tag, attributes...)
	m.WriteString(html.EscapeString(text))
	m.close(tag)
}

// picture starts an SVG with a description for those who cannot see it.
func (m *markup) picture(class string, width, height float64, description string) {
	m.open("svg", "class", "picture "+class, "viewBox", "0 0 "+coordinate(width)+" "+coordinate(height), "role", "img", "aria-label", description)
}

func (m *markup) finished() string {
	m.close("svg")
	return m.String()
}

type point struct{ x, y float64 }

func (m *markup) line(class string, from, to point, attributes ...any) {
	m.leaf("line", "", append([]any{"class", class, "x1", from.x, "y1", from.y, "x2", to.x, "y2", to.y}, attributes...)...)
}

func (m *markup) label(class, text string, at point) {
	m.leaf("text", text, "class", class, "x", at.x, "y", at.y)
}

func pointList(points []point) string {
	texts := make([]string, len(points))
	for k, p := range points {
		texts[k] = coordinate(p.x) + "," + coordinate(p.y)
	}
	return strings.Join(texts, " ")
}

// coordinate writes a tenth of a unit, through integers, as that is quick.
func coordinate(v float64) string {
	tenths, sign := int(v*10+0.5), ""
	if v < 0 {
		tenths, sign = int(-v*10+0.5), "-"
	}
	if tenths%10 == 0 {
		return sign + strconv.Itoa(tenths/10)
	}
	return sign + strconv.Itoa(tenths/10) + "." + strconv.Itoa(tenths%10)
}

func when(condition bool, text string) string {
	if condition {
		return text
	}
	return ""
}

// Subscript writes a number in subscript digits.
func Subscript(n int) string {
	return strings.Map(func(digit rune) rune { return digit - '0' + '₀' }, strconv.Itoa(n))
}

// Superscript writes a number in superscript digits.
func Superscript(n int) string {
	return strings.Map(func(c rune) rune {
		return []rune("⁻⁰¹²³⁴⁵⁶⁷⁸⁹")[strings.IndexRune("-0123456789", c)]
	}, strconv.Itoa(n))
}

// Grouped sets the thousands of a whole number apart.
func Grouped(digits string) string {
	for at := len(digits) - 3; at > 0; at -= 3 {
		digits = digits[:at] + "," + digits[at:]
	}
	return digits
}
