package whole

import (
	"slices"
	"strings"
	"unicode"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/refusal"
)

var (
	timesSigns = []string{"*", "@", "·", "⋅", "∙", "×", "x", "X", ".", "%*%", `\cdot`, `\times`, `\ast`}
	equalSigns = []string{"=", "==", "≟", "≈", "=?", "?=", `\approx`, `\stackrel?=`, `\overset?=`}

	environment = lazy.Pattern(`(?s)\\begin\{(?:[pbBvV]?(?:small)?matrix\*?|array|tabular)\}.*?\\end\{(?:[pbBvV]?(?:small)?matrix\*?|array|tabular)\}`)
	// dressing matches markup that changes no value. boundary matches the end of a statement or formula.
	dressing = lazy.Pattern(`\\(?:left|right|[bB]igg?[lr]?)\b\.?(?:\\?[][(){}|])?|\\(?:displaystyle|math(?:bf|rm)|text|[,;:! ])|[{}&~"]`)
	boundary = lazy.Pattern(`\\(?:begin|end)\{\w+\*?\}|\\q?quad|\\[][()\\]|[$,;]`)
)

// environments are the places of LaTeX's matrices.
func environments(text string) [][]int { return environment().FindAllStringIndex(text, -1) }

// bracketGroups are the places of the outermost square brackets.
func bracketGroups(text string) (groups [][]int) {
	depth, start := 0, 0
	for at, c := range []byte(text) {
		switch {
		case c == '[':
			if depth++; depth == 1 {
				start = at
			}
		case c == ']' && depth > 0:
			if depth--; depth == 0 {
				groups = append(groups, []int{start, at + 1})
			}
		}
	}
	return groups
}

// inRunningText reads what stands between matrices: the signs of an equation, or names and prose.
func inRunningText(text string, places [][]int) (found layout, err error) {
	// A printout with brackets around each row has many more.
	const most = 8
	if len(places) < 3 || len(places) > most {
		return found, nil
	}
	// Each gap adds a character to signs: * or =, a space if it is empty, or else a full stop.
	signs, end := "", 0
	for k, place := range append(places, []int{len(text), len(text)}) {
		gap, isInner := text[end:place[0]], k > 0 && k < len(places)
		b := block{Piece: Piece{Text: text[place[0]:place[1]], Line: 1 + strings.Count(text[:place[0]], "\n")}}
		parts := strings.Split(dressing().ReplaceAllString(boundary().ReplaceAllString(gap, "\x00"), ""), "\x00")
		sign := strings.Join(strings.Fields(strings.Join(parts, "")), "")
		switch {
		case isInner && slices.Contains(equalSigns, sign):
			signs += "="
		case isInner && slices.Contains(timesSigns, sign):
			signs += "*"
		case isInner && sign == "" && len(parts) == 1:
			signs += " "
		default:
			signs += "."
			if stray := found.readProse(parts, &b, k == 0, k == len(places)); stray != "" {
				return found, refusal.New(refusal.Syntax, "%s stands beside a matrix. Only $A$ times $B$ equals $C$ can be read, with each written out.", refusal.Quote(stray)).At(b.Line, 0)
			}
		}
		if end = place[1]; k < len(places) {
			found.blocks = append(found.blocks, b)
		}
	}
	return found, found.takeEquation(signs)
}

// readProse takes a block's name from the words before it. It returns any text that adjoins a matrix and might change its value.
func (l *layout) readProse(parts []string, next *block, isFirst, isLast bool) (stray string) {
	for k, part := range parts {
		part = strings.TrimSpace(part)
		touchesPrevious, touchesNext := k == 0 && !isFirst, k == len(parts)-1 && !isLast
		isLabel := strings.HasSuffix(part, "=") || strings.HasSuffix(part, ":")
		switch {
		case strings.Trim(part, ".?") == "":
		case touchesNext && isLabel && (!touchesPrevious || unicode.IsLetter([]rune(part)[0])):
			next.nameBy(part[strings.LastIndexByte(part, '\n')+1:])
		case touchesPrevious || touchesNext || strings.Trim(part, "+-−") == "":
			return part
		}
		if hasDigit(part) {
			l.skipped = append(l.skipped, part)
		}
	}
	return ""
}

// takeEquation keeps the three blocks of an equation, if the signs make one. Sign k stands before block k.
func (l *layout) takeEquation(signs string) error {
	if !strings.ContainsAny(signs, "*=") {
		return nil
	}
	signs = strings.ReplaceAll(signs, " ", "*")
	b := strings.Index(signs, "*")
	// In a chain of equal signs, the last matrix is the claimed product and the others are intermediate steps.
	c := b
	if b > 0 {
		c += len(signs[b+1:]) - len(strings.TrimLeft(signs[b+1:], "="))
		if c == b && signs[b-1] == '=' {
			c = b - 2
		}
	}
	if strings.Count(signs, "*") != 1 || c == b {
		return refusal.New(refusal.Syntax, "this is not one product of two matrices that equals a third.")
	}
	for k, other := range l.blocks {
		if k != b-1 && k != b && k != c {
			l.skipped = append(l.skipped, other.Text)
		}
	}
	l.blocks, l.isClaim = []block{l.blocks[b-1], l.blocks[b], l.blocks[c]}, true
	for k := range l.blocks {
		l.blocks[k].Name = ""
	}
	return nil
}
