package text

import (
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/read/internal/scan"
	"freivalds/wasm/refusal"
)

// This file checks the code around a literal, and refuses anything that is not known to be harmless.

var (
	// Sizes that a declaration gives to entries in row order.
	declaredSize = lazy.Pattern(`\[(\d+)\] ?\[(\d+)\]|\[(\d+), ?(\d+)\] *\{?$|(?:NewDense|from_row_slice|Mat_<\w+>|MatrixX\w+ \w+|\b[mM]atrix)\((?:(?:ZZ|QQ|RR|RDF), ?)?(\d+), ?(\d+)|` +
		`Matrix<\w+, ?(\d+), ?(\d+)|Matrix([234])[dfi]\b|(?:reshape\(|view\(|shape=)[(\[]?(\d+), ?(\d+)[)\]]`)
	sizeArguments = lazy.Pattern(`(NewDense|from_row_slice|\b[mM]atrix)\((?:(?:ZZ|QQ|RR|RDF), ?)?\d+, ?\d+,|(Mat_<\w+>)\(\d+, ?\d+\)`)
	// keepsValue matches functions that build or print a matrix without changing its entries.
	keepsValue = lazy.Pattern(`^(?i:(?:as|nd|device|new)?_?(?:array|matrix|tensor)(?:[23]d|2DRowRealMatrix)?|\w*(?:Real|Simple|Dense|Immutable|Mutable)Matrix|(?:Float|Double|Half|Long|Int)Tensor|` +
		`Float\d\dArray|mat_?|arr[12]|constant|variable|parameter|convert_to_tensor|DataFrame|Series|list|vector|vec|NewDense|from_row_slice|cs[rc]_(?:matrix|array)|` +
		`single|double|sym|MatrixForm|print(?:ln)?|disp(?:lay)?|log|)$`)
	callName     = lazy.Pattern(`(\w*)!?(?:::)?(?:<[\w:, <>]*>)?$`)
	typeSyntax   = lazy.Pattern(`\[[\d, .]*\]|<[\w:, <>]*>|\{[\w, ]+\}|\b\w+!|@S\w+|::`)
	changesValue = lazy.Pattern(`(?i)[-+*/\\^@~%!'|×·⋅∙∘÷√⊗⊙½⅓¼⅔¾²³⁻ᵀ]|\b(?:inv|inverse|transposed?|adjoint|minus|times|negate|not)\b|(?:^|[(,]) *[\d.]+ *$|[\d)\]] *,`)
	// A name between = and the bracket multiplies it.
	namedFactor = lazy.Pattern(`^\s*[\pL\d_.]+ +$|^\s*[^\x00-\x7f]+$`)
	// In C and its kin, 010 is eight and 1/2 is zero.
	declaresC   = lazy.Pattern(`\b(?:int|long|short|float|double)\b.*[\]>]`)
	differsInC  = lazy.Pattern(`[{,\s]-?(0\d+|\d+ ?/ ?\d+)[,\s}]`)
	juliaType   = lazy.Pattern(`\b(?:B?Float|U?Int|BigFloat|BigInt)\d*$`)
	finiteRing  = lazy.Pattern(`\b(?:GF|FiniteField|Zmod|Integers|IntegerModRing)\((\d+)\)`)
	harmlessEnd = lazy.Pattern(`^(?:\s*(?:[)};,>"]|(?:dtype|device|requires_grad|grad_fn|name|shape|strides|const ndim|columns|index|copy|weak_type|type) ?= ?(?:\([^()]*\)|\[[^\]]*\]|[\w.'":<>]+)|` +
		`layout=\w+ \(0x\w+\)|(?:np|numpy|torch|tf)\.\w+|\.(?:astype|to)\(['"]?(?:\w+\.)*b?(?:float\d*|double|half|cuda|cpu)['"]?\)|\.(?:cuda|cpu|float|double|half|numpy|copy|clone|tolist|unwrap|finished)\(\)|` +
		`\.(?:reshape|view)\(\(?\d+, ?\d+\)?\)|// ?MatrixForm))*\s*$`)
	assignedName = lazy.Pattern(`(\w+)(?:\[\w*\])* *(?::[^=]*)?(?:=|<-|<<)[^=]*$`)
	onlyShows    = lazy.Pattern(`^(?:return |[\w.:]*(?:print\w*|disp\w*|show|log)!?\()?(?:"[^"]*", ?)?\w+\)?;?$|^(?:std::)?cout(?: *<< *(?:[\w:]+|"[^"]*"))+;$`)
)

