package job

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"freivalds/wasm/refusal"
)

// Ledger accounts for every digit of a text. A reader reports, line by line, what it took as
// entries or checked against them, and a note quotes the rest. So a reader that
// skips something by mistake cannot do so in silence. A nil Ledger records nothing.
type Ledger struct {
	rest  string   // the text from the current line on
	line  int      // the number of the current line
	taken []string // from the current line

	pieces   []string // what was skipped, without repeats
	quoted   int      // the bytes in pieces
	unquoted int      // the pieces that there was no room for
}

// mostQuoted keeps the note to a few lines, in bytes.
const mostQuoted = 400

// NewLedger begins the account of a text.
func NewLedger(text string) *Ledger { return &Ledger{rest: text, line: 1} }

// Take records a part of a line as read. Only its digits count, so it may have been rewritten.
// Lines must come in order, and the parts of a line from left to right.
func (l *Ledger) Take(line int, part string) {
	if l != nil {
		l.advance(line)
		l.taken = append(l.taken, part)
	}
}

// TakeLine is Take for a line with its line break. It costs nothing if the line is as the text has it.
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
	taken := l.taken
	l.taken = l.taken[:0]
	missing := countDigits(line)
	for _, part := range taken {
		missing -= countDigits(part)
	}
	switch {
	case missing <= 0:
	case l.quoted >= mostQuoted:
		l.unquoted++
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
	// find looks for some digits from the k-th on, where they are not part of a longer run or of a name.
	find := func(wanted string, k int) int {
		for ; wanted != "" && k+len(wanted) <= len(digits); k++ {
			before, after := line[:offsets[k]], line[offsets[k+len(wanted)-1]+1:]
			last, _ := utf8.DecodeLastRuneInString(before)
			next, _ := utf8.DecodeRuneInString(after)
			isInName := last|0x20 >= 'a' && last|0x20 <= 'z' && !strings.HasSuffix(before, "frac")
			if !isDigit(last) && !isDigit(next) && !isInName && strings.HasPrefix(digits[k:], wanted) {
				return k
			}
		}
		return -1
	}
	// Entries usually stand together, which tells them from a label that has the same digits as one.
	if together := strings.Join(taken, " "); find(digitsOf(together), 0) >= 0 {
		taken = []string{together}
	}
	from, k := 0, 0
	for _, part := range taken {
		wanted := digitsOf(part)
		if wanted == "" {
			continue
		}
		found := find(wanted, k)
		if found < 0 {
			break
		}
		gaps = append(gaps, line[from:offsets[found]])
		k = found + len(wanted)
		from = offsets[k-1] + 1
	}
	return append(gaps, line[from:])
}

// skip records the words of a gap, in pieces that are short enough to quote.
func (l *Ledger) skip(gap string) {
	piece := ""
	for word := range strings.FieldsSeq(gap) {
		if utf8.RuneCountInString(piece+word) > refusal.LongestQuote {
			l.record(piece)
			piece = ""
		}
		for runes := []rune(word); len(runes) > refusal.LongestQuote; runes = runes[refusal.LongestQuote:] {
			l.record(string(runes[:refusal.LongestQuote]))
			if word = word[len(string(runes[:refusal.LongestQuote])):]; word == "" {
				break
			}
		}
		piece += word + " "
	}
	l.record(piece)
}

func (l *Ledger) record(piece string) {
	// The punctuation of the neighbouring entries is no part of it.
	piece = strings.TrimLeft(strings.TrimRight(piece, ` ,;|"[{(+-.`), ` ,;|]}).`)
	if strings.Count(piece, `"`) == 1 {
		piece = strings.TrimPrefix(piece, `"`)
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
		quotes = append(quotes, fmt.Sprintf("and %d more", l.unquoted))
	}
	if len(quotes) > 0 {
		r.Note("Not read as entries: %s.", strings.Join(quotes, ", "))
	}
}
