package arrays

// MATLAB's .mat files. This file has what their versions share; mat4.go and mat5.go read them.

import (
	"encoding/binary"
	"io"
	"slices"
	"strings"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// variable is one of a file's variables, of which only the first bytes have been looked at.
type variable struct {
	name string
	// read reads the variable. If its class is not supported, read is nil and the other two fields are set: a description
	// such as "a struct", and a line of MATLAB that saves it in a readable form, with NAME in place of the variable.
	read       func() (*matrix.Matrix, error)
	is, remedy string
}

// mostVariables keeps a file of nothing but empty variables from filling the memory.
const mostVariables = 1 << 16

// IsMat recognises a .mat file by its first bytes. Version 4 has no signature, so its headers must account for the whole file.
func IsMat(head []byte, file *io.SectionReader) bool {
	if _, isLater := orderOfMat5(head); isLater {
		return true
	}
	_, err := variablesOfMat4(nil, file)
	return err == nil
}

// Mat reads one variable of a .mat file of version 4 to 7.
func Mat(r *job.Reader, head []byte, file *io.SectionReader) (*matrix.Matrix, error) {
	r.Format = "MATLAB .mat"
	var variables []variable
	var err error
	if order, isLater := orderOfMat5(head); isLater {
		variables, err = variablesOfMat5(r, head, file, order)
	} else {
		variables, err = variablesOfMat4(r, file)
	}
	if err != nil {
		return nil, err
	}
	if len(variables) == 0 {
		return nil, job.Syntax("the file holds no variable.")
	}
	names := make([]string, len(variables))
	for k, v := range variables {
		names[k] = v.name
	}
	firstOfNumbers := max(0, slices.IndexFunc(variables, func(v variable) bool { return v.read != nil }))
	name, err := r.Choose(job.Variable, names, names[firstOfNumbers])
	if err != nil {
		return nil, err
	}
	v := variables[slices.Index(names, name)]
	if v.read != nil {
		return v.read()
	}
	// The user will run this line, so include the name only if it is a plain identifier.
	inCode := name
	if !isName(name) {
		inCode = "NAME"
	}
	return nil, refusal.New(refusal.Unsupported, "the variable %s is %s. In MATLAB: %s", refusal.Quote(name), v.is, strings.ReplaceAll(v.remedy, "NAME", inCode))
}

func aString(name string) variable {
	return variable{name: name, is: say.Text("text"), remedy: "M = str2num(NAME); save('m.mat', 'M')"}
}

// asFloats widens the numbers of a double or a single, which MATLAB stores in any narrower type that holds them.
func asFloats[T float32 | float64](values matrix.Values) matrix.Values {
	if _, already := values.(matrix.Slice[T]); already {
		return values
	}
	floats := make(matrix.Slice[T], values.Len())
	for start, part := range matrix.Chunks(values) {
		for k, v := range part {
			floats[start+k] = T(v)
		}
	}
	return floats
}

// sparseOf makes a sparse matrix of its parts, of which the second may be nil.
func sparseOf(rows, columns int, rowOf, columnOf []int32, re, im matrix.Values, origin matrix.Origin) (*matrix.Matrix, error) {
	m := matrix.NewSparse(rows, columns, rowOf, columnOf, re, origin)
	if im != nil {
		m = matrix.Complex(m, matrix.NewSparse(rows, columns, rowOf, columnOf, im, origin))
	}
	if err := m.Err(); err != nil {
		return nil, job.Syntax("this sparse matrix is damaged: %s", refusal.From(err).Cause)
	}
	return m, nil
}

func inOrder(e element, order binary.ByteOrder) element {
	e.bigEndian = order == binary.BigEndian
	return e
}
