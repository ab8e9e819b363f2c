package text

import (
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/read/internal/scan"
)

// This file rewrites whole texts whose notation differs from plain brackets in one small way.

var (
	// Maxima draws each row as "[ - 4  1 ]", and numbers its input and output as (%i1) and (%o1).
	drawnRows   = lazy.Pattern(`^(?:[ \t]*(?:\(%i\d+\).*|(?:\(%o\d+\) *)?\[ [^\[\],;\n]* \][ \t]*)?(?:\n|$))+$`)
	maximaLabel = lazy.Pattern(`\(%i\d+\).*|\(%o\d+\)`)
	// Two spaces separate its entries, so a minus with one space on each side is a subtraction.
	spacedSign = lazy.Pattern(`(\[ |  )- ([\d.])`)
	// Lisp, Scheme and Clojure nest parentheses, with no commas.
	nestedParentheses = lazy.Pattern(`^\s*(?:'|#2[aA])?(\(\s*(?:\([-+\d.eE/ \t\n]+\)\s*)+\))\s*$`)
	// MATLAB and Octave print one number on the line of its name.
	namedNumber = lazy.Pattern(`^(\s*[\pL_]\w* = +)([-+]?[\d.][-+\d.ei/]*);?\s*$`)
	// An array of no dimensions has no brackets: tensor(11.), np.float64(11.0).
	loneNumber = lazy.Pattern(`\b(?:[tT]ensor|[aA]rray|np\.(?:float|u?int|complex)\d+)\(([-+]?(?:[\d.][-+\d.ei]*|nan|inf))([,)])`)
)

// longestPrintout is more than a console shows of one matrix, in bytes.
const longestPrintout = 1 << 20

// inPlainNotation rewrites those notations as plain brackets. It preserves the line numbers and the digits of the entries.
func inPlainNotation(text string) string {
	if len(text) > longestPrintout {
		return text
	}
	if strings.Contains(text, "[ ") && (strings.Contains(text, " - ") || strings.Contains(text, "(%")) && drawnRows().MatchString(text) {
		return spacedSign().ReplaceAllString(maximaLabel().ReplaceAllString(text, ""), "$1-$2")
	}
	if len(text) < scan.LongestRemark && strings.Contains(text, " = ") {
		text = namedNumber().ReplaceAllString(text, "$1[$2]")
	}
	if !strings.Contains(text, "(") || strings.ContainsAny(text, "[{") {
		return text
	}
	if at := nestedParentheses().FindStringSubmatchIndex(text); at != nil {
		breaks := strings.Repeat("\n", strings.Count(text[:at[2]], "\n"))
		return breaks + strings.NewReplacer("(", "[", ")", "]").Replace(text[at[2]:])
	}
	return loneNumber().ReplaceAllString(text, "array([$1]$2")
}
