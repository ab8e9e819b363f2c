package whole

import (
	"strings"
	"unicode"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/roles"
)

var (
	prompt = lazy.Pattern(`^\s*(?:>>>|>>|>|\.\.\.:?|sage:|\w+(?::\d+)?>|(?:In|Out) ?\[\d+\]:?=?|\(%[io]\d+\))(?: |$)`)
	// An assignment may declare a type before the name, and sizes after it.
	assignment = lazy.Pattern(`^\s*(?:[\w:<>,]+ +)*?"?([\pL_][\pL\d_.]*)"?((?:\[[^\]]*\]|\([^)]*\))*) *([-+*/@]?=|<-|:=|:)(.*)$`)
	product    = lazy.Pattern(`([\pL_]\w*) *(?:\*|@|%\*%|·|×|\\cdot|\\times) *([\pL_]\w*)[ ):=;]*$`)
	savedName  = lazy.Pattern(`^[#%] name: (\S+)`)
	// These headings stand within one matrix, between its columns or its pages.
	continuation = lazy.Pattern(`^\s*Columns? \d|:, ?:, ?(?:[2-9]|\d\d)`)
	numbered     = lazy.Pattern(`^\s*(?:\pL+ )+#?\d+ *[:=]?\s*$`)
	dimensions   = lazy.Pattern(`^\d+[x×]\d+`)
	opensList    = lazy.Pattern(`[\[{(]\s*$|[\[{]\s*[-+−]?(?:\.?\d|(?i:nan|inf))|\bc\(|\(\(`)
)

// longestTitle is how much of a line is looked at to tell its kind.
const longestTitle = 200

func clipped(line string) string { return line[:min(len(line), longestTitle)] }

type lineKind int

const (
	blankLine   lineKind = iota
	titleLine            // words
	rowLine              // entries, or something else that belongs to the matrix around it
	literalLine          // a name and the start of its entries: A = [1 2
)

func kindOf(line string) lineKind {
	line = strings.TrimSpace(clipped(line))
	switch {
	case strings.Trim(line, ",;\t ") == "":
		return blankLine
	case strings.Trim(line, "0123456789+-.,;/eE \t") == "" && hasDigit(line):
		return rowLine // the usual case needs no pattern
	case strings.ContainsAny(line[:1], "#%") || strings.HasPrefix(line, "//"):
		return titleLine
	case continuation().MatchString(line):
		return rowLine
	}
	if parts := assignment().FindStringSubmatch(line); parts != nil {
		if value := parts[4]; opensList().MatchString(value) || isRow(value) && !strings.Contains(value, "(") {
			return literalLine
		}
		return titleLine
	}
	if isRow(line) || isFrame(line) {
		return rowLine
	}
	return titleLine
}

// isRow tells whether a line is mostly numbers.
func isRow(line string) bool {
	words := strings.FieldsFunc(line, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) && c != '×' })
	numbers := 0
	for _, word := range words {
		if startsAsNumber(word) {
			numbers++
		}
	}
	if numbers == 0 || strings.HasSuffix(line, ":") {
		return false
	}
	// "Matrix 1" is a title. "1 x" is a row with a typo, and "array([[1]," is a row because it opens a list.
	others := len(words) - numbers
	return numbers > others || numbers == others && startsAsNumber(words[0]) || opensList().MatchString(line) && !strings.HasPrefix(line, "print")
}

// isFrame is true of a line that holds only the brackets of a matrix.
func isFrame(line string) bool {
	return strings.Trim(line, "[](){}|⎡⎢⎣⎤⎥⎦┌┐└┘│,; \t") == ""
}

func startsAsNumber(word string) bool {
	word = strings.TrimLeft(word, "+-−.")
	if word != "" && word[0] >= '0' && word[0] <= '9' {
		return !strings.ContainsAny(word, "x×") || !dimensions().MatchString(word)
	}
	return strings.EqualFold(word, "nan") || strings.EqualFold(word, "inf") || word == "NA"
}

// withoutPrompt takes away what a session prints before a command or a result.
func withoutPrompt(line string) string {
	if head := line[:min(len(line), 24)]; strings.ContainsAny(head, ">:=%") || strings.HasPrefix(head, "...") {
		return line[len(prompt().FindString(head)):]
	}
	return line
}

// depthChange is the number of brackets that a line opens, less those that it closes.
func depthChange(line string) (change int) {
	for _, c := range []byte(line) {
		switch c {
		case '(', '[', '{':
			change++
		case ')', ']', '}':
			change--
		}
	}
	return change
}

// nameBy gives a block the name that a line states, if it states one.
func (b *block) nameBy(line string) bool {
	line = strings.TrimSpace(clipped(line))
	if parts := savedName().FindStringSubmatch(line); parts != nil {
		b.Name, b.isVariable = parts[1], true
		return true
	}
	if parts := product().FindStringSubmatch(line); parts != nil {
		b.Name, b.factors = parts[1]+"*"+parts[2], parts[1:]
		return true
	}
	parts := assignment().FindStringSubmatch(line)
	isVariable := parts != nil && (parts[3] != ":" || !strings.Contains(line[:strings.Index(line, ":")], " "))
	switch {
	case isVariable && parts[1] == "ans":
		return false // the command above gives a better name
	case isVariable:
		b.Name, b.isVariable = parts[1], true
	case roles.Suggests(titleOf(line)) || numbered().MatchString(line):
		b.Name = titleOf(line)
	default:
		return false
	}
	return true
}

// titleOf returns the part of a line before any colon, without comment marks and other decoration.
func titleOf(line string) string {
	title, _, _ := strings.Cut(line, ":")
	return strings.Trim(title, "#%/=-*.,; \t")
}
