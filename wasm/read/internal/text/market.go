package text

import (
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/read/internal/scan"
	"freivalds/wasm/read/internal/tables"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

var marketBanner = lazy.Pattern(`(?m)^[ \t]*%%? ?(?i:MatrixMarket[ \t]+(?:matrix|vector)[ \t]+(?:coordinate|array))|^[ \t]*%%(?i:MatrixMarket)`)

// market holds the state of reading a Matrix Market file.
type market struct {
	*job.Reader
	vector, coordinate bool
	field, symmetry    string

	rows, columns, promised, found int
	values, imaginary              matrix.Written
	rowOf, columnOf                []int32
	scratch                        []matrix.Short
	above, below                   bool // entries were given on that side of the diagonal
}

func readMarket(r *job.Reader, text string) (*matrix.Matrix, error) {
	r.Format = marketFormat
	f := &market{Reader: r}
	var words []string
	for number, read := 1, 0; read < len(text); number++ {
		if number%4096 == 0 {
			r.Meter.Report(read, len(text))
		}
		if length := f.quickEntry(text[read:]); length > 0 {
			r.Ledger.TakeLine(number, text[read:read+length])
			read += length
			continue
		}
		line, _, _ := strings.Cut(text[read:], "\n")
		read += len(line) + 1
		var err error
		switch words = tables.SplitLine(words[:0], line, ' '); {
		case len(words) == 0:
		case f.field == "" && !marketBanner().MatchString(line):
			r.Note("Lines above the Matrix Market banner were skipped.")
		case f.field == "":
			err = f.banner(line)
		case strings.HasPrefix(words[0], "%"):
		case f.rows == 0:
			r.Ledger.Take(number, line)
			err = f.size(words, len(text))
		default:
			r.Ledger.Take(number, line)
			err = f.entry(words)
		}
		if err != nil {
			refusal.From(err).Line = number
			return nil, err
		}
	}
	switch {
	case f.rows == 0:
		return nil, job.Syntax("the line that gives the size is missing.")
	case f.found < f.promised:
		return nil, job.Syntax("the file is cut short: it promises %s, and has %d.", say.Entries(f.promised), f.found)
	}
	return f.matrix(), nil
}

func (f *market) banner(line string) error {
	words := strings.Fields(strings.ToLower(strings.TrimLeft(line, "% \t")))
	if len(words) == 4 {
		words = append(words, "general")
	}
	if len(words) != 5 {
		return job.Syntax("the first line should be like “%%%%MatrixMarket matrix coordinate real general”.")
	}
	for k, allowed := range []string{"matrix vector", "coordinate array", "real double complex integer unsigned-integer pattern", "general symmetric skew-symmetric hermitian"} {
		if !slices.Contains(strings.Fields(allowed), words[k+1]) {
			return job.Syntax("%s must be one of %s.", refusal.Quote(words[k+1]), strings.ReplaceAll(allowed, " ", ", "))
		}
	}
	f.vector, f.coordinate, f.field, f.symmetry = words[1] == "vector", words[2] == "coordinate", words[3], words[4]
	if f.field == "pattern" && !f.coordinate {
		return job.Syntax("an array needs values, so it cannot be a pattern.")
	}
	return nil
}

// indices returns the number of indices that each entry has.
func (f *market) indices() int {
	if f.vector {
		return 1
	}
	return 2
}

func (f *market) size(words []string, bytes int) error {
	names := []string{say.Text("rows"), say.Text("columns")}[:f.indices()]
	if f.coordinate {
		names = append(names, say.Text("entries"))
	}
	if len(words) != len(names) || slices.ContainsFunc(words, func(word string) bool { return !scan.AllDigits(word) }) {
		return job.Syntax("this line should give the number of %s.", strings.Join(names, ", "))
	}
	number := func(k int) int {
		n, _ := strconv.Atoi(words[k]) // out of range gives the largest int, which is past the limit
		return n
	}
	if f.rows, f.columns = number(0), 1; !f.vector {
		f.columns = number(1)
	}
	err := f.Room.Check(f.rows, f.columns)
	if err == nil && f.isComplex() {
		err = f.Room.Check(f.rows, 2*f.columns)
	}
	if f.promised = f.rows * f.columns; f.coordinate {
		f.promised = number(len(words) - 1)
		err = f.Room.CheckSparse(f.rows, f.columns, f.promised)
	}
	switch {
	case err != nil:
		return err
	case f.symmetry != "general" && f.rows != f.columns:
		return job.Syntax("a %s matrix is square, and this one is %d×%d.", f.symmetry, f.rows, f.columns)
	case !f.coordinate && f.symmetry == "skew-symmetric":
		f.promised = f.rows * (f.rows - 1) / 2
	case !f.coordinate && f.symmetry != "general":
		f.promised = f.rows * (f.rows + 1) / 2
	}
	// The header's count may be false, so cap the allocation by the file's size.
	room := min(f.promised, bytes/2)
	if f.values.Reserve(room); f.coordinate {
		f.rowOf, f.columnOf = make([]int32, 0, room), make([]int32, 0, room)
	}
	return nil
}

// quickEntry is the fast path for a valid entry of a general matrix. It returns the line's length, or 0 if it does not apply.
func (f *market) quickEntry(text string) (length int) {
	if f.found >= f.promised || f.vector || f.symmetry != "general" || f.field == "pattern" || f.isComplex() {
		return 0
	}
	f.scratch, length = scan.QuickLine(f.scratch[:0], text, ' ', '.')
	within := func(index matrix.Short, side int) bool {
		return !index.Decimal && !index.Negative && index.Digits-1 < uint64(side)
	}
	switch numbers := f.scratch; {
	case length == 0 || numbers[len(numbers)-1].Decimal && !f.reals():
		return 0
	case f.coordinate && len(numbers) == 3 && within(numbers[0], f.rows) && within(numbers[1], f.columns):
		f.rowOf, f.columnOf = append(f.rowOf, int32(numbers[0].Digits-1)), append(f.columnOf, int32(numbers[1].Digits-1))
	case f.coordinate || len(numbers) != 1:
		return 0
	}
	f.values.AppendShort(f.scratch[len(f.scratch)-1:])
	f.found++
	return length
}

func (f *market) entry(words []string) error {
	indices, wanted := 0, 1
	if f.coordinate {
		if indices = f.indices(); f.field == "pattern" {
			wanted = 0
		}
	}
	if f.isComplex() {
		wanted = 2
	}
	if wanted += indices; len(words) != wanted {
		return job.Syntax("this line has %s, but an entry of this file has %d.", say.Count(len(words), "%d number", "%d numbers", len(words)), wanted)
	}
	if f.found++; f.found > f.promised {
		return job.Syntax("the header promises %s, and this is one more.", say.Entries(f.promised))
	}
	value := matrix.Number{Digits: 1}
	if wanted > indices {
		var err *refusal.Error
		if value, err = (scan.Style{}).Number(words[indices]); err != nil {
			return err.At(0, indices+1)
		}
		if !f.reals() && (value.Decimal || value.Big != nil) && !value.Rat().IsInt() {
			return job.Syntax("%s is not an integer, as the header says that it is.", refusal.Quote(words[indices])).At(0, wanted)
		}
	}
	if f.isComplex() {
		imaginary, err := (scan.Style{}).Number(words[indices+1])
		if err != nil {
			return err.At(0, wanted)
		}
		f.imaginary.Append(imaginary)
	}
	if f.values.Append(value); !f.coordinate {
		return nil
	}
	var place [2]int32
	for k, side := range []int{f.rows, f.columns}[:indices] {
		index, err := strconv.Atoi(words[k])
		if err != nil || index < 1 || index > side {
			if k == 0 {
				return job.Syntax("there is no row %s of %d. Places count from 1.", refusal.Quote(words[k]), side).At(0, 1)
			}
			return job.Syntax("there is no column %s of %d. Places count from 1.", refusal.Quote(words[k]), side).At(0, 2)
		}
		place[k] = int32(index - 1)
	}
	return f.place(place[0], place[1], value)
}

// place puts the last value at (i, j), and its mirror image if there is one.
func (f *market) place(i, j int32, value matrix.Number) error {
	f.rowOf, f.columnOf = append(f.rowOf, i), append(f.columnOf, j)
	if i == j && f.symmetry == "skew-symmetric" && (value.NotFinite || value.Rat().Sign() != 0) {
		return job.Syntax("a skew-symmetric matrix has zeros on its diagonal, and this entry is not zero.")
	}
	if i != j && f.symmetry != "general" {
		f.above, f.below = f.above || i < j, f.below || i > j
		f.values.Append(f.mirrored(value, false))
		if f.isComplex() {
			f.imaginary.Append(f.mirrored(f.imaginary.Number(f.imaginary.Len()-1), true))
		}
		f.rowOf, f.columnOf = append(f.rowOf, j), append(f.columnOf, i)
	}
	if stored := f.values.Len() + f.imaginary.Len(); stored > f.Room.Entries() {
		return f.Room.Check(stored, 1)
	}
	return nil
}

func (f *market) reals() bool { return f.field == "real" || f.field == "double" || f.isComplex() }

func (f *market) isComplex() bool { return f.field == "complex" }

// mirrored is what stands across the diagonal from a real or an imaginary part.
func (f *market) mirrored(value matrix.Number, isImaginary bool) matrix.Number {
	if f.symmetry == "skew-symmetric" || f.symmetry == "hermitian" && isImaginary {
		return value.Negated()
	}
	return value
}

func (f *market) matrix() *matrix.Matrix {
	m := f.part(&f.values)
	if f.isComplex() {
		m = matrix.Complex(m, f.part(&f.imaginary))
	}
	if f.vector {
		return f.AsColumn(m)
	}
	return m
}

// part lays out the real parts, or the imaginary ones.
func (f *market) part(values *matrix.Written) (m *matrix.Matrix) {
	origin := matrix.Plain
	if f.reals() {
		origin = matrix.Real
	}
	switch {
	case f.coordinate:
		m = matrix.NewSparse(f.rows, f.columns, f.rowOf, f.columnOf, values.Values(), origin)
		if f.above && f.below {
			f.Note("The header says %s, yet entries stand on both sides of the diagonal. Each was mirrored.", f.symmetry)
		}
	case f.symmetry == "general":
		m = matrix.New(f.columns, f.rows, values.Values(), origin).Transposed()
	default:
		m = matrix.New(f.rows, f.columns, f.unfolded(values), origin)
	}
	return m
}

// unfolded is the whole square, from its lower triangle given column by column.
func (f *market) unfolded(values *matrix.Written) matrix.Values {
	n, skew := f.rows, 0
	if f.symmetry == "skew-symmetric" {
		skew = 1 // the diagonal is left out
	}
	lower := func(i, j int) matrix.Number { return values.Number(j*(n-skew) - j*(j-1)/2 + i - j - skew) }
	var square matrix.Written
	square.Reserve(n * n)
	for i := range n {
		for j := range n {
			switch {
			case j > i:
				square.Append(f.mirrored(lower(j, i), values == &f.imaginary))
			case j == i && skew == 1:
				square.Append(matrix.Number{})
			default:
				square.Append(lower(i, j))
			}
		}
	}
	return square.Values()
}
