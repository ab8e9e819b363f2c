package scan

import (
	"slices"
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// Programs write a complex number in many ways, some with spaces in it: (1+2j), 1.5 - 2i, 1 + 2*I, 3im.
// Before a text is taken apart, each is rewritten as one word of one form, 1+2i, which no reader then splits.

// term is a real number or an imaginary one, without its sign.
type term struct {
	size   string // "" for a bare i
	unit   string // "" for a real number
	length int    // in the text
}

func isLetter(c byte) bool { return c|0x20 >= 'a' && c|0x20 <= 'z' || c == '_' || c >= 0x80 }
func isDigit(c byte) bool  { return c >= '0' && c <= '9' }

// realLength is the length of the unsigned number that a text begins with, or 0. It need not be well formed.
func realLength(text string) (length int) {
	for _, name := range []string{"infinity", "inf", "nan"} {
		if len(text) >= len(name) && isLetter(text[0]) && strings.EqualFold(text[:len(name)], name) {
			return len(name)
		}
	}
	for ; length < len(text); length++ {
		switch c := text[length]; {
		case isDigit(c) || c == '.' || c == '/' && length > 0:
		case length > 0 && strings.IndexByte("eEfdD", c) >= 0 && length+1 < len(text) && isDigit(text[length+1]):
		case length > 0 && strings.IndexByte("eEfdD", c) >= 0 && length+2 < len(text) && isSign(text[length+1]) && isDigit(text[length+2]):
			length++
		default:
			return length
		}
	}
	return length
}

func isSign(c byte) bool { return c == '+' || c == '-' }

// termAt reads the term that a text begins with. Its length is 0 if there is none.
func termAt(text string) term {
	t := term{length: realLength(text)}
	t.size = text[:t.length]
	rest := text[t.length:]
	if t.size != "" {
		rest = strings.TrimPrefix(rest, "*")
	}
	for _, unit := range []string{"im", "i", "j", "J", "I"} {
		after, found := strings.CutPrefix(rest, unit)
		if !found || after != "" && (isLetter(after[0]) || isDigit(after[0]) || after[0] == '.') {
			continue
		}
		// SymPy divides last: 3*I/2.
		if divisor := len(after) - len(strings.TrimLeft(strings.TrimPrefix(after, "/"), "0123456789")); divisor > 1 && after[0] == '/' && !strings.Contains(t.size, "/") {
			t.size, after = t.coefficient()+after[:divisor], after[divisor:]
		}
		return term{t.size, unit, len(text) - len(after)}
	}
	if t.length < len(text) && isLetter(text[t.length]) {
		return term{}
	}
	return t
}

func (t term) coefficient() string {
	if t.size == "" {
		return "1"
	}
	return t.size
}

// complexWord is a complex number as it stands in a text.
type complexWord struct {
	re, im string // with their signs; re is "" if it was left out
	unit   string
	bare   bool // it is just i, or −i
	length int
}

func (w complexWord) String() string {
	if w.re == "" {
		return strings.TrimPrefix(w.im, "+") + "i"
	}
	return w.re + w.im + "i"
}

// complexAt reads the complex number that a text begins with. Its length is 0 if there is none.
// Unless spacesAreWithin is set, "1 -2i" is two entries, as it is in MATLAB.
func complexAt(text string, spacesAreWithin bool) complexWord {
	if inner, opens := strings.CutPrefix(text, "("); opens && !strings.HasPrefix(inner, "(") {
		w := complexAt(inner, true)
		if w.length == 0 || w.bare || !strings.HasPrefix(inner[w.length:], ")") {
			return complexWord{}
		}
		w.length += len("()")
		return w
	}
	firstSign, at := "+", 0
	if text != "" && isSign(text[0]) {
		firstSign, at = text[:1], 1
	}
	first := termAt(text[at:])
	if first.length == 0 {
		return complexWord{}
	}
	at += first.length
	var alone complexWord
	if first.unit != "" {
		alone = complexWord{im: firstSign + first.coefficient(), unit: first.unit, bare: first.size == "", length: at}
	}

	signed := strings.TrimLeft(text[at:], " ")
	if signed == "" || !isSign(signed[0]) {
		return alone
	}
	sign, unsigned := signed[:1], signed[1:]
	if strings.HasPrefix(signed, "+-") { // as numpy.savetxt once wrote it
		sign, unsigned = "-", signed[2:]
	}
	last := strings.TrimLeft(unsigned, " ")
	second := termAt(last)
	if second.length == 0 || (first.unit == "") == (second.unit == "") {
		return alone
	}
	// NumPy pads a short real part with spaces, and puts a point in both parts.
	isPadded := second.unit == "j" && strings.Contains(first.size, ".") && !AllDigits(second.coefficient())
	standsApart := len(signed) < len(text)-at && len(last) == len(unsigned)
	if standsApart && !spacesAreWithin && !isPadded {
		return alone
	}
	length := len(text) - len(last) + second.length
	if first.unit != "" {
		return complexWord{re: strings.TrimPrefix(sign+second.size, "+"), im: alone.im, unit: first.unit, length: length}
	}
	return complexWord{re: strings.TrimPrefix(firstSign+first.size, "+"), im: sign + second.coefficient(), unit: second.unit, length: length}
}

// WithComplexWords rewrites each complex number of a text as one word.
func WithComplexWords(r *job.Reader, text string) (string, error) {
	if !mayBeComplex(text) {
		return text, nil
	}
	bareUnit := bareUnitOf(text)
	var out strings.Builder
	out.Grow(len(text))
	for number, line := range Lines(text) {
		if number > 1 {
			out.WriteByte('\n')
		}
		spacesAreWithin := strings.ContainsAny(line, ",&")
		takesBare := bareUnit != "" && !hasOtherWords(line, bareUnit)
		for at := 0; at < len(line); {
			w := complexAt(line[at:], spacesAreWithin)
			isCall := line[at] == '(' && at > 0 && isLetter(line[at-1])
			if w.length == 0 || isCall || w.bare && !takesBare {
				length := max(1, wordLength(line[at:]))
				out.WriteString(line[at : at+length])
				at += length
				continue
			}
			if written := line[at : at+w.length]; strings.Contains(w.im, "/") && strings.HasSuffix(written, w.im[len(w.im)-1:]+w.unit) && w.unit != "im" {
				if strings.EqualFold(w.unit, "j") {
					return "", job.Syntax("Python reads %s as a division by an imaginary number. Write its parts as decimals.", refusal.Quote(written)).At(number, 0)
				}
				r.Note("A fraction before i is multiplied by it: 1/2i is half of i.")
			}
			out.WriteString(w.String())
			at += w.length
		}
	}
	if strings.HasSuffix(text, "\n") && !strings.HasSuffix(out.String(), "\n") {
		out.WriteByte('\n')
	}
	return out.String(), nil
}

// wordLength is the length of the name or the number that a text begins with, signs and all.
func wordLength(text string) (length int) {
	for length < len(text) && (isLetter(text[length]) || isDigit(text[length]) || strings.IndexByte(".+-/*\\", text[length]) >= 0) {
		length++
	}
	return length
}

// mayBeComplex quickly scans for an imaginary unit at the end of a number, or on its own.
func mayBeComplex(text string) bool {
	const stretch = 32 // bytes to examine one by one, before skipping numbers again
	for at := 0; at < len(text); {
		at = len(text) - len(withoutLeadingNumbers(text[at:]))
		for end := min(at+stretch, len(text)); at < end; at++ {
			if c := text[at]; c != 'i' && c != 'j' && c != 'I' && c != 'J' {
				continue
			}
			after := strings.TrimPrefix(text[at+1:], "m")
			endsNumber := at == 0 || !isLetter(text[at-1]) || strings.IndexByte("nNf", text[at-1]) >= 0 // as nan and inf do
			if endsNumber && (after == "" || !isLetter(after[0])) {
				return true
			}
		}
	}
	return false
}

// bareUnitOf is the letter that stands for 1i in a text, if one does. Tables also name their rows
// and columns i and j, so it must be the only such letter, and not be just a heading above real numbers.
func bareUnitOf(text string) (unit string) {
	isNumber := false
	for number, line := range Lines(text) {
		for at := 0; at < len(line); at += max(1, wordLength(line[at:])) {
			w := complexAt(line[at:], false)
			isNumber = isNumber || w.length > 0 && !w.bare
			if !w.bare || hasOtherWords(line, "i", "j", "J", "I", "im") {
				continue
			}
			if unit != "" && unit != w.unit {
				return ""
			}
			unit = w.unit
			isHeading := number == 1 && strings.Trim(line, " \t,;") == unit && strings.Contains(strings.TrimSpace(text), "\n")
			isNumber = isNumber || !isHeading
		}
	}
	if !isNumber {
		return ""
	}
	return unit
}

// hasOtherWords tells whether a line, within its brackets if it has any, holds words that are no numbers and none of the units.
func hasOtherWords(line string, units ...string) bool {
	line = line[strings.IndexAny(line, "[{")+1:]
	if end := strings.LastIndexAny(line, "]}"); end >= 0 {
		line = line[:end]
	}
	for at := 0; at < len(line); at += max(1, wordLength(line[at:])) {
		word := strings.TrimLeft(line[at:][:wordLength(line[at:])], "+-")
		if word != "" && isLetter(word[0]) && termAt(word).length == 0 {
			return true
		}
		if t := termAt(word); t.size == "" && t.unit != "" && !slices.Contains(units, t.unit) {
			return true
		}
	}
	return false
}

// complexNumber reads a cell that is one complex number. A part that is left out is an exact 0.
func (s Style) complexNumber(cell string) (re, im matrix.Number, ok bool) {
	if len(cell) > longestWord {
		return re, im, false
	}
	cell = strings.TrimSpace(Normalised(cell))
	if s.decimalComma {
		cell = strings.ReplaceAll(cell, ",", ".")
	}
	w := complexAt(cell, true)
	if w.length == 0 || w.length < len(cell) {
		return re, im, false
	}
	im, err := anyNumber(w.im)
	if err == nil && w.re != "" {
		re, err = anyNumber(w.re)
	}
	return re, im, err == nil
}
