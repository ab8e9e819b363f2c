package read

import (
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
)

var (
	// What may stand before the first bracket: prompts, assignments, headings
	// and constructors. Nothing here changes the value, as 2*[…] or inv(…) would.
	opening = pattern(`^(?:\s*(?:>>>?|julia>|(?:[#%]|//).*\n|Out\[\d+\](?://\w+)?[:=]|[\pL_][\pL\d_.@ ]*:?[=:]|` +
		`(?:\w+\.)*(?i:array|asarray|matrix|tensor|mat|ImmutableMatrix|ImmutableDenseMatrix)\(|(?:Int|UInt|Float|Bool|BigInt|Rational)\d*(?:\{\w+\})?))*` +
		`\s*(?:(1\.0*e[-+]\d+) \*\s*)?[\[{]`)
	closing     = pattern(`^(?:\s*(?:[);]|,\s*\w+=(?:\([\d, ]*\)|[\w.'":<> ]+)|//\s*MatrixForm))*\s*$`)
	rationalOf  = pattern(`Rational\((-?\d+), *(\d+)\)`)
	spacedSlash = pattern(`(\d) +/ +(\d)`)
)

// openingOf finds the first bracket of a literal, and any scale factor before it.
func openingOf(text string) (at int, factor string, found bool) {
	head := text[:min(len(text), 2048)]
	if !strings.ContainsAny(head, "[{") {
		return 0, "", false
	}
	parts := opening().FindStringSubmatch(head)
	if parts == nil {
		return 0, "", false
	}
	return len(parts[0]) - 1, parts[1], true
}

func looksBracketed(text string) bool {
	at, _, found := openingOf(text)
	if !found {
		return false
	}
	// A header such as "[kg],[m]" opens with a bracket too.
	inside := strings.TrimLeft(text[at:min(len(text), at+256)], "[{ \t\n\"'")
	first, _, _ := strings.Cut(strings.NewReplacer(",", " ", "]", " ", "\n", " ").Replace(inside), " ")
	end := strings.TrimSpace(text[strings.LastIndexAny(text, "]}")+1:])
	return !isWord(first) || !strings.Contains(end, "\n") && closing().MatchString(end)
}

// literal is a scan through nested brackets.
type literal struct {
	grid
	line     int
	open     []byte // the closing brackets that are due
	nested   bool   // rows are in brackets of their own
	oneList  bool   // line breaks only wrap a single list
	flat     bool   // an entry stood directly in the outer brackets
	wantsOne bool   // a comma came, so an entry must follow
}

// bracketed reads [1 2; 3 4], [[1, 2], [3, 4]], {{1, 2}, {3, 4}} and the
// calls that NumPy, PyTorch and SymPy print around them.
func (r *reader) bracketed(text string) (*matrix.Matrix, error) {
	at, factor, _ := openingOf(text)
	r.Format = "text"
	s := literal{line: lineAt(text, at), oneList: strings.Contains(text[:at], "(") || text[at] == '{'}
	s.room = r.Room
	if factor != "" {
		r.setScale(&s.grid, factor)
	}
	body := text[at:]
	if strings.Contains(body, "Rational(") {
		body = rationalOf().ReplaceAllString(body, "$1/$2")
	}
	if strings.Contains(body, " / ") {
		body = spacedSlash().ReplaceAllString(body, "$1/$2")
	}
	for strings.HasPrefix(body, "[") || strings.HasPrefix(body, "{") {
		rest, err := s.scan(body)
		if err != nil {
			return nil, err
		}
		// Sage and MATLAB's symbolic toolbox print each row in its own brackets.
		if body = rest; !s.nested && strings.HasPrefix(strings.TrimLeft(rest, " \t,;"), "\n") {
			body = strings.TrimLeft(rest, " \t\n,;")
			s.line += strings.Count(rest[:len(rest)-len(body)], "\n")
		} else {
			break
		}
	}
	if !closing().MatchString(body) {
		return nil, syntax("%s follows the closing bracket. Only the matrix itself can be read, not what is done to it.",
			refusal.Quote(strings.TrimSpace(body))).At(s.line, 0)
	}
	m, err := s.matrix()
	if err == nil && s.oneList && !s.nested && m.Rows == 1 {
		return r.asColumn(m.Transposed()), nil
	}
	return m, err
}

