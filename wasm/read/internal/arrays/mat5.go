package arrays

// Versions 5 to 7 are one format. After a header of 128 bytes come elements, each a tag and its data.
// A variable is an element of further elements: flags, dimensions, a name, and its numbers.

import (
	"bufio"
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"io"
	"slices"
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/say"
)

const (
	header5Bytes = 128
	tagBytes     = 8
	// The types of element that hold a variable.
	matrixElement, compressedElement = 14, 15
)

// types5 are the types of element that hold numbers.
var types5 = map[uint32]element{
	1: {kind: 'i', size: 1}, 2: {kind: 'u', size: 1}, 3: {kind: 'i', size: 2}, 4: {kind: 'u', size: 2}, 5: {kind: 'i', size: 4},
	6: {kind: 'u', size: 4}, 7: {kind: 'f', size: 4}, 9: {kind: 'f', size: 8}, 12: {kind: 'i', size: 8}, 13: {kind: 'u', size: 8},
}

// The classes of variable. Those of integers lie between single and lastOfIntegers.
const (
	cellClass      = 1
	structClass    = 2
	textClass      = 4
	sparseClass    = 5
	doubleClass    = 6
	singleClass    = 7
	lastOfIntegers = 15
	opaqueClass    = 17 // it has no dimensions
)

const complexFlag, logicalFlag = 0x800, 0x200

// orderOfMat5 reads the last four bytes of the header: a version, and the letters MI as one number.
func orderOfMat5(head []byte) (_ binary.ByteOrder, found bool) {
	if len(head) < header5Bytes {
		return nil, false
	}
	switch string(head[header5Bytes-4 : header5Bytes]) {
	case "\x00\x01IM", "\x00\x02IM":
		return binary.LittleEndian, true
	case "\x01\x00MI", "\x02\x00MI":
		return binary.BigEndian, true
	}
	return nil, false
}

func variablesOfMat5(r *job.Reader, head []byte, file *io.SectionReader, order binary.ByteOrder) (variables []variable, _ error) {
	const versionOfHDF5 = 0x200
	if order.Uint16(head[header5Bytes-4:]) == versionOfHDF5 {
		return nil, job.MatFileOfHDF5()
	}
	for at := int64(header5Bytes); at < file.Size(); {
		var tag [tagBytes]byte
		if err := job.Fill(tag[:], io.NewSectionReader(file, at, tagBytes)); err != nil {
			return nil, err
		}
		kind, size := order.Uint32(tag[:]), int64(order.Uint32(tag[4:]))
		start := at + tagBytes
		at = start + size
		switch {
		case at > file.Size():
			return nil, job.Damaged(io.ErrUnexpectedEOF)
		case kind != matrixElement && kind != compressedElement || len(variables) == mostVariables:
			return nil, job.Syntax("the file is damaged: no variable begins at byte %d.", start-tagBytes)
		case size == 0:
			continue
		}
		open := func() (*variable5, error) {
			return openVariable(r, io.NewSectionReader(file, start, size), order, kind == compressedElement)
		}
		v, err := open()
		if err != nil {
			return nil, err
		}
		// The unnamed variable is MATLAB's internal store for the file's objects.
		if v.name != "" {
			variables = append(variables, v.listed(open))
		}
	}
	return variables, nil
}

// variable5 reads the elements of one variable in turn. It keeps the first error, and gives nothing from then on.
type variable5 struct {
	*job.Reader
	from  *io.LimitedReader
	order binary.ByteOrder
	err   error

	flags uint32
	shape []int
	name  string
}

