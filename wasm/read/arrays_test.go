package read_test

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"freivalds/wasm/internal/cases"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
)

// written is all of a matrix or a batch in one line, with ; between rows.
func written(m *matrix.Matrix) string {
	var rows []string
	for _, row := range entries(m) {
		rows = append(rows, strings.Join(row, " "))
	}
	if m.Batch != nil {
		return matrix.Dimensions(m.Batch) + " of " + strings.Join(rows, "; ")
	}
	return strings.Join(rows, "; ")
}

// wantRead holds a reading to its entries, or to some words of its refusal if want begins with an exclamation mark.
func wantRead(t *testing.T, name string, result read.Result, err error, want string) {
	t.Helper()
	if says, isRefusal := strings.CutPrefix(want, "!"); isRefusal {
		if err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("%s: got %v, want a refusal that says %q", name, err, says)
		}
	} else if err != nil {
		t.Errorf("%s: %v", name, err)
	} else if got := written(result.Matrix); got != want {
		t.Errorf("%s: got %s, want %s", name, got, want)
	}
}

const (
	realSample    = "1 0 2 0; 0 3 0 100"
	complexSample = "1 -1.5i 2 -50i; -0.5i 3 -1i 100"
)

func TestFilesOfSciPyAndOctave(t *testing.T) {
	wants := map[string]string{
		"complex_csr.npz": complexSample, "arrays.npz big": complexSample, "arrays.npz fortran": complexSample,
		"arrays.npz batch": "2 of 0 1; 2 3; 4 5; 6 7; 8 9; 10 11", "arrays.npz fortran_batch": "2 of 0 1; 2 3; 4 5; 6 7; 8 9; 10 11",
		"v4.mat": realSample, "v5.mat": realSample, "v7.mat bits": "0 0 1 0; 0 1 0 1",
	}
	for _, file := range []string{"v4.mat", "v5.mat", "v7.mat"} {
		members := map[string]string{"m": realSample, "sparse": realSample, "z": complexSample, "zsparse": complexSample, "text": "!str2num(text)", "absent": "!no variable"}
		if file != "v4.mat" {
			members["single"], members["int16"], members["logical"] = realSample, realSample, "0 0 1 0; 0 1 0 1"
			members["cell"], members["struct"] = "!a cell array. In MATLAB: M = cell{1}", "!a struct. In MATLAB: save("
			members["pages"] = "2 of 0 2 4; 6 8 10; 1 3 5; 7 9 11"
		}
		for member, want := range members {
			wants[file+" "+member] = want
		}
	}
	for name, want := range wants {
		file, member, _ := strings.Cut(name, " ")
		data := cases.File(t, "files/"+file)
		result, err := readBytes(data, read.Options{Member: member})
		wantRead(t, name, result, err, want)
		if strings.HasSuffix(file, ".mat") {
			result, err = readBytes(gzipped(data), read.Options{Member: member})
			wantRead(t, name+", gzipped", result, err, want)
		}
	}
}

func TestAMatFileThatIsCutOrDamagedIsNeverMisread(t *testing.T) {
	data := cases.File(t, "files/v7.mat")
	const header = 128
	for at := header; at < len(data); at += 3 {
		damaged := slices.Clone(data)
		damaged[at] ^= 0x10
		for _, file := range [][]byte{data[:at], damaged} {
			if result, err := readBytes(file, read.Options{Member: "z"}); err == nil && written(result.Matrix) != complexSample {
				t.Fatalf("with a fault at byte %d, it reads as %s", at, written(result.Matrix))
			}
		}
	}
}

// bigEndianMat is version 5 as a Sun would write it, with a double that is stored in single bytes.
func bigEndianMat(rows, columns uint32) []byte {
	file := fmt.Appendf(nil, "%-124s\x01\x00MI", "MATLAB 5.0 MAT-file")
	for _, word := range []uint32{14, 48, 6, 8, 6, 0, 5, 8, rows, columns, 1<<16 | 1, 'x' << 24, 4<<16 | 2, 0x01020304} {
		file = binary.BigEndian.AppendUint32(file, word)
	}
	return file
}

