package arrays

import (
	"cmp"
	"encoding/binary"
	"io"
	"strconv"
	"strings"

	"freivalds/wasm/internal/lazy"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

const NpyMagic = "\x93NUMPY"

// Array is the header of a .npy file.
type Array struct {
	element
	layout
	Bytes int64 // how many follow the header
}

var (
	npyType  = lazy.Pattern(`['"]descr['"]\s*:\s*(?:\[|['"]([<>|=]?)([a-zMOSUV?])(\d{0,9}))`)
	npyOrder = lazy.Pattern(`['"]fortran_order['"]\s*:\s*(True|False)`)
	npyShape = lazy.Pattern(`['"]shape['"]\s*:\s*\(([\d,L\s]*)\)`)
)

// ReadArrayHeader reads up to the data of a .npy file of the given size.
func ReadArrayHeader(from io.Reader, size int64) (a Array, _ error) {
	start := make([]byte, 12)
	if err := job.Fill(start[:10], from); err != nil {
		return a, err
	}
	used := int64(10)
	switch version := start[len(NpyMagic)]; {
	case string(start[:len(NpyMagic)]) != NpyMagic:
		return a, job.Syntax("a part of the archive is not a .npy array.")
	case version < 1 || version > 3:
		return a, refusal.New(refusal.Unsupported, "this .npy file has format version %d. Versions 1 to 3 are read.", version)
	case version > 1:
		if err := job.Fill(start[10:], from); err != nil {
			return a, err
		}
		used = 12
	}
	length := int64(binary.LittleEndian.Uint32(start[8:]))
	if a.Bytes = size - used - length; a.Bytes < 0 || length > 1<<20 {
		return a, job.Syntax("the file is cut short or damaged: its header claims %d bytes.", length)
	}
	header := make([]byte, length)
	if err := job.Fill(header, from); err != nil {
		return a, err
	}
	return a, a.parse(string(header))
}

func (a *Array) parse(header string) error {
	kind, order, shape := npyType().FindStringSubmatch(header), npyOrder().FindStringSubmatch(header), npyShape().FindStringSubmatch(header)
	switch {
	case kind == nil || order == nil || shape == nil:
		return job.Syntax("the header of this .npy file is damaged: %s.", refusal.Quote(header))
	case kind[2] == "":
		return job.Unsupported("this is an array of records. Save numpy.lib.recfunctions.structured_to_unstructured(a) instead.")
	case kind[2] == "?":
		kind[2], kind[3] = "b", "1"
	}
	a.kind, a.bigEndian, a.Fortran = kind[2][0], kind[1] == ">", order[1] == "True"
	a.size, _ = strconv.Atoi(kind[3])
	for side := range strings.FieldsFuncSeq(shape[1], func(c rune) bool { return c < '0' || c > '9' }) {
		n, _ := strconv.Atoi(side) // out of range gives the largest int, which is past the limit
		a.Shape = append(a.Shape, n)
	}
	return nil
}

// holdsNumbers returns an error that names the array's type, unless that type is numeric.
func (a Array) holdsNumbers() error {
	if a.isUntyped() {
		return job.Unsupported("this is an array of raw bytes, as bfloat16 and the 8-bit floats are saved. Give its type, or save a.astype(\"float32\").")
	}
	if a.Origin() != matrix.Plain {
		return nil
	}
	switch a.kind {
	case 'f', 'c', 'i', 'u', 'b':
		return nil
	case 'O':
		return job.Unsupported("this is an array of objects, stored as a Python pickle. %s", job.InsteadOfPickles())
	}
	return job.Unsupported("this is an array of text or dates. Convert it first, as with a.astype(\"float64\").")
}

// checkBytes compares the size that the header promises with the bytes that follow it.
func (a Array) checkBytes(r *job.Reader) error {
	needed := int64(a.count()) * int64(a.size)
	if needed > a.Bytes {
		return job.Syntax("the file is cut short: its header promises %d bytes of numbers, and %d follow.", needed, a.Bytes)
	}
	if needed < a.Bytes {
		r.Note("%d bytes after the array were skipped.", a.Bytes-needed)
	}
	return nil
}

// ArrayValues reads an array's data in file order: the real parts, and the imaginary ones or nil.
func ArrayValues(r *job.Reader, a Array, from io.Reader) (re, im matrix.Values, _ error) {
	err := a.holdsNumbers()
	if err == nil && a.count() > 0 {
		err = a.check(r, a.parts())
	}
	if err != nil {
		return nil, nil, err
	}
	if err := a.checkBytes(r); err != nil {
		return nil, nil, err
	}
	return readParts(r, from, a.element, a.count())
}

// Npy reads NumPy's format for one array.
func Npy(r *job.Reader, from io.Reader, size int64) (*matrix.Matrix, error) {
	r.Format = "NumPy .npy"
	a, err := ReadArrayHeader(from, size)
	if err != nil {
		return nil, err
	}
	a.element = a.asAsked(r)
	for _, name := range []string{"bfloat16", "float8e4m3", "float8e5m2"} {
		if a.isUntyped() && a.size == rawTypes[name].size {
			r.Offer(say.Text("Read it as %s", name), func(o *job.Options) { o.Type = name })
		}
	}
	_, pastLimits := a.admit(r, from, a.element)
	if err := cmp.Or(a.holdsNumbers(), pastLimits); err != nil {
		return nil, err
	}
	if err := a.checkBytes(r); err != nil {
		return nil, err
	}
	return dense(r, from, a.element, a.layout)
}
