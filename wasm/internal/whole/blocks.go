package whole

import (
	"slices"
	"strings"

	"freivalds/wasm/refusal"
)

// span is the lines of a block: titles from start, then entries from body up to end.
type span struct{ start, body, end int }

// stacked cuts lines at their titles, or if that gives too few blocks, at blank lines as well.
func stacked(lines []string) (found layout, err error) {
	lines = slices.Clone(lines)
	kinds := make([]lineKind, len(lines))
	depth := 0
	for k := range lines {
		lines[k] = withoutPrompt(lines[k])
		if kinds[k] = rowLine; depth <= 0 {
			kinds[k], depth = kindOf(lines[k]), 0
		}
		if kinds[k] != titleLine {
			depth += depthChange(lines[k])
		}
	}
	spans := spansOf(lines, kinds, false)
	if len(spans) < 3 {
		spans = spansOf(lines, kinds, true)
	}
	found.isBare = !slices.Contains(kinds, titleLine) && !slices.Contains(kinds, literalLine) &&
		!slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, "Column") || strings.Contains(line, "[,") })

	end := 0
	for _, s := range spans {
		b, first := blockOf(lines, kinds, s)
		if err := found.skip(lines, s.start, first, b.Name); err != nil && len(spans) >= 3 {
			return found, err
		}
		found.blocks, end = append(found.blocks, b), s.end
	}
	if err := found.skip(lines, end, len(lines), ""); err != nil && len(spans) >= 3 {
		return found, err
	}
	return found, nil
}

func spansOf(lines []string, kinds []lineKind, atBlanks bool) (spans []span) {
	start, isOpen := 0, false
	for k, kind := range kinds {
		switch kind {
		case titleLine:
			isOpen = false
		case blankLine:
			// A common factor, such as "1.0e+03 *", stands a line above its entries.
			isOpen = isOpen && (!atBlanks || strings.HasSuffix(strings.TrimSpace(lines[start-1]), "*"))
		default:
			if !isOpen || kind == literalLine || startsAnew(lines, k) {
				spans = append(spans, span{start: start, body: k})
			}
			start, isOpen = k+1, true
			spans[len(spans)-1].end = start
		}
	}
	return spans
}

// startsAnew is true where one nested list has closed and the next opens.
func startsAnew(lines []string, k int) bool {
	return strings.HasPrefix(lines[k], "[[") && strings.HasSuffix(strings.TrimSpace(lines[k-1]), "]]")
}

// blockOf makes a block, and returns the index of its first line. The line that names the block is left out, with all
// lines above it. Title lines below it are kept for package read, as they may give the type or the columns.
func blockOf(lines []string, kinds []lineKind, s span) (b block, first int) {
	first = s.start
	if kinds[s.body] == literalLine {
		b.nameBy(lines[s.body])
		first = s.body
	}
	for k := s.body - 1; k >= first; k-- {
		if b.nameBy(lines[k]) {
			if first = k + 1; savedName().MatchString(lines[k]) {
				first = k
			}
		}
	}
	// "C = A*B" is a command, and "C =" below it the answer's title.
	for k := s.start; k < first && b.factors == nil; k++ {
		if parts := product().FindStringSubmatch(clipped(lines[k])); parts != nil && strings.HasPrefix(lines[k], b.Name+" ") {
			b.factors = parts[1:]
		}
	}
	for kinds[first] == blankLine {
		first++
	}
	b.Text, b.Line = strings.Join(lines[first:s.end], "\n"), first+1
	return b, first
}

// skip records the lines above the named block as skipped. It refuses a line that assigns to an earlier block, as that
// block is then out of date.
func (l *layout) skip(lines []string, first, end int, name string) (err error) {
	for k := first; k < end; k++ {
		if hasDigit(lines[k]) {
			l.skipped = append(l.skipped, lines[k])
		}
		parts := assignment().FindStringSubmatch(clipped(lines[k]))
		if parts == nil || parts[3] == ":" || parts[1] == name {
			continue
		}
		if slices.ContainsFunc(l.blocks, func(b block) bool { return b.Name == parts[1] }) {
			err = refusal.New(refusal.Syntax, "%s changes a matrix above it. Paste the matrices as they are when they are multiplied.",
				refusal.Quote(strings.TrimSpace(lines[k]))).At(k+1, 0)
		}
	}
	return err
}