func TestMatFilesByHand(t *testing.T) {
	for want, file := range map[string][]byte{
		"1 3; 2 4":                   bigEndianMat(2, 2),
		"!do not fill":               bigEndianMat(3, 2),
		"!past the limit":            bigEndianMat(1<<20, 1<<20),
		"!save('a.mat', 'A', '-v7')": fmt.Appendf(nil, "%-124s\x00\x02IM", "MATLAB 7.3 MAT-file"),
		"258; -1":                    []byte("\x00\x00\x04\x06\x00\x00\x00\x02\x00\x00\x00\x01\x00\x00\x00\x00\x00\x00\x00\x02x\x00\x01\x02\xff\xff"),
	} {
		result, err := readBytes(file, read.Options{})
		wantRead(t, want, result, err, want)
	}
}

func safetensors(header string, data ...byte) []byte {
	return slices.Concat(binary.LittleEndian.AppendUint64(nil, uint64(len(header))), []byte(header), data)
}

func oneTensor(dtype, shape string, data ...byte) []byte {
	return safetensors(fmt.Sprintf(`{"__metadata__":{"format":"pt"},"w":{"dtype":%q,"shape":[%s],"data_offsets":[0,%d]}}`, dtype, shape, len(data)), data...)
}

// The 8-bit values are the least, the greatest and the special ones in the tables of their specifications.
var tensorCases = map[string][]byte{
	"0.001953125 1 448 -448 NaN":           oneTensor("F8_E4M3", "1,5", 0x01, 0x38, 0x7e, 0xfe, 0x7f),
	"0.0009765625 1 240 NaN":               oneTensor("F8_E4M3FNUZ", "1,4", 0x01, 0x40, 0x7f, 0x80),
	"0.0000152587890625 1 57344 -Infinity": oneTensor("F8_E5M2", "1,4", 0x01, 0x3c, 0x7b, 0xfc),
	"0.00000762939453125 1 57344 NaN":      oneTensor("F8_E5M2FNUZ", "1,4", 0x01, 0x40, 0x7f, 0x80),
	"0.5 1 NaN":                            oneTensor("F8_E8M0", "1,3", 126, 127, 255),
	"1; -2.5":                              oneTensor("BF16", "2", 0x80, 0x3f, 0x20, 0xc0),
	"2 of -1 2; 3 4":                       oneTensor("I8", "2,1,2", 0xff, 2, 3, 4),
	"1-2i":                                 oneTensor("C64", "", read.Bytes([]float32{1, -2})...),
	"!has the type “F4”":                   oneTensor("F4", "2", 0),
	"!needs 8 bytes, and it has 1":         oneTensor("F32", "2", 0),
	"!past the limit":                      oneTensor("I8", "100000,100000", 0),
	"!cut short":                           safetensors(`{"w":{"dtype":"I8","shape":[9],"data_offsets":[0,9]}}`, 1),
	"!header of this safetensors file":     safetensors(`{"w":{"dtype":7}}`),
}

func TestSafetensors(t *testing.T) {
	for want, file := range tensorCases {
		result, err := readBytes(file, read.Options{})
		wantRead(t, want, result, err, want)
	}
}

// hugeFile is zeros but for its first and last bytes, and counts what is read of it.
type hugeFile struct {
	start, end []byte
	size, read int64
}

func (f *hugeFile) ReadAt(into []byte, offset int64) (int, error) {
	f.read += int64(len(into))
	clear(into)
	if offset < int64(len(f.start)) {
		copy(into, f.start[offset:])
	}
	for k := range into {
		if fromEnd := f.size - offset - int64(k); fromEnd <= 0 {
			return k, io.EOF
		} else if fromEnd <= int64(len(f.end)) {
			into[k] = f.end[int64(len(f.end))-fromEnd]
		}
	}
	return len(into), nil
}

func TestOneLayerIsTakenFromAHugeModel(t *testing.T) {
	const skipped = 30 << 30
	start := safetensors(fmt.Sprintf(`{"big":{"dtype":"I8","shape":[%d,1],"data_offsets":[0,%[1]d]},"layer":{"dtype":"I8","shape":[2,2],"data_offsets":[%[1]d,%d]}}`, skipped, skipped+4))
	file := &hugeFile{start: start, end: []byte{1, 2, 3, 4}, size: int64(len(start)) + skipped + 4}
	result, err := read.File(file, file.size, read.Options{Member: "layer"})
	if wantRead(t, "layer", result, err, "1 2; 3 4"); file.read > 1<<20 {
		t.Errorf("%d bytes were read", file.read)
	}
	if result, err = read.File(file, file.size, read.Options{}); err == nil || !slices.Equal(result.Members, []string{"big", "layer"}) {
		t.Errorf("the refusal %v offers %v", err, result.Members)
	}
}

