package text

import (
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/read/internal/scan"
	"freivalds/wasm/read/internal/tables"
)

// This file takes away what logs, consoles and notebooks put on the lines of a matrix and around them.

const (
	logTime = `(?:(?:\d{4}[-/]\d\d[-/]\d\d[ T]|[IWED]\d{4} |[A-Z][a-z]{2} +\d+ )?\d\d?:\d\d:\d\d(?:[.,]\d+)?(?:Z|[-+]\d\d:?\d\d)?)`
)

var (
	// A prompt, or the time, level and tags of a log. A dash counts only between these.
	knownPrefix = lazy.Pattern(`^\s*(?:(?:\w+@\S+)?\$(?: +[\pL./].*| *)$|>>>?|julia>|octave:\d+>|(?:In ?|Out)\[[\d ]*\](?::|:?=)|\.\.\.+:|` +
		`(?:(?:` + logTime + `|` + tables.LogLevel + `(?::[\w.]+)?:?|\[ *(?:` + logTime + `|` + tables.LogLevel + `)[^\[\]]*\])(?: +[-|](?: +[\w.]+ +[-|])? )? *)+)`)
	rowNumber = lazy.Pattern(`(?i)(?:\brow\W{0,2}(\d+)\W*|\[(\d+)\] *[:=]?|^\s*(\d+):)$`)
)

// withoutPrefixes drops prompts, and any prefix that all rows of a matrix share.
func withoutPrefixes(text string) (string, error) {
	all := strings.Split(text, "\n")
	inPython := strings.Contains(text, ">>> ")
	for k, line := range all {
		if inPython && strings.HasPrefix(line, "... ") && strings.Trim(line, "., ") != "" {
			all[k] = line[len("... "):]
		} else if prefix := knownPrefix().FindString(scan.Clipped(line)); prefix != "" {
			all[k] = line[len(prefix):]
		}
	}

	// The rows are the longest run of lines that share a prefix, ignoring its digits.
	var form []string
	longest := 1
	for first := 0; first < len(all); {
		shared, last := prefixForm(all[first]), first+1
		for ; last < len(all); last++ {
			next := commonForm(shared, prefixForm(all[last]))
			if len(next) == 0 {
				break
			}
			shared = next
		}
		if last-first > longest {
			form, longest = shared, last-first
		}
		first = last
	}
	due := -1
	for k, line := range all {
		words := strings.Fields(scan.Clipped(line))
		if len(form) == 0 || len(words) < len(form) || !slices.EqualFunc(form, words[:len(form)], func(f, w string) bool { return f == skeleton(w) }) {
			continue
		}
		rest := line
		for _, word := range words[:len(form)] {
			_, rest, _ = strings.Cut(rest, word)
		}
		if parts := rowNumber().FindStringSubmatch(line[:len(line)-len(rest)]); parts != nil && !strings.Contains(text, "[[") {
			number, _ := strconv.Atoi(parts[1] + parts[2] + parts[3])
			isTag := parts[2] != "" && (number == due-1 || due < 0) // such as a process ID, the same on each line
			if due >= 0 && number != due && !isTag {
				return "", job.Syntax("this is row %d, but row %d is due. Put the rows in order, and paste one matrix at a time.", number, due).At(k+1, 0)
			}
			due = number + 1
		}
		all[k] = rest
	}
	return strings.Join(all, "\n"), nil
}

var (
	digitRuns = lazy.Pattern(`\d+`)
	loneTag   = lazy.Pattern(`^\[[\d.]+\]:?$`)
	// notAPrefix matches text that is part of a calculation, names a second matrix, or indexes single entries.
	notAPrefix = lazy.Pattern(`[*^\\(]$|\]\[0\]|[\[(]0, ?0[\])]|[\[{][\[{]|[\[{]-?0[.0]*(?:,|$)`)
)

func skeleton(word string) string { return digitRuns().ReplaceAllString(word, "0") }

// isEntry is true of a word that could be part of a matrix: a number, with any brackets and commas.
func isEntry(word string) bool {
	core := strings.Trim(word, "[]{},;")
	return !strings.Contains(core, ":") && !tables.IsWord(core) && core != "-"
}

// prefixForm returns the words of a line before its trailing entries, with 0 for each run of digits. It returns nil for a
// line that does not end in numbers.
func prefixForm(line string) (form []string) {
	words := strings.Fields(scan.Clipped(line))
	if len(line) > scan.LongestRemark && len(words) > 0 {
		words = words[:len(words)-1] // it may be cut in two
	} else if len(words) < 2 || !isEntry(words[len(words)-1]) && !strings.Contains(line, "]") {
		return nil
	}
	end := len(words) - 1
	for end > 0 && isEntry(words[end-1]) && !loneTag().MatchString(words[end-1]) {
		end--
	}
	for _, word := range words[:max(end, 0)] {
		form = append(form, skeleton(word))
	}
	return form
}

