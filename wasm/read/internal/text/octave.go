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
)

// Octave's save writes each variable as lines such as "# name: A" and "# rows: 3", and then its numbers.

var octaveVariable = lazy.Pattern(`(?m)^# name: (.*)\n# type: `)

// saved is one variable of such a text.
type saved struct {
	*job.Reader
	fields map[string]string
	kind   string    // its type, without the words for the type of number
	sides  []int     // as the line below "# ndims" gives them
	grid   scan.Grid // its lines of numbers
}

// readOctave reads one variable of Octave's text format.
func readOctave(r *job.Reader, text string) (*matrix.Matrix, error) {
	r.Format = octaveFormat
	if strings.Contains(text, "# type: cell") || strings.Contains(text, "struct\n") {
		return nil, job.Unsupported("this is Octave's text with a cell array or a struct in it. Save the matrices alone: %s", "save('abc.txt', 'A', 'B', 'C')")
	}
	starts := octaveVariable().FindAllStringSubmatchIndex(text, -1)
	var names []string
	for _, at := range starts {
		names = append(names, text[at[2]:at[3]])
	}
	name, err := r.Choose(job.Variable, names, names[0])
	if err != nil {
		return nil, err
	}
	k := slices.Index(names, name)
	if k+1 < len(names) {
		text = text[:starts[k+1][0]]
	}
	s := &saved{Reader: r, fields: map[string]string{}, grid: scan.NewGrid(r)}
	above := scan.LineAt(text, starts[k][0]) - 1
	for number, line := range scan.Lines(text[starts[k][0]:]) {
		if err := s.take(above+number, line); err != nil {
			return nil, err
		}
	}
	return s.matrix()
}

var numberWords = lazy.Pattern(`\b(?:global|float|complex|bool|u?int\d+) `)

func (s *saved) take(number int, line string) error {
	cells := strings.Fields(line)
	switch name, value, _ := strings.Cut(strings.TrimPrefix(line, "# "), ": "); {
	case len(cells) == 0:
	case name == "type":
		s.fields[name], s.kind = value, numberWords().ReplaceAllString(value, "")
		if !slices.Contains([]string{"bool", "scalar", "matrix", "diagonal matrix", "sparse matrix", "permutation matrix"}, s.kind) {
			return refusal.New(refusal.Unsupported, "this variable has the type %s. In Octave, save double(full(…)) of it.", refusal.Quote(value)).At(number, 0)
		}
		if strings.Contains(value, "float") {
			s.TypeName = matrix.Float32
		}
	case cells[0] == "#":
		if s.fields[name] = value; slices.Contains([]string{"rows", "columns", "ndims", "size", "nnz"}, name) {
			s.Ledger.Take(number, value)
		}
	case s.fields["ndims"] != "" && s.sides == nil:
		sides, isSize := job.Dimensions(line)
		if !isSize || len(sides) != s.count("ndims") {
			return job.Syntax("this line should give the size of the variable.").At(number, 0)
		}
		if s.sides = sides; len(sides) > 2 {
			return job.Unsupported("this is an array of three dimensions or more. In Octave: %s", "save('-v7', 'abc.mat', 'A', 'B', 'C')")
		}
		s.Ledger.Take(number, line)
	default:
		for k, cell := range cells {
			// A complex number is (1.5,-2).
			if re, im, isPair := strings.Cut(strings.Trim(cell, "()"), ","); isPair {
				cells[k] = re + "+" + im + "i"
			}
		}
		return s.grid.AddRow(number, cells)
	}
	return nil
}

// count is a field that holds a whole number, or 0.
func (s *saved) count(field string) int {
	n, _ := strconv.Atoi(s.fields[field])
	return n
}

func (s *saved) matrix() (*matrix.Matrix, error) {
	rows, columns := s.count("rows"), s.count("columns")
	switch {
	case s.sides != nil:
		rows, columns = s.sides[0], s.sides[1]
	case s.kind == "permutation matrix":
		rows, columns = s.count("size"), s.count("size")
	case s.kind == "scalar" || s.kind == "bool":
		rows, columns = 1, 1
	}
	if rows < 1 || columns < 1 {
		return nil, job.Unsupported("this is a variable of Octave's that is empty, or lacks the lines that give its size.")
	}
	if err := s.Room.CheckSparse(rows, columns, 0); err != nil {
		return nil, err
	}

	dueLines, dueWidth := rows, columns
	switch {
	case s.kind == "sparse matrix":
		dueLines, dueWidth = s.count("nnz"), 3
	case s.kind == "diagonal matrix" || s.kind == "permutation matrix":
		dueLines, dueWidth = min(rows, columns), 1
	case s.sides != nil:
		dueLines, dueWidth = rows*columns, 1
	}
	if s.grid.Rows != dueLines || dueLines > 0 && s.grid.Columns != dueWidth {
		return nil, job.Syntax("the heading calls for %d×%d numbers, but %d×%d follow.", dueLines, dueWidth, s.grid.Rows, s.grid.Columns)
	}
	if dueLines == 0 {
		return matrix.NewSparse(rows, columns, nil, nil, matrix.Slice[int32]{}, matrix.Plain), nil
	}
	table, err := s.grid.Matrix()
	switch {
	case err != nil:
		return nil, err
	case strings.Contains(s.kind, " "):
		return s.placed(table, rows, columns)
	case s.sides != nil:
		return job.Filled(table, rows, columns, true), nil
	}
	return table, nil
}

// placed makes a sparse matrix of a table that has a line for each stored entry, with the value last.
func (s *saved) placed(table *matrix.Matrix, rows, columns int) (*matrix.Matrix, error) {
	// index converts a 1-based index in the table to a 0-based one, or −1 if it is not valid.
	index := func(line, column int) int32 {
		if v := table.Float(line, column); v >= 1 && v <= float64(max(rows, columns)) && v == float64(int32(v)) {
			return int32(v) - 1
		}
		return -1
	}
	var rowOf, columnOf, valueAt []int32
	for line := range table.Rows {
		i, j := int32(line), int32(line)
		switch {
		case s.kind == "sparse matrix":
			i, j = index(line, 0), index(line, 1)
		case s.kind == "permutation matrix" && s.fields["orient"] == "c":
			i = index(line, 0)
		case s.kind == "permutation matrix":
			j = index(line, 0)
		}
		rowOf, columnOf = append(rowOf, i), append(columnOf, j)
		valueAt = append(valueAt, int32((line+1)*table.Columns-1))
	}
	values := matrix.Pick(table.Values(), valueAt)
	if s.kind == "permutation matrix" {
		values = slices.Repeat(matrix.Slice[int32]{1}, rows)
	}
	m := matrix.NewSparse(rows, columns, rowOf, columnOf, values, matrix.Plain)
	if table.Imaginary != nil && m.Err() == nil {
		m = matrix.Complex(m, matrix.NewSparse(rows, columns, rowOf, columnOf, matrix.Pick(table.Imaginary.Values(), valueAt), matrix.Plain))
	}
	return m, m.Err()
}
