package archives

import (
	"io"
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/arrays"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// sparseFile reads a file that scipy.sparse.save_npz wrote. It keeps the first error, and returns empty arrays from then on.
type sparseFile struct {
	*job.Reader
	files           archive
	err             error
	rows, columns   int
	data            arrays.Array
	rowOf, columnOf []int32
	kept            []int32 // the indices of data that are entries, if not all are or not in this order
}

// scipy reads the formats csr, csc, bsr, coo and dia.
func scipy(r *job.Reader, files archive) (*matrix.Matrix, error) {
	s := &sparseFile{Reader: r, files: files}
	format, shape := s.word("format"), s.indices("shape")
	r.Format = "SciPy " + refusal.Printable(format)
	switch {
	case s.err != nil:
		return nil, s.err
	case len(shape) > 2:
		return nil, job.Unsupported("this is a sparse array of more than two dimensions. Save a.toarray() instead.")
	case len(shape) < 2:
		return nil, job.Unsupported("this is a sparse array of one dimension. Save a.reshape(-1, 1) instead.")
	}
	s.rows, s.columns = int(shape[0]), int(shape[1])
	if err := r.Room.CheckSparse(s.rows, s.columns, 0); err != nil {
		return nil, err
	}
	var values, imaginary matrix.Values
	if s.data, values, imaginary = s.array("data"); s.err != nil {
		return nil, s.err
	}
	switch format {
	case "csr":
		s.rowOf, s.columnOf = s.compressed(s.rows)
	case "csc":
		s.columnOf, s.rowOf = s.compressed(s.columns)
	case "bsr":
		s.blocks()
	case "coo":
		s.coordinates()
	case "dia":
		s.diagonals()
	default:
		return nil, refusal.New(refusal.Unsupported, "SciPy's format %s is not read. Save a.tocsr() instead.", refusal.Quote(format))
	}
	if s.err == nil && (format == "dia" || format == "bsr" && s.data.Fortran) {
		values = matrix.Pick(values, s.kept)
		if imaginary != nil {
			imaginary = matrix.Pick(imaginary, s.kept)
		}
	}
	s.expect(len(s.rowOf) == values.Len() && len(s.columnOf) == values.Len(), "its values and their places differ in number")
	for k := 0; k < len(s.rowOf) && s.err == nil; k++ {
		s.expect(inside(s.rowOf[k], s.rows) && inside(s.columnOf[k], s.columns), "an entry lies outside its shape")
	}
	if s.err != nil {
		return nil, s.err
	}
	m := matrix.NewSparse(s.rows, s.columns, s.rowOf, s.columnOf, values, s.data.Origin())
	if imaginary != nil {
		m = matrix.Complex(m, matrix.NewSparse(s.rows, s.columns, s.rowOf, s.columnOf, imaginary, s.data.Origin()))
	}
	return m, nil
}

func inside(index int32, side int) bool { return index >= 0 && int(index) < side }

func (s *sparseFile) expect(sound bool, format string, args ...any) bool {
	if !sound && s.err == nil {
		s.err = job.Syntax("this sparse matrix is damaged: %s.", say.Text(format, args...))
	}
	return s.err == nil
}

func (s *sparseFile) open(name string, read func(a arrays.Array, from io.Reader) error) {
	if s.err == nil {
		s.err = s.files.with(name, func(from io.Reader, size int64) error {
			a, err := arrays.ReadArrayHeader(from, size)
			if err != nil {
				return err
			}
			return read(a, from)
		})
	}
}

// word reads a short string, whether of bytes or of Unicode.
func (s *sparseFile) word(name string) (word string) {
	s.open(name, func(a arrays.Array, from io.Reader) error {
		text := make([]byte, min(a.Bytes, 64))
		err := job.Fill(text, from)
		word = strings.ReplaceAll(string(text), "\x00", "")
		return err
	})
	return word
}

func (s *sparseFile) array(name string) (header arrays.Array, re, im matrix.Values) {
	s.open(name, func(a arrays.Array, from io.Reader) (err error) {
		header = a
		re, im, err = arrays.ArrayValues(s.Reader, a, from)
		return err
	})
	return header, re, im
}

// indices reads an array of integers. Values beyond ±2^30 are clamped, which leaves them out of range for any matrix.
func (s *sparseFile) indices(name string) []int32 {
	header, values, _ := s.array(name)
	s.expect(!header.Fortran, "%s is in Fortran order", name)
	switch values := values.(type) {
	case matrix.Slice[int32]:
		return values
	case matrix.Slice[int64]:
		indices := make([]int32, len(values))
		for k, v := range values {
			indices[k] = int32(max(-1<<30, min(v, 1<<30)))
		}
		return indices
	}
	s.expect(false, "%s does not hold integers", name)
	return nil
}

// compressed gives, for each stored value, its place along the compressed axis and along the other.
func (s *sparseFile) compressed(side int) (major, minor []int32) {
	starts, minor := s.indices("indptr"), s.indices("indices")
	if !s.expect(len(starts) == side+1 && starts[0] == 0 && int(starts[side]) == len(minor), "indptr does not fit its shape") {
		return nil, nil
	}
	major = make([]int32, len(minor))
	for i := range side {
		if !s.expect(starts[i] <= starts[i+1] && starts[i+1] <= starts[side], "indptr does not rise") {
			return nil, nil
		}
		for k := starts[i]; k < starts[i+1]; k++ {
			major[k] = int32(i)
		}
	}
	return major, minor
}

func (s *sparseFile) coordinates() {
	if s.files["coords"] == nil {
		s.rowOf, s.columnOf = s.indices("row"), s.indices("col")
		return
	}
	both := s.indices("coords")
	s.rowOf, s.columnOf = both[:len(both)/2], both[len(both)/2:]
}

func (s *sparseFile) blocks() {
	shape := s.data.Shape
	if !s.expect(len(shape) == 3 && shape[1] > 0 && shape[2] > 0, "its data are not blocks") {
		return
	}
	height, width := shape[1], shape[2]
	blockRow, blockColumn := s.compressed(s.rows / height)
	s.expect(len(blockRow) == shape[0], "its blocks and their places differ in number")
	for b := 0; b < len(blockRow) && s.expect(inside(blockColumn[b], s.columns/width), "a block lies outside its shape"); b++ {
		for k := range height * width {
			s.rowOf = append(s.rowOf, int32(int(blockRow[b])*height+k/width))
			s.columnOf = append(s.columnOf, int32(int(blockColumn[b])*width+k%width))
			if s.data.Fortran {
				s.kept = append(s.kept, int32(b+shape[0]*(k/width+height*(k%width))))
			}
		}
	}
}

// diagonals places data[d][j] in column j of diagonal d, and drops what falls outside.
func (s *sparseFile) diagonals() {
	offsets, shape := s.indices("offsets"), s.data.Shape
	if !s.expect(len(shape) == 2 && shape[0] == len(offsets), "its data are not diagonals") {
		return
	}
	for d, offset := range offsets {
		for j := range min(shape[1], s.columns) {
			index := d*shape[1] + j
			if s.data.Fortran {
				index = j*shape[0] + d
			}
			if i := j - int(offset); i >= 0 && i < s.rows {
				s.rowOf, s.columnOf, s.kept = append(s.rowOf, int32(i)), append(s.columnOf, int32(j)), append(s.kept, int32(index))
			}
		}
	}
}