// openVariable reads as far as the name.
func openVariable(r *job.Reader, data *io.SectionReader, order binary.ByteOrder, compressed bool) (*variable5, error) {
	v := &variable5{Reader: r, from: &io.LimitedReader{R: data, N: data.Size()}, order: order}
	if compressed {
		unpacked, err := zlib.NewReader(bufio.NewReader(data))
		if err != nil {
			return nil, job.Damaged(err)
		}
		v.from = &io.LimitedReader{R: unpacked, N: job.BestPacking * data.Size()}
		v.bytes(tagBytes) // skip the tag of the inner variable
	}
	if flags := v.shortElement(); len(flags) >= 4 {
		v.flags = order.Uint32(flags)
	}
	if v.class() != opaqueClass {
		for side := range slices.Chunk(v.shortElement(), 4) {
			if len(side) == 4 {
				v.shape = append(v.shape, int(order.Uint32(side)))
			}
		}
		v.expect(len(v.shape) >= 2, "a variable has no shape")
	}
	v.name = strings.ToValidUTF8(string(v.shortElement()), "?")
	return v, v.err
}

func (v *variable5) class() uint32 { return v.flags & 0xff }

// listed returns a variable that keeps only v's name and class. A file may hold thousands, and each open one holds a
// decompressor.
func (v *variable5) listed(open func() (*variable5, error)) variable {
	switch class := v.class(); {
	case class == cellClass:
		return variable{name: v.name, is: say.Text("a cell array"), remedy: "M = NAME{1}; save('m.mat', 'M')"}
	case class == structClass:
		return variable{name: v.name, is: say.Text("a struct"), remedy: "save('m.mat', '-struct', 'NAME')"}
	case class == textClass:
		return aString(v.name)
	case class < sparseClass || class > lastOfIntegers:
		return variable{name: v.name, is: say.Text("an object, such as a table"), remedy: say.Text("%s, or %s", "M = double(NAME)", "table2array(NAME); save('m.mat', 'M')")}
	}
	return variable{name: v.name, read: func() (*matrix.Matrix, error) {
		v, err := open()
		if err != nil {
			return nil, err
		}
		if v.isSparse() {
			return v.readSparse()
		}
		return v.readDense()
	}}
}

// isSparse peeks at the next element. Octave gives a sparse logical the class of a dense one, so only its row indices
// identify it.
func (v *variable5) isSparse() bool {
	if v.class() == sparseClass || v.flags&logicalFlag == 0 {
		return v.class() == sparseClass
	}
	const int32Element = 5
	kind := v.bytes(4)
	v.from = &io.LimitedReader{R: io.MultiReader(bytes.NewReader(kind), v.from.R), N: v.from.N + 4}
	return v.order.Uint32(kind)&0xffff == int32Element
}

func (v *variable5) expect(sound bool, format string, args ...any) bool {
	if !sound && v.err == nil {
		v.err = job.Syntax("the file is damaged: %s.", say.Text(format, args...))
	}
	return v.err == nil
}

func (v *variable5) bytes(count int64) []byte {
	data := make([]byte, count)
	if v.err == nil {
		v.err = job.Fill(data, v.from)
	}
	return data
}

// element hands the data of the next element to read, which must take all of them.
func (v *variable5) element(read func(kind uint32, size int64)) {
	kind := v.order.Uint32(v.bytes(4))
	// Data of up to four bytes are packed into the eight-byte tag. Longer data are padded to a multiple of eight.
	size, padding := int64(kind>>16), int64(0)
	if size > 0 {
		kind, padding = kind&0xffff, 4-size
	} else {
		size = int64(v.order.Uint32(v.bytes(4)))
		padding = -size & (tagBytes - 1)
	}
	if !v.expect(padding >= 0 && size <= v.from.N, "a part of a variable is longer than the variable") {
		return
	}
	read(kind, size)
	_, _ = io.CopyN(io.Discard, v.from, padding) // some writers leave the last padding off
}

func (v *variable5) shortElement() (data []byte) {
	const longest = 1 << 12
	v.element(func(_ uint32, size int64) {
		if v.expect(size <= longest, "a name or a shape is too long") {
			data = v.bytes(size)
		}
	})
	return data
}