func TestARawDumpIsAskedAbout(t *testing.T) {
	floats := make([]float32, 36)
	for k := range floats {
		floats[k] = float32(math.Sin(float64(k)))
	}
	for offered, data := range map[string][]byte{
		"Read it as 6×6 float32": read.Bytes(floats), "Read it as 2×3 float64": read.Bytes([]float64{0.1, 0.2, 0.3, 0.4, 0.7, 0.6}),
		"Read it as 2×2 int32": read.Bytes([]int32{70, 80, 90, 100}), "Read it as 4×4 float32": make([]byte, 64),
	} {
		result, err := readBytes(data, read.Options{})
		if e := refusal.From(err); e == nil || e.Remedy != refusal.Describe || len(result.Choices) == 0 || result.Choices[0].Label != offered {
			t.Fatalf("%s: got %v with %+v", offered, err, result.Choices)
		}
		for _, choice := range result.Choices {
			if taken, err := readBytes(data, choice.Options); err != nil || !strings.Contains(choice.Label, taken.Matrix.Shape()) || len(taken.Notes) == 0 {
				t.Errorf("%s gives %+v, %v", choice.Label, taken, err)
			}
		}
	}

	data := read.Bytes([]int16{1, 2, 3, 4, 5, 6, 7, 8})
	for want, options := range map[string]read.Options{
		"1 2 3 4; 5 6 7 8":                     {Type: "int16", Shape: "2x4"},
		"1 3 5 7; 2 4 6 8":                     {Type: "int16", Shape: "(2, 4)", Order: "columns"},
		"2 of 1 3; 2 4; 5 7; 6 8":              {Type: "int16", Shape: "2x2x2", Order: "columns"},
		"!takes 32 bytes, but the file has 16": {Type: "int32", Shape: "2x4"},
		"!give their type":                     {Shape: "2x4"},
	} {
		for _, file := range [][]byte{data, gzipped(data), zipped("c.bin", string(data))} {
			result, err := readBytes(file, options)
			wantRead(t, want, result, err, want)
		}
	}
}

