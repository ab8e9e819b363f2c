package whole

import (
	"slices"
	"strings"
)

// sideBySide reads a spreadsheet's range in which columns without numbers part the matrices.
func sideBySide(lines []string) (layout, bool) {
	// A comma comes last, as it may be the decimal mark beside one of the others.
	for _, separator := range []string{"\t", ";", ","} {
		if slices.ContainsFunc(lines, func(line string) bool { return strings.Contains(line, separator) }) {
			return restacked(lines, separator)
		}
	}
	return layout{}, false
}

// restacked cuts the range into strips of columns, and each strip into blocks.
func restacked(lines []string, separator string) (found layout, ok bool) {
	if !hasEmptyCells(lines, separator) {
		return found, false
	}
	var cells [][]string
	width := 0
	for _, line := range lines {
		if strings.ContainsAny(line, `"[{`) {
			return found, false // a separator may lie within a cell
		}
		cells = append(cells, strings.Split(line, separator))
		width = max(width, len(cells[len(cells)-1]))
	}
	const widest = 3 << 14 // three sheets of Excel's
	if width > widest {
		return found, false
	}

	title, strips := "", 0
	found.isBare = true
	for first := 0; first < width; {
		if label, isGap := gapAt(cells, first); isGap {
			title = strings.TrimSpace(title + " " + label)
			first++
			continue
		}
		end := first + 1
		for ; end < width; end++ {
			if _, isGap := gapAt(cells, end); isGap {
				break
			}
		}
		strip, err := stacked(append([]string{title}, stripOf(cells, first, end, separator)...))
		if err != nil {
			return found, false
		}
		for _, b := range strip.blocks {
			b.Line = 0
			found.blocks = append(found.blocks, b)
		}
		found.skipped = append(found.skipped, strip.skipped...)
		title, first = "", end
		strips++
	}
	// One strip is a stacked range, whose margins are now off.
	found.isUnordered = strips > 1 && strips != len(found.blocks)
	hasMargin := strips == 1 && slices.ContainsFunc(lines, func(line string) bool {
		return strings.HasPrefix(line, separator) || strings.HasSuffix(line, separator) && !hasDigit(line)
	})
	if hasMargin {
		found.isBare = !slices.ContainsFunc(lines, func(line string) bool { return kindOf(line) == titleLine })
	}
	return found, len(found.blocks) >= 3 && (strips > 1 || hasMargin)
}

// hasEmptyCells looks at the first rows alone, which spares cutting up a large plain table.
func hasEmptyCells(lines []string, separator string) bool {
	const rows = 8
	return slices.ContainsFunc(lines[:min(len(lines), rows)], func(line string) bool {
		return strings.Contains(line, separator) && slices.ContainsFunc(strings.Split(line, separator), func(cell string) bool { return !hasDigit(cell) })
	})
}

// gapAt tells whether a column is empty but for one name or sign, and gives the name.
func gapAt(cells [][]string, column int) (label string, isGap bool) {
	filled := 0
	for _, row := range cells {
		if column >= len(row) || isBlank(row[column]) {
			continue
		}
		cell := strings.TrimSpace(row[column])
		if filled++; filled > 1 || hasDigit(cell) || startsAsNumber(cell) || strings.HasPrefix(cell, "#") {
			return "", false
		}
		if cell != "=" && !slices.Contains(timesSigns, cell) {
			label = cell
		}
	}
	// After a plus or a minus, the matrices make no product.
	return label, label == "" || strings.Trim(label, "+-−/") != ""
}

// stripOf writes some columns as lines, without the empty cells that pad a narrower block or a title.
func stripOf(cells [][]string, first, end int, separator string) (lines []string) {
	for _, row := range cells {
		line := strings.Join(row[min(first, len(row)):min(end, len(row))], separator)
		lines = append(lines, strings.TrimRight(line, separator+" "))
	}
	return lines
}
