package text

import (
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/read/internal/scan"
)

// This file rewrites the notations of programming languages as plain brackets and numbers.

// withoutComments drops the comments of C, Python, MATLAB and their kin.
func withoutComments(text string) string {
	var kept strings.Builder
	for {
		at := strings.IndexAny(text, "/#%")
		if at < 0 {
			return kept.String() + text
		}
		kept.WriteString(text[:at])
		text = text[at:]
		length := commentLength(kept.String(), text)
		if length == 0 {
			kept.WriteByte(text[0])
			length = 1
		} else {
			kept.WriteString(" " + strings.Repeat("\n", strings.Count(text[:length], "\n")))
		}
		text = text[length:]
	}
}

// commentLength is the length of the comment that a text begins with, or 0.
func commentLength(before, text string) int {
	if strings.HasPrefix(text, "/*") {
		if end := strings.Index(text, "*/"); end >= 2 {
			return end + len("*/")
		}
		return len(text)
	}
	if text[0] == '/' && !strings.HasPrefix(text, "//") {
		return 0
	}
	if before != "" && !strings.ContainsAny(before[len(before)-1:], " \t\n,;[]{})") {
		return 0 // as in 50%, 1//3 and http://
	}
	line, _, _ := strings.Cut(text, "\n")
	left := strings.TrimRight(before, " \t")
	isBetweenNumbers := left != "" && scan.AllDigits(left[len(left)-1:]) && scan.StartsLikeNumber(strings.TrimLeft(line, "/% "))
	if isBetweenNumbers || text[0] != '#' && isOperator(left, line) || strings.HasPrefix(line, "#N") || strings.HasPrefix(line, "#DIV") || strings.HasPrefix(line, "#VALUE") || strings.HasPrefix(line, "#REF") {
		return 0 // an operator, or a spreadsheet's error
	}
	return len(line)
}

var infixOfR = lazy.Pattern(`^%(?:[*/>]|\w+)%`) // as in A %*% B

// isOperator tells the % and // of Python, R and Mathematica from comments. They follow
// a whole matrix or a call, and one name or a number follows them.
func isOperator(left, line string) bool {
	if left != "" && infixOfR().MatchString(line) {
		return true
	}
	operand := strings.TrimSpace(strings.TrimLeft(line, "/%"))
	isOneWord := operand != "" && !strings.Contains(operand, " ")
	isSum := operand != "" && strings.Trim(operand, "0123456789()*+-^e ") == ""
	if strings.HasSuffix(left, "]]") || strings.HasSuffix(left, "}}") || strings.HasSuffix(left, ")") {
		return isOneWord || isSum
	}
	return strings.HasSuffix(left, "]") && (isSum || len(operand) == 1)
}

var (
	// rowMaker matches a constructor of a row or a list of rows, such as vec!, before its bracket.
	rowMaker = lazy.Pattern(`(?:\bvec!|\bnew \w+(?:\[\])+ ?|(?:\[\d*\])+(?:u?int|float)\d*|&)([\[{])`)
	// Functions whose arguments are the items of a list, and the start of a tuple.
	listCall   = lazy.Pattern(`(?:\b(?:listOf|\w*[aA]rrayOf|List\.of|Arrays\.asList|Array|List|Seq|Vector|rbind|c|(?:np\.)?array))?\(`)
	commaInit  = lazy.Pattern(`<<(\s*[-+]?[\d.][-+\w.,\s]*,[-+\w.\s]*)`)
	scalarCall = lazy.Pattern(`\b(?:np|numpy)\.(?:float|u?int)\d+\(([-+\w.]+)\)`)
)

// withPlainBrackets rewrites Eigen's m << 1, 2, tuples, and lists made by a call, so that they use plain brackets.
func withPlainBrackets(text string) string {
	if strings.Contains(text, "<<") {
		text = commaInit().ReplaceAllString(text, "<< {$1}")
	}
	if strings.Contains(text, "(") {
		text = withoutListCalls(text)
	}
	var kept strings.Builder
	done := 0
	for _, at := range rowMaker().FindAllStringSubmatchIndex(text, -1) {
		// Keep the outermost constructor, since it may give the size.
		if left := strings.TrimRight(text[:at[0]], " \t\n"); left != "" && strings.ContainsAny(left[len(left)-1:], "[{,") {
			kept.WriteString(text[done:at[0]])
			done = at[2]
		}
	}
	return kept.String() + text[done:]
}

// withoutListCalls turns ((1, 2), (3, 4)) and listOf(listOf(1, 2), listOf(3, 4)) into nested brackets.
func withoutListCalls(text string) string {
	out := []byte(text)
	closers := map[int]int{}
	var open []int
	for at, c := range out {
		if c == '(' {
			open = append(open, at)
		} else if c == ')' && len(open) > 0 {
			closers[open[len(open)-1]], open = at, open[:len(open)-1]
		}
	}
	calls := listCall().FindAllStringIndex(text, -1)
	for k, call := range calls {
		start, paren := call[0], call[1]-1
		end, isClosed := closers[paren]
		if !isClosed || start > 0 && isNamePart(rune(text[start-1])) {
			continue
		}
		name, inside := text[start:paren], strings.TrimSpace(text[paren+1:end])
		left := strings.TrimRight(string(out[max(0, start-scan.LongestRemark):start]), " \t\n")
		isItem := strings.HasSuffix(left, "[") || strings.HasSuffix(strings.ReplaceAll(left, " ", ""), "],")
		holdsLists := k+1 < len(calls) && calls[k+1][0] < end && strings.TrimSpace(text[paren+1:calls[k+1][0]]) == "" &&
			!strings.HasSuffix(text[:calls[k+1][1]], "array(")
		opener, closer := byte('['), byte(']')
		switch {
		case isItem && strings.HasSuffix(name, "array") && strings.HasSuffix(inside, "]"):
			opener, closer = ' ', ' ' // a list of NumPy's arrays
		case strings.HasSuffix(name, "array"), !strings.Contains(scan.Clipped(inside), ","):
			continue
		case holdsLists, isItem && scan.StartsLikeNumber(inside), name != "" && scan.StartsLikeNumber(inside):
		default:
			continue
		}
		copy(out[start:], strings.Repeat(" ", len(name)))
		out[paren], out[end] = opener, closer
	}
	return string(out)
}

var suffixed = lazy.Pattern(`^([-+]?(?:\d[\d_]*\.?[\d_]*|\.\d[\d_]*)(?:[eE][-+]?\d+)?)(?:[fFdDmMn]|[uU]?[lL]{0,2}|f32|f64|[iu](?:8|16|32|64|128|size))$`)

// withoutSuffix is a number of source code, such as 1.0f, 7UL or 1_000i64, as one would type it.
func withoutSuffix(word string) string {
	if _, isPlain := scan.ShortNumber(word, '.'); isPlain || len(word) > 64 {
		return word
	}
	if parts := scalarCall().FindStringSubmatch(word); parts != nil && parts[0] == word {
		return parts[1]
	}
	parts := suffixed().FindStringSubmatch(word)
	if parts == nil {
		return word
	}
	return strings.ReplaceAll(parts[1], "_", "")
}