// commonForm returns the longest common start of two forms that ends as a prefix would, such as in a colon.
func commonForm(a, b []string) []string {
	length := 0
	for length < min(len(a), len(b)) && a[length] == b[length] {
		length++
	}
	for ; length > 0; length-- {
		last, whole := a[length-1], strings.Join(a[:length], " ")
		isRowName := strings.Contains(whole, "[0]") || strings.Contains(strings.ToLower(whole), "row")
		endsWell := strings.ContainsAny(last[len(last)-1:], ":]|>") || strings.Contains(last, ":") ||
			last == "=" && isRowName || last == "-" && length > 1 && strings.Contains(whole, ":") || length > 1 && tables.IsWord(last) && isNamePart(rune(last[0]))
		if endsWell && !notAPrefix().MatchString(whole) {
			break
		}
	}
	return a[:length]
}

func isRowOfNumbers(line string) bool {
	words := strings.Fields(scan.Clipped(line))
	return strings.ContainsAny(scan.Clipped(line), "0123456789") && !slices.ContainsFunc(words, func(word string) bool {
		return !isEntry(word) && strings.Trim(word, "[]{}+-") != "" // a sign may stand apart
	})
}

var (
	// operation matches words that say that the numbers shown are incomplete, or must be transformed.
	operation = lazy.Pattern(`(?i)\b(?:inv|inverse|transposed?|multiplied|divided|scaled?|times|omitted|truncated|more rows)\b`)
	// remark matches a sentence or a statement. It starts with three letters, whereas a row with a typo starts with x or NA.
	remark = lazy.Pattern(`^\s*(?:\pL{3}|[-=*]{3,}(?:\s|$))`)
)

// withoutRemarks drops the sentences above and below the rows of numbers. Those between them stay, and are refused.
func withoutRemarks(text string) string {
	all := strings.Split(text, "\n")
	first := slices.IndexFunc(all, isRowOfNumbers)
	if first < 0 {
		return text
	}
	last := len(all) - 1
	for !isRowOfNumbers(all[last]) {
		last--
	}
	width := len(cellsOf(all[last]))
	for k, line := range all {
		cells := cellsOf(line)
		numbers := len(slices.DeleteFunc(slices.Clone(cells), tables.IsWord))
		isSentence := len(cells)-numbers > 1 && numbers < width
		isAsWide := width > 1 && (len(cells) == width || numbers >= width) && !isSentence
		hasOneSlip := numbers > 0 && numbers == len(cells)-1
		if isAsWide || hasOneSlip || !remark().MatchString(scan.Clipped(line)) {
			continue
		}
		// Above the rows, keep lines without numbers, which may be a header, and headings that the printout reader understands.
		isAbove := k < first && numbers > 0 && !isPrinted().MatchString(scan.Clipped(line))
		isBelow := k > last && !operation().MatchString(scan.Clipped(line))
		if isAbove || isBelow {
			all[k] = ""
		}
	}
	return strings.Join(all, "\n")
}

func cellsOf(line string) []string {
	return strings.FieldsFunc(scan.Clipped(line), func(c rune) bool { return strings.ContainsRune(" \t,;|", c) })
}

var labelledFirstRow = lazy.Pattern(`^[^\n]*?[\pL\]] ?[:=]([ \t]*[-+.\d][-+.\deE \t]*)\n([-+.\deE \t]+)(?:\n|$)`)

// withoutLabelOnFirstRow fixes what std::cout << "C = " << C prints, whose first row would pass for a title.
func withoutLabelOnFirstRow(text string) string {
	head := text[:min(len(text), 1<<16)]
	first, _, _ := strings.Cut(head, "\n")
	if !strings.ContainsAny(first, ":=") {
		return text
	}
	at := labelledFirstRow().FindStringSubmatchIndex(head)
	if at == nil {
		return text
	}
	label := strings.ToLower(head[:at[2]])
	isSize := slices.ContainsFunc([]string{"size", "shape", "dim", "row"}, func(word string) bool { return strings.Contains(label, word) })
	width := len(strings.Fields(head[at[2]:at[3]]))
	if isSize || width < 2 || width != len(strings.Fields(head[at[4]:at[5]])) {
		return text
	}
	return text[at[2]:]
}
