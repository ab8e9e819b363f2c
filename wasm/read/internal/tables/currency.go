package tables

import (
	"regexp"
	"strings"
	"unicode"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/read/internal/scan"
	"freivalds/wasm/refusal"
)

// currency is the sign of a table's amounts, and the side on which it stands.
type currency struct {
	sign string
	// marked matches the sign, with a group for what stands on either side of it.
	marked *regexp.Regexp
	// withComma matches an amount that has a comma in it.
	withComma *regexp.Regexp
}

// currencyOf finds a currency sign that at least half the rows have. It returns nil for a stray sign, which is probably a
// typo: $ shares its key with 4.
func currencyOf(text string) *currency {
	const headBytes = 1 << 12
	head := text[:min(len(text), headBytes)]
	at := strings.IndexFunc(head, func(c rune) bool { return c == '$' || c > unicode.MaxASCII && unicode.Is(unicode.Sc, c) })
	if at < 0 {
		return nil
	}
	sign := string([]rune(head[at:])[0])
	quoted := regexp.QuoteMeta(sign)
	before := &currency{sign, regexp.MustCompile(`(?m)(^|[\s,;|"'(+-])` + quoted + ` *([-(]?\.?\d)`), regexp.MustCompile(quoted + ` *[-(]?\d{1,3},\d\d`)}
	after := &currency{sign, regexp.MustCompile(`(?m)(\d\)?) ?` + quoted + `($|[\s,;|"')])`), regexp.MustCompile(`\d,\d+\)? ?` + quoted)}
	found := before
	if after.count(head) > before.count(head) {
		found = after
	}
	rows, rowsWithSign := 0, 0
	for _, line := range scan.Lines(head) {
		if strings.ContainsAny(line, "0123456789") {
			rows++
			rowsWithSign += min(found.count(line), 1)
		}
	}
	if found.count(head) < 2 || 2*rowsWithSign < rows {
		return nil
	}
	return found
}

func (c *currency) count(text string) int { return len(c.marked.FindAllStringIndex(text, -1)) }

var oneAmount = lazy.Pattern(`^\s*[-(]?[\d.,]+\)?\s*$`)

// withoutCurrency drops the currency sign of a table. Any other sign stays, and is refused with its cell. The returned
// separator is 0, or a tab if the commas turn out to be part of the amounts.
func withoutCurrency(r *job.Reader, text string) (bare string, separator byte) {
	found := currencyOf(text)
	if found == nil {
		return text, 0
	}
	bare = found.marked.ReplaceAllString(text, "$1$2")
	if r.Separator == "" && detectSeparator(r, sampleLines(bare)) == ',' && found.withComma.MatchString(withoutQuoted(text)) {
		for _, line := range sampleLines(text) {
			if found.count(line) != 1 || !oneAmount().MatchString(found.marked.ReplaceAllString(line, "$1$2")) {
				return text, 0 // without its signs, $1,200,$300 would pass for three entries
			}
		}
		separator = '\t'
	}
	r.Note("The currency sign %s was left out.", refusal.Quote(found.sign))
	return bare, separator
}