var complexTexts = map[string]string{
	"1+2i 3\n-i 1/2":        "1+2i 3; -1i 1/2",
	"0 -j\nj 0":             "0 -1i; 1i 0",
	"i 0\n0 i":              "1i 0; 0 1i",
	"i":                     "1i",
	"[1 -2i; 1 - 2i 3]":     "1 -2i; 1-2i 3",
	"[[1 -2j, 2j+1]]":       "1-2i 1+2i",
	"[[1. -2.j  3.5+0.j]]":  "1-2i 7/2",
	"[(1+2j), (-0-1j), 3j]": "1+2i -1i 3i",
	" (1.0e+00+2.0e+00j)  (3.0e+00+-4.0e-01j)\n (0.0e+00+0.0e+00j)  (1.0e+00-1.0e+00j)":               "1+2i 3-2/5i; 0 1-1i",
	"tensor([[ 0.5000+1.0000j, -1.0000-0.2500j]])":                                                    "1/2+1i -1-1/4i",
	"A =\n\n   1.0e+03 *\n\n  Column 1\n\n   1.0000 + 2.0000i\n\n  Column 2\n\n   0.0030 - 0.0010i\n": "1000+2000i 3-1i",
	"a =\n\n   1.0000 +      0i        0 - 1.5000i\n":                                                 "1 -3/2i",
	"1×2 Matrix{ComplexF64}:\n 1.0+2.0im  -0.5-1.0im":                                                 "1+2i -1/2-1i",
	"ComplexF32[1.0f0 + 2.0f0im 3.0f0 - 1.0f0im]":                                                     "1+2i 3-1i",
	"1×1 Matrix{Complex{Rational{Int64}}}:\n 1//2+1//3*im":                                            "1/2+1/3i",
	"     [,1]  [,2]\n[1,] 1+ 2i 3-10i":                                                               "1+2i 3-10i",
	"Matrix([[1 + 2*I, -I], [3*I/2, I]])":                                                             "1+2i -1i; 3/2i 1i",
	"\\begin{pmatrix} 1 + 2i & -i \\\\ i & 0 \\end{pmatrix}":                                          "1+2i -1i; 1i 0",
	",0,1\n0,(1+2j),(3-4j)\n1,1j,0j":                                                                  "1+2i 3-4i; 1i 0",
	"[[nan+nanj 1.+infj]]":                                                                            "NaN+NaNi 1+Infinityi",
	"%%MatrixMarket matrix array complex hermitian\n2 2\n1 0\n2 3\n4 0":                               "1 2-3i; 2+3i 4",
	"%%MatrixMarket matrix coordinate complex skew-symmetric\n2 2 1\n2 1 2 3":                         "0 -2-3i; 2+3i 0",
	"%%MatrixMarket matrix coordinate complex general\n1 1 1\n1 1 2":                                  "!an entry of this file has 4",
	"[[1/2j, 1]]":                         "!division by an imaginary number",
	"1+2i+3i 4":                           "!is not a number",
	strings.Repeat("1e0 ", 40) + "1 + 2i": strings.Repeat("1 ", 40) + "1+2i",
	// These letters are no numbers.
	"i j\n1 2\n3 4":              "1 2; 3 4",
	"i\n1\n2":                    "1; 2",
	"$ ./run -i input\n1 2\n3 4": "1 2; 3 4",
	"I = [1 0; 0 1]":             "1 0; 0 1",
	// Batches.
	"tensor([[[1, 2]],\n\n        [[3, 4j]]])": "2 of 1 2; 3 4i",
	"[[[[1]], [[2]]], [[[3]], [[4]]]]":         "2×2 of 1; 2; 3; 4",
	"[[[1], [2]], [[3]]]":                      "!has 1 row, but the first has 2",
	"[[[[1]], [[2]]], [[[3]]]]":                "!hold 1 part, but the ones above hold 2",
	"array([[[1]],\n\n ...,\n\n [[3]]])":       "!entries were left out",
}

func TestComplexNumbersAndBatchesInText(t *testing.T) {
	for text, want := range complexTexts {
		result, err := read.Text(text, read.Options{})
		if wantRead(t, text, result, err, want); err != nil || result.Matrix.Batch != nil {
			continue
		}
		again, err := read.Cells(result.Matrix.Cells(), read.Options{})
		wantRead(t, text+", from its cells", again, err, want)
	}
}

func FuzzComplex(f *testing.F) {
	for text := range complexTexts {
		f.Add([]byte(text))
	}
	f.Fuzz(sound)
}

func FuzzMat(f *testing.F) {
	for _, file := range []string{"v4.mat", "v5.mat", "v7.mat"} {
		for _, member := range []string{"m", "zsparse", "pages", "logical"} {
			f.Add(cases.File(f, "files/"+file), member)
		}
	}
	f.Add(bigEndianMat(2, 2), "")
	f.Fuzz(func(t *testing.T, data []byte, member string) { soundWith(t, data, read.Options{Member: member}) })
}

func FuzzSafetensors(f *testing.F) {
	for _, file := range tensorCases {
		f.Add(file)
	}
	f.Fuzz(sound)
}

func FuzzRaw(f *testing.F) {
	f.Add(bytes.Repeat([]byte{0, 0, 0x80, 0x3f}, 8), uint8(0), "2x2x2", true)
	f.Fuzz(func(t *testing.T, data []byte, kind uint8, shape string, byColumns bool) {
		options := read.Options{Type: read.RawTypes[int(kind)%len(read.RawTypes)], Shape: shape}
		if byColumns {
			options.Order = "columns"
		}
		soundWith(t, data, options)
	})
}

func TestABatchOfTooManyMatricesIsRefused(t *testing.T) {
	_, err := readBytes(gzipped(npy("|i1", "2048, 1025, 1, 1", make([]byte, 2048*1025))), read.Options{})
	wantRefusal(t, err, refusal.Limit, "batch of 2048×1025 matrices is past the limit of 2,097,152")
}
