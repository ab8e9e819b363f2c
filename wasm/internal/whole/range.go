package whole

import (
	"maps"
	"slices"
	"strings"
)

// sideBySide reads a spreadsheet range in which the matrices are separated by columns without numbers.
func sideBySide(lines []string) (layout, bool) {
	// The comma is tried last, as it may be the decimal mark when one of the others is the separator.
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
		row := strings.Split(line, separator)
		for j, cell := range row {
			if row[j] = unquoted(cell); strings.ContainsAny(row[j], `"[{`) {
				return found, false // a separator may lie within a cell
			}
		}
		cells = append(cells, row)
		width = max(width, len(row))
	}
	const widest = 3 << 14 // three times the width of an Excel sheet
	if width > widest {
		return found, false
	}

	titles, strips := map[int]string{}, 0
	found.isBare = true
	for first := 0; first < width; {
		if labels, isGap := gapAt(cells, first); isGap {
			maps.Copy(titles, labels)
			first++
			continue
		}
		end := first + 1
		for ; end < width; end++ {
			if _, isGap := gapAt(cells, end); isGap {
				break
			}
		}
		strip, err := stacked(stripOf(cells, first, end, titles, separator))
		if err != nil {
			return found, false
		}
		for _, b := range strip.blocks {
			b.Line = 0
			found.blocks = append(found.blocks, b)
		}
		found.skipped = append(found.skipped, strip.skipped...)
		clear(titles)
		first = end
		strips++
	}
	// A single strip is a range of stacked blocks, with its empty margins now removed.
	found.isUnordered = strips > 1 && strips != len(found.blocks)
	hasMargin := strips == 1 && slices.ContainsFunc(lines, func(line string) bool {
		return strings.HasPrefix(line, separator) || strings.HasSuffix(line, separator) && !hasDigit(line)
	})
	if hasMargin {
		found.isBare = !slices.ContainsFunc(lines, func(line string) bool { return kindOf(line) == titleLine })
	}
	return found, len(found.blocks) >= 3 && (strips > 1 || hasMargin)
}

// unquoted takes off a pair of quotes that encloses a whole cell.
func unquoted(cell string) string {
	if len(cell) >= 2 && cell[0] == '"' && cell[len(cell)-1] == '"' {
		return cell[1 : len(cell)-1]
	}
	return cell
}

// hasEmptyCells looks only at the first rows, to avoid splitting a large plain table.
func hasEmptyCells(lines []string, separator string) bool {
	const rows = 8
	return slices.ContainsFunc(lines[:min(len(lines), rows)], func(line string) bool {
		return strings.Contains(line, separator) && slices.ContainsFunc(strings.Split(line, separator), func(cell string) bool { return !hasDigit(cell) })
	})
}

// gapAt tells whether a column is empty but for one name or sign in each run of
// rows that are not blank. It gives the names by the first row of their run.
func gapAt(cells [][]string, column int) (labels map[int]string, isGap bool) {
	labels = map[int]string{}
	top, filled := 0, 0
	for i, row := range cells {
		if column < len(row) && !isBlank(row[column]) {
			cell := strings.TrimSpace(row[column])
			// A spreadsheet's error values start with #. Matrices joined by a plus or a minus are not a product.
			if filled++; filled > 1 || hasDigit(cell) || startsAsNumber(cell) || cell[0] == '#' || strings.Trim(cell, "+-−/") == "" {
				return nil, false
			}
			if cell != "=" && !slices.Contains(timesSigns, cell) {
				labels[top] = cell
			}
		} else if !slices.ContainsFunc(row, func(cell string) bool { return !isBlank(cell) }) {
			top, filled = i+1, 0
		}
	}
	return labels, true
}

// stripOf writes some columns as lines, each title above its row. The empty cells that pad a narrower block are left out.
func stripOf(cells [][]string, first, end int, titles map[int]string, separator string) (lines []string) {
	for i, row := range cells {
		if title, has := titles[i]; has {
			lines = append(lines, title)
		}
		line := strings.Join(row[min(first, len(row)):min(end, len(row))], separator)
		lines = append(lines, strings.TrimRight(line, separator+" "))
	}
	return lines
}
