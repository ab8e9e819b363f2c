package text

import (
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/read/internal/scan"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// R builds a matrix from a flat list, which fills it column by column: matrix(c(…), nrow = 2),
// array(c(…), c(2, 3)), and structure(c(…), dim = 2:3), as dput writes it.

var (
	fillingCall = lazy.Pattern(`\b(matrix|array|structure)\(\s*(?:data\s*=\s*)?c\(([^()]*)\)`)
	bothSides   = lazy.Pattern(`^(?:c\((\d+)L?,(\d+)L?\)|(\d+):(\d+))$`)
)

// filling is how such a call lays out its list. A side that it does not give is 0.
type filling struct {
	rows, columns int
	byRows        bool
	line          int
}

// withoutFillingCall leaves only the list of the first such call, in braces. The filling is nil if there is none.
func withoutFillingCall(text string) (string, *filling, error) {
	if !strings.Contains(text, "c(") {
		return text, nil, nil
	}
	at := fillingCall().FindStringSubmatchIndex(text)
	if at == nil {
		return text, nil, nil
	}
	f := &filling{line: scan.LineAt(text, at[1])}
	arguments, length := argumentsIn(text[at[1]:])
	if length == 0 {
		return "", nil, job.Syntax("a closing ) is missing.").At(f.line, 0)
	}
	if err := f.obey(text[at[2]:at[3]], arguments); err != nil {
		return "", nil, err
	}
	breaksOf := func(part string) string { return strings.Repeat("\n", strings.Count(part, "\n")) }
	end := at[1] + length
	list := "{" + breaksOf(text[at[0]:at[4]]) + text[at[4]:at[5]] + breaksOf(text[at[5]:end]) + "}"
	return text[:at[0]] + list + text[end:], f, nil
}

// argumentsIn splits the rest of a call at its commas, and drops all spaces. The length is 0 if the call does not close.
func argumentsIn(text string) (arguments []string, length int) {
	depth, start := 0, 0
	for at, c := range text {
		if depth == 0 && (c == ',' || c == ')') {
			arguments = append(arguments, strings.Join(strings.Fields(text[start:at]), ""))
			start = at + 1
		}
		switch {
		case c == '(':
			depth++
		case c == ')' && depth == 0:
			return arguments, at + 1
		case c == ')':
			depth--
		}
	}
	return nil, 0
}

// obey matches arguments as R does: by name first, and the others in order.
// The first argument is what follows the list itself, which must be nothing.
func (f *filling) obey(function string, arguments []string) error {
	unknown := func(argument string) error {
		return job.Syntax("%s in this call of %s cannot be worked out. Print the matrix, and paste that.", refusal.Quote(argument), function).At(f.line, 0)
	}
	if arguments[0] != "" {
		return unknown(arguments[0])
	}
	open := []string{"dim", "dimnames"}
	if function == "matrix" {
		open = []string{"nrow", "ncol", "byrow", "dimnames"}
	}
	var unnamed []string
	for _, argument := range arguments[1:] {
		name, value, isNamed := strings.Cut(argument, "=")
		if !isNamed || strings.Contains(name, "(") {
			unnamed = append(unnamed, argument)
			continue
		}
		k := slices.Index(open, strings.ToLower(strings.TrimPrefix(name, ".")))
		if k < 0 || !f.set(open[k], value) {
			return unknown(argument)
		}
		open = slices.Delete(open, k, k+1)
	}
	for k, value := range unnamed {
		if k >= len(open) || !f.set(open[k], value) {
			return unknown(value)
		}
	}
	return nil
}

func (f *filling) set(name, value string) (understood bool) {
	switch name {
	case "nrow":
		f.rows, _ = strconv.Atoi(strings.TrimSuffix(value, "L"))
		return f.rows > 0
	case "ncol":
		f.columns, _ = strconv.Atoi(strings.TrimSuffix(value, "L"))
		return f.columns > 0
	case "byrow":
		f.byRows = value == "TRUE" || value == "T"
		return f.byRows || value == "FALSE" || value == "F"
	case "dim":
		sides := bothSides().FindStringSubmatch(value)
		if sides == nil || !f.set("nrow", sides[1]+sides[3]) || !f.set("ncol", sides[2]+sides[4]) {
			return false
		}
		isRange := sides[3] != ""
		return !isRange || f.rows-f.columns == 1 || f.columns-f.rows == 1 // 2:4 would be three dimensions
	}
	return true // names of rows and columns
}

// layOut shapes the list that was read.
func (f *filling) layOut(r *job.Reader, list *matrix.Matrix) (*matrix.Matrix, error) {
	count, rows, columns := list.Rows*list.Columns, f.rows, f.columns
	if rows == 0 {
		rows = count / max(columns, 1)
	}
	if columns == 0 {
		columns = count / rows
	}
	if !r.List || rows > count || columns > count || rows*columns != count {
		return nil, job.Syntax("the list has %s, which do not fill the size that is given.", say.Entries(count)).At(f.line, 0)
	}
	r.Reshaping()
	if f.byRows {
		r.Note("The list was read row by row as %d×%d, as R does.", rows, columns)
	} else {
		r.Note("The list was read column by column as %d×%d, as R does.", rows, columns)
	}
	return job.Filled(list, rows, columns, !f.byRows), nil
}