// surroundings refuses any code around a literal that could change its value, and returns the declared size, if any.
func surroundings(before, after string, firstLine, lastLine int) (rows, columns int, _ error) {
	above, lead := splitStatement(before)
	trail, below := splitTrail(after)
	if !harmlessEnd().MatchString(scan.Clipped(trail)) {
		return 0, 0, follows(trail).At(lastLine, 0)
	}
	if ring := finiteRing().FindString(scan.Clipped(lead)); ring != "" {
		return 0, 0, job.Syntax("this matrix is over %s. Paste its entries alone; if that ring is the integers modulo some number, give that modulus.",
			refusal.Quote(ring)).At(firstLine, 0)
	}
	if !leavesValue(lead[max(0, len(lead)-scan.LongestRemark):]) {
		return 0, 0, job.Syntax("%s stands before the opening bracket. Only the matrix itself can be read, not what is done to it.",
			refusal.Quote(strings.TrimSpace(lead))).At(firstLine, 0)
	}
	for number, line := range scan.Lines(above) {
		if isRowOfNumbers(line) {
			return 0, 0, job.Syntax("this row of numbers stands outside the brackets of the matrix.").At(number, 0)
		}
	}
	name := ""
	if parts := assignedName().FindStringSubmatch(scan.Clipped(lead)); parts != nil {
		name = parts[1]
	}
	for number, line := range scan.Lines(below) {
		line = strings.TrimSpace(scan.Clipped(line))
		words := strings.FieldsFunc(line, func(c rune) bool { return !isNamePart(c) })
		switch {
		case isRowOfNumbers(line):
			return 0, 0, secondMatrix().At(lastLine+number, 0)
		case slices.Contains(words, name) && !onlyShows().MatchString(line):
			return 0, 0, job.Syntax("%s may change the matrix. Paste the numbers alone.", refusal.Quote(line)).At(lastLine+number, 0)
		}
	}

	// Eigen declares a matrix in one statement, and fills it in the next.
	declaration := lead
	if strings.Contains(lead, "<<") {
		declaration = before
	}
	declaration = declaration[max(0, len(declaration)-scan.LongestRemark):]
	if all := declaredSize().FindAllStringSubmatch(declaration+"\n"+scan.Clipped(trail), -1); all != nil {
		sides := slices.DeleteFunc(all[len(all)-1][1:], func(part string) bool { return part == "" })
		rows, _ = strconv.Atoi(sides[0])
		columns, _ = strconv.Atoi(sides[len(sides)-1])
	}
	if strings.Count(lead, "][") > 1 {
		return 0, 0, nil // leading dimensions, which the brackets themselves show
	}
	return rows, columns, nil
}

func isNamePart(c rune) bool {
	return c == '_' || c >= '0' && c <= '9' || c|0x20 >= 'a' && c|0x20 <= 'z'
}

// splitStatement splits the text before a literal into the lines above its statement and the start of that statement. A
// statement continues over each line that ends in an operator or an open call.
func splitStatement(before string) (above, lead string) {
	start := strings.LastIndexByte(before, '\n') + 1
	for start > 0 {
		previous := strings.TrimRight(before[:start], " \t\n")
		begins := strings.LastIndexByte(previous, '\n') + 1
		if previous == "" || !strings.ContainsAny(previous[len(previous)-1:], `=(*/\@+-^,<`) || isRule(previous[begins:]) {
			break
		}
		start = begins
	}
	return before[:start], before[start:]
}

// splitTrail splits the text after a literal into the rest of its statement and the lines below.
func splitTrail(after string) (trail, below string) {
	end := 0
	for number, line := range scan.Lines(after) {
		trimmed := strings.TrimSpace(line)
		isOpen := strings.HasSuffix(strings.TrimSpace(after[:end]), ",") && strings.Contains(trimmed, "=")
		goesOn := trimmed == "" || isOpen || strings.ContainsAny(trimmed[:1], `).*/\@+-^',`) && !isRule(trimmed)
		if number > 1 && !goesOn || end > scan.LongestRemark {
			break
		}
		end = min(len(after), end+len(line)+1)
	}
	return after[:end], after[end:]
}

// isRule tells whether a line is a divider, such as "-----" or "=== result ===".
func isRule(line string) bool {
	return slices.ContainsFunc([]string{"---", "===", "***"}, func(rule string) bool { return strings.HasSuffix(strings.TrimSpace(line), rule) })
}

// leavesValue tells whether the code before a literal, in its statement, leaves its value unchanged.
func leavesValue(lead string) bool {
	lead = sizeArguments().ReplaceAllString(lead, "$1$2(")
	lead = strings.NewReplacer("::", ".", "<-", "=", "<<", " =", "->", ":").Replace(lead)
	// Every call that is still open takes the matrix as an argument.
	var open []int
	for at, c := range lead {
		if c == '(' {
			open = append(open, at)
		} else if c == ')' && len(open) > 0 {
			open = open[:len(open)-1]
		}
	}
	for _, at := range open {
		if !keepsValue().MatchString(callName().FindStringSubmatch(lead[:at])[1]) {
			return false
		}
	}
	// A name or a label ends at its = or :, unless that belongs to an argument.
	outside := lead
	if len(open) > 0 {
		outside = lead[:open[0]]
	}
	label := strings.LastIndexAny(outside, "=:")
	if label > 0 && lead[label] == '=' && strings.ContainsAny(lead[label-1:label], `+-*/@^\`) {
		return false
	}
	expression := lead[label+1:]
	if label >= 0 && lead[label] == '=' && namedFactor().MatchString(expression) {
		return false
	}
	if name := callName().FindString(expression); name != "" && !strings.HasSuffix(name, "!") {
		// A name that touches the bracket is a type, or a function of Mathematica's.
		isType := juliaType().MatchString(name) || strings.HasSuffix(strings.TrimSuffix(expression, name), "]")
		if !isType && !keepsValue().MatchString(name) && !strings.Contains(strings.TrimSpace(expression), " ") {
			return false
		}
	}
	return !changesValue().MatchString(typeSyntax().ReplaceAllString(expression, " "))
}
