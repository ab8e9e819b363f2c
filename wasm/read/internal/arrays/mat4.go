package arrays

import (
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
)

// header4 stands before each variable of version 4. Its name follows, then the real parts by columns, then any imaginary ones.
type header4 struct {
	// The four decimal digits of code are the byte order, a zero, the type of number, and the kind of matrix.
	code, rows, columns, isComplex, nameBytes int64
}

const header4Bytes = 20

// The kinds of matrix. A sparse one is stored as a table: each row has a position and a value, and the last row has the shape.
const (
	full4 = iota
	text4
	sparse4
)

var types4 = []element{{kind: 'f', size: 8}, {kind: 'f', size: 4}, {kind: 'i', size: 4}, {kind: 'i', size: 2}, {kind: 'u', size: 2}, {kind: 'u', size: 1}}

var errNotMat4 = errors.New("it is no .mat file of version 4")

func header4At(file *io.SectionReader, at int64) (h header4, e element, _ error) {
	var raw [header4Bytes]byte
	if _, err := file.ReadAt(raw[:], at); err != nil {
		return h, e, errNotMat4
	}
	for digit, order := range []binary.ByteOrder{binary.LittleEndian, binary.BigEndian} {
		field := func(k int) int64 { return int64(order.Uint32(raw[4*k:])) }
		h = header4{field(0), field(1), field(2), field(3), field(4)}
		const longestName = 64
		typeDigit := int(h.code / 10 % 10)
		isSound := h.code/100 == int64(10*digit) && typeDigit < len(types4) && h.code%10 <= sparse4 && h.isComplex <= 1
		if isSound && h.nameBytes >= 2 && h.nameBytes <= longestName && max(h.rows, h.columns) <= math.MaxInt32 {
			return h, inOrder(types4[typeDigit], order), nil
		}
	}
	return h, e, errNotMat4
}

func variablesOfMat4(r *job.Reader, file *io.SectionReader) (variables []variable, _ error) {
	for at := int64(0); at == 0 || at < file.Size(); {
		h, e, err := header4At(file, at)
		if err != nil || len(variables) == mostVariables {
			return nil, errNotMat4
		}
		raw := make([]byte, h.nameBytes)
		_, err = file.ReadAt(raw, at+header4Bytes)
		name, ends := strings.CutSuffix(string(raw), "\x00")
		start := at + header4Bytes + h.nameBytes
		entryBytes := int64(e.size) * (1 + h.isComplex)
		if err != nil || !ends || !isName(name) || h.rows*h.columns > (file.Size()-start)/entryBytes {
			return nil, errNotMat4
		}
		at = start + h.rows*h.columns*entryBytes
		data := io.NewSectionReader(file, start, at-start)
		v := variable{name: name, read: func() (*matrix.Matrix, error) { return h.read(r, data, e) }}
		if h.code%10 == text4 {
			v = aString(name)
		}
		variables = append(variables, v)
	}
	return variables, nil
}

func isName(text string) bool {
	return text != "" && text[0] > '9' && strings.Trim(strings.ToLower(text), "abcdefghijklmnopqrstuvwxyz0123456789_") == ""
}

func (h header4) read(r *job.Reader, data io.Reader, e element) (*matrix.Matrix, error) {
	l := layout{Shape: []int{int(h.rows), int(h.columns)}, pagesLast: true}
	if err := l.check(r, int(1+h.isComplex)); err != nil {
		return nil, err
	}
	var parts [2]matrix.Values
	for k := range 1 + h.isComplex {
		values, err := readValues(r, data, e, l.count())
		if err != nil {
			return nil, err
		}
		parts[k] = values
	}
	if h.code%10 == sparse4 {
		return sparseOfTable(r, asFloats[float64](parts[0]).(matrix.Slice[float64]), int(h.rows), int(h.columns), cmp.Or(e.Origin(), matrix.Float64))
	}
	return l.arranged(r, parts[0], parts[1], e.Origin()), nil
}

// sparseOfTable takes the columns of a table: rows, columns, real parts, and perhaps imaginary ones.
func sparseOfTable(r *job.Reader, table matrix.Slice[float64], length, width int, origin matrix.Origin) (*matrix.Matrix, error) {
	if width != 3 && width != 4 {
		return nil, job.Syntax("this sparse matrix is damaged: its table has %d columns.", width)
	}
	var places [2][]int32
	for side := range places {
		for _, v := range table[side*length:][:length] {
			if v != math.Trunc(v) || math.Abs(v) > math.MaxInt32 {
				return nil, job.Syntax("this sparse matrix is damaged: a place in it is %v.", v)
			}
			places[side] = append(places[side], int32(v)-1)
		}
	}
	stored := length - 1
	rows, columns := int(places[0][stored])+1, int(places[1][stored])+1
	if err := r.Room.CheckSparse(rows, columns, stored); err != nil {
		return nil, err
	}
	var im matrix.Values
	if width == 4 {
		im = table[3*length:][:stored]
	}
	return sparseOf(rows, columns, places[0][:stored], places[1][:stored], table[2*length:][:stored], im, origin)
}