// numbers reads an element of at least least numbers, and at most most.
func (v *variable5) numbers(least, most int) (values matrix.Values) {
	values = matrix.Slice[int32]{}
	v.element(func(kind uint32, size int64) {
		e, known := types5[kind]
		if v.flags&logicalFlag != 0 && e.kind == 'f' && size < int64(least*e.size) {
			e = element{kind: 'u', size: 1} // MATLAB tags a sparse logical's bytes as doubles
		}
		if !v.expect(known && size%int64(max(e.size, 1)) == 0, "the numbers of a variable have no known type") {
			return
		}
		if count := int(size) / e.size; v.expect(count >= least && count <= most, "the numbers of a variable do not fill its shape") {
			values, v.err = readValues(v.Reader, v.from, inOrder(e, v.order), count)
		}
	})
	if v.err != nil {
		return matrix.Slice[int32]{}
	}
	return values
}

// parts reads the real parts, and any imaginary ones, in the variable's own type.
func (v *variable5) parts(least, most int) (re, im matrix.Values, origin matrix.Origin) {
	inOwnType := func(values matrix.Values) matrix.Values { return values }
	switch class := v.class(); {
	case v.flags&logicalFlag != 0:
	case class == singleClass:
		inOwnType, origin = asFloats[float32], matrix.Float32
	case class == doubleClass || class == sparseClass:
		inOwnType, origin = asFloats[float64], matrix.Float64
	}
	re = v.numbers(least, most)
	// The sparse class does not tell single from double. Only the type of the stored numbers does.
	if _, isSingle := re.(matrix.Slice[float32]); isSingle && origin == matrix.Float64 && v.class() == sparseClass {
		inOwnType, origin = asFloats[float32], matrix.Float32
	}
	re = inOwnType(re)
	if v.flags&complexFlag != 0 {
		im = inOwnType(v.numbers(least, most))
	}
	// Reading a compressed variable to its end checks its checksum.
	if _, err := io.Copy(io.Discard, v.from); v.err == nil {
		v.err = job.Damaged(err)
	}
	return re, im, origin
}

func (v *variable5) readDense() (*matrix.Matrix, error) {
	l, parts := layout{Shape: v.shape, pagesLast: true}, 1
	if v.flags&complexFlag != 0 {
		parts = 2
	}
	if err := l.check(v.Reader, parts); err != nil {
		return nil, err
	}
	re, im, origin := v.parts(l.count(), l.count())
	if v.err != nil {
		return nil, v.err
	}
	return l.arranged(v.Reader, re, im, origin), nil
}

// readSparse reads three arrays: the row of each value, where each column's values start, and the values. The first and
// the last may be longer than needed.
func (v *variable5) readSparse() (*matrix.Matrix, error) {
	rows, columns := v.shape[0], v.shape[1]
	if err := v.Room.CheckSparse(rows, columns, 0); err != nil {
		return nil, err
	}
	rowOf, areRows := v.numbers(0, v.Room.Entries()).(matrix.Slice[int32])
	starts, areStarts := v.numbers(columns+1, columns+1).(matrix.Slice[int32])
	if !v.expect(areRows && areStarts && len(starts) > 0 && starts[0] == 0 && slices.IsSorted(starts) && int(starts[len(starts)-1]) <= len(rowOf), "the places of a sparse matrix do not fit") {
		return nil, v.err
	}
	stored := int(starts[columns])
	re, im, origin := v.parts(stored, v.Room.Entries())
	if v.err != nil {
		return nil, v.err
	}
	columnOf, used := make([]int32, stored), make([]int32, stored)
	for j := range columns {
		for k := starts[j]; k < starts[j+1]; k++ {
			columnOf[k], used[k] = int32(j), k
		}
	}
	if im != nil {
		im = matrix.Pick(im, used)
	}
	return sparseOf(rows, columns, rowOf[:stored], columnOf, matrix.Pick(re, used), im, origin)
}
