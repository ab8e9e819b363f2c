package job

import (
	"slices"
	"strings"
	"unicode/utf8"

	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Ledger accounts for every digit of a text. A reader reports, line by line, what it took as entries or checked against
// them, and a note quotes the rest. So a reader cannot silently skip a number by mistake. A nil Ledger records nothing.
type Ledger struct {
	rest   string   // the text from the current line on
	line   int      // the number of the current line
	taken  []string // from the current line: the first mostParts, and the last
	digits int      // in all that was taken from it

	pieces   []string // what was skipped, without repeats
	quoted   int      // the bytes in pieces
	unquoted int      // the pieces that there was no room for
}

// mostQuoted is the most bytes that the note quotes, which keeps it to a few lines.
const mostQuoted = 400

// mostParts bounds the memory for one line, which may hold millions of entries.
const mostParts = 1024

// NewLedger begins the account of a text.
func NewLedger(text string) *Ledger { return &Ledger{rest: text, line: 1} }

// Take records a part of a line as read. Only its digits count, so it may have been rewritten.
// Lines must come in order, and the parts of a line from left to right.
func (l *Ledger) Take(line int, part string) {
	if l != nil {
		l.advance(line)
		l.taken = append(l.taken[:min(len(l.taken), mostParts)], part)
		l.digits += countDigits(part)
	}
}

// TakeLine is Take for a whole line, with its line break. It skips the digit count if the line matches the text exactly.
func (l *Ledger) TakeLine(line int, whole string) {
	if l == nil {
		return
	}
	l.advance(line)
	if rest, isAsWritten := strings.CutPrefix(l.rest, whole); isAsWritten && len(l.taken) == 0 {
		l.rest, l.line = rest, line+1
	} else {
		l.Take(line, whole)
	}
}

// advance closes the lines above a line. The last one stays open.
func (l *Ledger) advance(line int) {
	for ; l.line < line; l.line++ {
		current, rest, found := strings.Cut(l.rest, "\n")
		if !found {
			l.line = line
			return
		}
		l.close(current)
		l.rest = rest
	}
}

// close compares a line with what was taken from it.
func (l *Ledger) close(line string) {
	taken, missing := l.taken, countDigits(line)-l.digits
	l.taken, l.digits = l.taken[:0], 0
	switch {
	case missing <= 0:
	case l.quoted >= mostQuoted:
		l.unquoted++
	case len(taken) > mostParts:
		// A row this long is searched only at its ends.
		last := taken[mostParts]
		start, end := max(strings.Index(line, taken[0]), 0), len(line)
		if at := strings.LastIndex(line, last); at >= 0 {
			end = at + len(last)
		}
		l.skip(line[:start])
		l.skip(line[end:])
		if countDigits(line[:start])+countDigits(line[end:]) < missing {
			l.unquoted++
		}
	default:
		for _, gap := range gapsBetween(line, taken) {
			l.skip(gap)
		}
	}
}

func isDigit(c rune) bool { return c >= '0' && c <= '9' }

func countDigits(text string) (count int) {
	for k := range len(text) {
		if text[k]-'0' <= 9 {
			count++
		}
	}
	return count
}

func digitsOf(text string) string {
	return strings.Map(func(c rune) rune {
		if isDigit(c) {
			return c
		}
		return -1
	}, text)
}

// gapsBetween gives the stretches of a line that lie around the parts that were taken.
func gapsBetween(line string, taken []string) (gaps []string) {
	digits := digitsOf(line)
	offsets := make([]int, 0, len(digits)) // of each digit in the line
	for at, c := range line {
		if isDigit(c) {
			offsets = append(offsets, at)
		}
	}
	// standsAt is true if some digits begin at the k-th, and are not part of a longer run or of a name.
	standsAt := func(wanted string, k int) bool {
		if k+len(wanted) > len(digits) || digits[k] != wanted[0] {
			return false
		}
		before, after := line[:offsets[k]], line[offsets[k+len(wanted)-1]+1:]
		last, _ := utf8.DecodeLastRuneInString(before)
		next, _ := utf8.DecodeRuneInString(after)
		isInName := last|0x20 >= 'a' && last|0x20 <= 'z' && !strings.HasSuffix(before, "frac")
		return !isDigit(last) && !isDigit(next) && !isInName && strings.HasPrefix(digits[k:], wanted)
	}
	// The entries are usually adjacent and last on the line. Trying that first avoids matching a label that has the same digits.
	together := digitsOf(strings.Join(taken, ""))
	for k := len(digits) - len(together); k >= 0 && together != ""; k-- {
		if standsAt(together, k) {
			return []string{line[:offsets[k]], line[offsets[k+len(together)-1]+1:]}
		}
	}
	from, k := 0, 0
	for _, part := range taken {
		wanted := digitsOf(part)
		if wanted == "" {
			continue
		}
		for k < len(digits) && !standsAt(wanted, k) {
			k++
		}
		if k == len(digits) {
			break
		}
		gaps = append(gaps, line[from:offsets[k]])
		k += len(wanted)
		from = offsets[k-1] + 1
	}
	return append(gaps, line[from:])
}

// skip records the words of a gap, in pieces that are short enough to quote.
func (l *Ledger) skip(gap string) {
	piece := ""
	for word := range strings.FieldsSeq(gap) {
		for part := range slices.Chunk([]rune(word), refusal.LongestQuote) {
			if utf8.RuneCountInString(piece)+len(part) > refusal.LongestQuote {
				l.record(piece)
				piece = ""
			}
			piece += string(part) + " "
		}
	}
	l.record(piece)
}

func (l *Ledger) record(piece string) {
	// Trim the punctuation that belongs to the neighbouring entries.
	piece = strings.TrimLeft(strings.TrimRight(piece, " ,;|[{(+-."), " ,;|]}).")
	if !strings.Contains(piece, "(") {
		piece = strings.TrimRight(piece, ")")
	}
	switch {
	case countDigits(piece) == 0 || slices.Contains(l.pieces, piece):
	case l.quoted >= mostQuoted:
		l.unquoted++
	default:
		l.pieces = append(l.pieces, piece)
		l.quoted += len(piece) + len(", ")
	}
}

// NoteSkipped closes the reader's ledger, and quotes what no entry accounts for.
func (r *Reader) NoteSkipped() {
	l := r.Ledger
	if l == nil {
		return
	}
	l.advance(l.line + len(l.rest))
	l.close(l.rest)
	var quotes []string
	for _, piece := range l.pieces {
		quotes = append(quotes, refusal.Quote(piece))
	}
	if l.unquoted > 0 {
		quotes = append(quotes, say.Text("and %d more", l.unquoted))
	}
	if len(l.pieces) == 0 && l.unquoted > 0 {
		quotes = []string{say.Text("some digits inside a very long row")}
	}
	if len(quotes) > 0 {
		r.Note("Not read as entries: %s.", strings.Join(quotes, ", "))
	}
}