// asColumn owns up to having taken a list of numbers for a column.
func (r *reader) asColumn(m *matrix.Matrix) *matrix.Matrix {
	if m.Rows > 1 && !r.Transpose {
		r.note("A one-dimensional array was read as a column.")
		r.offer("Read it as a row", func(o *Options) { o.Transpose = true })
	}
	return m
}

func (r *reader) setScale(g *grid, factor string) {
	if g.scale, g.scaled = powerOfTen(factor); g.scaled {
		r.note("Every entry was multiplied by the scale factor %s.", factor)
	}
}

// scan reads one outermost pair of brackets and returns what follows it.
func (s *literal) scan(text string) (rest string, err error) {
	for at := 0; at < len(text); at++ {
		switch c := text[at]; c {
		case ' ', '\t':
		case '[', '{':
			err = s.enter(c + 2) // ] and } follow [ and { at this distance
		case ']', '}':
			if err = s.leave(c); err == nil && len(s.open) == 0 {
				return text[at+1:], nil
			}
		case ',':
			if s.wantsOne || s.inRow == 0 && (len(s.open) == 2 || s.rows == 0) {
				err = s.add(s.line, "")
			}
			s.wantsOne = true
		case ';', '\n':
			if len(s.open) == 1 && (c == ';' || !s.oneList) {
				err, s.wantsOne = s.endRow(s.line), false
			} else if c == ';' {
				err = syntax("a semicolon stands inside a row.").At(s.line, 0)
			}
			if c == '\n' {
				s.line++
			}
		default:
			length := strings.IndexAny(text[at:], " \t\n,;[]{}")
			if length < 0 {
				length = len(text) - at
			}
			err = s.entry(text[at : at+length])
			at += length - 1
		}
		if err != nil {
			return "", err
		}
	}
	return "", syntax("a closing %c is missing.", s.open[len(s.open)-1]).At(s.line-strings.Count(text[len(strings.TrimRight(text, " \n")):], "\n"), 0)
}

func (s *literal) entry(word string) error {
	if len(word) > 2 && (word[0] == '"' || word[0] == '\'') && word[len(word)-1] == word[0] {
		word = word[1 : len(word)-1]
	}
	s.wantsOne = false
	if err := s.add(s.line, word); err != nil {
		return err
	}
	if len(s.open) == 1 {
		if s.flat = true; s.nested {
			return syntax("%s stands outside the brackets of the rows.", refusal.Quote(word)).At(s.line, 0)
		}
	}
	return nil
}

func (s *literal) enter(closer byte) error {
	s.open, s.wantsOne = append(s.open, closer), false
	switch {
	case len(s.open) > 2:
		return tooManyDimensions(3).At(s.line, 0)
	case len(s.open) == 2 && s.flat:
		return syntax("a bracket opens among the entries.").At(s.line, 0)
	}
	s.nested = s.nested || len(s.open) == 2
	return nil
}

func (s *literal) leave(closer byte) error {
	due := s.open[len(s.open)-1]
	if closer != due {
		return syntax("%c closes a bracket that %c should.", closer, due).At(s.line, 0)
	}
	if len(s.open) == 2 && s.inRow == 0 {
		return syntax("this row has no entries.").At(s.line, 0)
	}
	s.open, s.wantsOne = s.open[:len(s.open)-1], false
	return s.endRow(s.line)
}

func tooManyDimensions(count int) *refusal.Error {
	name := "more than three"
	if count == 3 {
		name = "three"
	}
	return refusal.New(refusal.Unsupported, "this array has %s dimensions, and a matrix has two. Check one slice at a time, such as a[0].", name)
}
