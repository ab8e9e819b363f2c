package arrays

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"sort"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
)

// A safetensors file is the length of a JSON header in eight bytes, that header, and the tensors' bytes.
const (
	lengthBytes = 8
	// mostHeaderBytes is the format's own limit.
	mostHeaderBytes = 100_000_000
)

// IsSafetensors tells the format by the first bytes of a file.
func IsSafetensors(head []byte) bool {
	if len(head) < lengthBytes+2 || binary.LittleEndian.Uint64(head) > mostHeaderBytes {
		return false
	}
	const whiteSpace = " \t\r\n" // JSON allows it before and after the brace
	inside, isObject := bytes.CutPrefix(bytes.TrimLeft(head[lengthBytes:], whiteSpace), []byte("{"))
	inside = bytes.TrimLeft(inside, whiteSpace)
	if len(inside) == 0 {
		return isObject || len(head) == job.HeadBytes
	}
	return isObject && (inside[0] == '"' || inside[0] == '}')
}

var tensorTypes = map[string]element{
	"F64": {kind: 'f', size: 8}, "F32": {kind: 'f', size: 4}, "F16": {kind: 'f', size: 2}, "BF16": {kind: bfloat16, size: 2}, "C64": {kind: 'c', size: 8},
	"F8_E4M3": {kind: e4m3, size: 1}, "F8_E4M3FNUZ": {kind: e4m3OneZero, size: 1}, "F8_E8M0": {kind: e8m0, size: 1},
	"F8_E5M2": {kind: e5m2, size: 1}, "F8_E5M2FNUZ": {kind: e5m2OneZero, size: 1},
	"I64": {kind: 'i', size: 8}, "I32": {kind: 'i', size: 4}, "I16": {kind: 'i', size: 2}, "I8": {kind: 'i', size: 1},
	"U64": {kind: 'u', size: 8}, "U32": {kind: 'u', size: 4}, "U16": {kind: 'u', size: 2}, "U8": {kind: 'u', size: 1}, "BOOL": {kind: 'b', size: 1},
}

// tensor is one entry of the header. Its offsets count from the header's end.
type tensor struct {
	Type    string   `json:"dtype"`
	Shape   []int    `json:"shape"`
	Offsets [2]int64 `json:"data_offsets"`
}

// Safetensors reads the header and one tensor, and no other byte, so the file may be of any size.
func Safetensors(r *job.Reader, file *io.SectionReader) (*matrix.Matrix, error) {
	r.Format = "safetensors"
	tensors, start, err := tensorsOf(file)
	if err != nil {
		return nil, err
	}
	names := slices.Sorted(maps.Keys(tensors))
	sort.SliceStable(names, func(i, j int) bool { return tensors[names[i]].Offsets[0] < tensors[names[j]].Offsets[0] })
	if len(names) == 0 {
		return nil, job.Syntax("the file holds no tensor.")
	}
	firstMatrix := max(0, slices.IndexFunc(names, func(name string) bool { return len(tensors[name].Shape) >= 2 }))
	name, err := r.Choose(job.Tensor, names, names[firstMatrix])
	if err != nil {
		return nil, err
	}

	t := tensors[name]
	e, known := tensorTypes[t.Type]
	if !known {
		return nil, refusal.New(refusal.Unsupported, "the tensor %s has the type %s, which is not read. Save it after .to(torch.bfloat16).", refusal.Quote(name), refusal.Quote(t.Type))
	}
	if slices.ContainsFunc(t.Shape, func(side int) bool { return side < 0 }) || t.Offsets[0] < 0 || t.Offsets[1] < t.Offsets[0] {
		return nil, job.Syntax("the header is damaged at the tensor %s.", refusal.Quote(name))
	}
	l := layout{Shape: t.Shape}
	if _, err := l.admit(r, file, e); err != nil {
		return nil, err
	}
	needed, given := int64(l.count())*int64(e.size), t.Offsets[1]-t.Offsets[0]
	switch {
	case needed != given:
		return nil, job.Syntax("the header is damaged: the shape of %s needs %d bytes, and it has %d.", refusal.Quote(name), needed, given)
	case t.Offsets[1] > file.Size()-start:
		return nil, job.Damaged(io.ErrUnexpectedEOF)
	}
	return dense(r, io.NewSectionReader(file, start+t.Offsets[0], needed), e.asAsked(r), l)
}

// tensorsOf reads the header, and tells where it ends.
func tensorsOf(file *io.SectionReader) (tensors map[string]tensor, end int64, _ error) {
	var length [lengthBytes]byte
	if err := job.Fill(length[:], io.NewSectionReader(file, 0, lengthBytes)); err != nil {
		return nil, 0, err
	}
	end = lengthBytes + int64(binary.LittleEndian.Uint64(length[:]))
	if end > file.Size() {
		return nil, 0, job.Damaged(io.ErrUnexpectedEOF)
	}
	header := make([]byte, end-lengthBytes)
	if err := job.Fill(header, io.NewSectionReader(file, lengthBytes, int64(len(header)))); err != nil {
		return nil, 0, err
	}
	var entries map[string]json.RawMessage
	err := json.Unmarshal(header, &entries)
	delete(entries, "__metadata__")
	tensors = map[string]tensor{}
	for name, entry := range entries {
		var t tensor
		err = cmp.Or(err, json.Unmarshal(entry, &t))
		tensors[name] = t
	}
	if err != nil {
		return nil, 0, job.Syntax("the header of this safetensors file is damaged.")
	}
	return tensors, end, nil
}
