package read_test

import (
	"encoding/binary"
	"math"
	"slices"
	"strings"
	"testing"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
)

func TestAGivenTypeIsObeyedOrRefused(t *testing.T) {
	halves := read.Bytes([]uint16{0x3f80, 0xc020}) // 1 and −2.5 in bfloat16
	floats := npy("<f4", "1,2", read.Bytes([]float32{1, 0.1}))
	for name, c := range map[string]struct {
		file       []byte
		typ, want  string
		wantOrigin matrix.Origin
	}{
		"uint16":            {npy("<u2", "1,2", halves), "bfloat16", "1 -2.5", matrix.BFloat16},
		"int16":             {npy("<i2", "1,2", halves), "bfloat16", "1 -2.5", matrix.BFloat16},
		"big-endian":        {npy(">u2", "1,1", []byte{0xc0, 0x20}), "bfloat16", "-2.5", matrix.BFloat16},
		"raw bytes":         {npy("|V2", "1,2", halves), "bfloat16", "1 -2.5", matrix.BFloat16},
		"raw bytes, zipped": {zipped("a.npy", string(npy("|V2", "1,2", halves))), "bfloat16", "1 -2.5", matrix.BFloat16},
		"raw bytes alone":   {npy("|V2", "1,2", halves), "", "!Give its type", 0},
		"raw bytes, wider":  {npy("|V2", "1,2", halves), "float32", "!Give its type", 0},
		"8 bits":            {npy("|u1", "1,1", []byte{0x7e}), "float8e4m3", "448", matrix.Float8E4M3},
		"ml_dtypes' f1":     {npy("<f1", "1,1", []byte{0x3c}), "float8e5m2", "1", matrix.Float8E5M2},
		"safetensors":       {oneTensor("U16", "1,2", halves...), "bfloat16", "1 -2.5", matrix.BFloat16},
		"widened":           {npy("<f4", "1,2", read.Bytes([]float32{1, -2.5})), "bfloat16", "1 -2.5", matrix.BFloat16},
		"too many bits":     {floats, "bfloat16", "!cannot hold them all", 0},
		"too large":         {npy("<f4", "1,1", read.Bytes([]float32{0x1p20})), "float16", "!cannot hold them all", 0},
		"floats as ints":    {floats, "int32", "!stored as float32", 0},
		"floats as text":    {floats, "printed-float64", "!stored as float32", 0},
		"text in range":     {[]byte("127 -128"), "int8", "127 -128", matrix.Plain},
		"text out of range": {[]byte("128 0"), "int8", "!cannot hold", 0},
		"text with a half":  {[]byte("1.5 0"), "int64", "!cannot hold", 0},
		"complex text":      {[]byte("0.5+2i"), "complex64", "0.5+2i", matrix.Float32},
	} {
		result, err := readBytes(c.file, read.Options{Type: c.typ})
		wantRead(t, name, result, err, c.want)
		if err == nil && result.Matrix.Origin != c.wantOrigin {
			t.Errorf("%s: the origin is %v, want %v", name, result.Matrix.Origin, c.wantOrigin)
		}
	}
}

func TestEntriesThatShareAPlaceAreSummedExactly(t *testing.T) {
	const banner = "%%MatrixMarket matrix coordinate real general\n"
	for text, want := range map[string]string{
		banner + "1 2 1001\n1 2 7\n" + strings.Repeat("1 1 0.1\n", 1000): "100 7",
		banner + "1 1 3\n1 1 1e30\n1 1 0.25\n1 1 -1e30\n":                "1/4",
		banner + "1 2 4\n1 1 inf\n1 1 -inf\n1 2 -inf\n1 2 1\n":           "NaN -Infinity",
	} {
		result, err := read.Text(text, read.Options{})
		wantRead(t, want, result, err, want)
		if err == nil && result.Matrix.Repeats() != 0 {
			t.Errorf("%s: the entries are still apart", want)
		}
	}
	places := make([]int32, 3)
	for _, values := range []matrix.Values{
		matrix.Slice[float64]{1e300, 1, -1e300}, matrix.Slice[float32]{1e30, 1, -1e30}, matrix.Slice[int64]{math.MaxInt64, 1, -math.MaxInt64},
	} {
		if got := matrix.NewSparse(1, 1, places, places, values, matrix.Plain).Summed().Float(0, 0); got != 1 {
			t.Errorf("%v add up to %v", values, got)
		}
	}
}

// matOf is a .mat file of version 5.
func matOf(variables ...[]byte) []byte {
	return slices.Concat([]byte(strings.Repeat(" ", 124)+"\x00\x01IM"), slices.Concat(variables...))
}

func matElement(kind uint32, data []byte) []byte {
	tag := binary.LittleEndian.AppendUint32(binary.LittleEndian.AppendUint32(nil, kind), uint32(len(data)))
	return slices.Concat(tag, data, make([]byte, -len(data)&7))
}

// matVariable has the shape 1×1. Its elements follow its name.
func matVariable(name string, class uint32, elements ...[]byte) []byte {
	flags, shape := matElement(6, read.Bytes([]uint32{class, 0})), matElement(5, read.Bytes([]int32{1, 1}))
	return matElement(14, slices.Concat(flags, shape, matElement(1, []byte(name)), slices.Concat(elements...)))
}

func TestSparseSinglesKeepTheirType(t *testing.T) {
	rows, starts := matElement(5, read.Bytes([]int32{0})), matElement(5, read.Bytes([]int32{0, 1}))
	result, err := readBytes(matOf(matVariable("S", 5, rows, starts, matElement(7, read.Bytes([]float32{0.5})))), read.Options{})
	if err != nil || result.Matrix.Origin != matrix.Float32 || !result.Matrix.Sparse() {
		t.Fatalf("got %+v, %v", result.Matrix, err)
	}
}

func TestAnExactNameBeatsANearOne(t *testing.T) {
	double := func(name string, v float64) []byte {
		return matVariable(name, 6, matElement(9, read.Bytes([]float64{v})))
	}
	result, err := readBytes(matOf(double("c", 1), double("C", 2)), read.Options{Name: "C"})
	wantRead(t, "C", result, err, "2")
}

func TestOnlyANameGoesIntoCode(t *testing.T) {
	_, err := readBytes(matOf(matVariable("x');\nquit('", 2)), read.Options{})
	wantRefusal(t, err, "unsupported", `“x');\nquit('” is a struct. In MATLAB: save('m.mat', '-struct', 'NAME')`)
}

func TestASafetensorsHeaderMayBeginWithWhiteSpace(t *testing.T) {
	for _, space := range []string{" ", "\r\n\t", strings.Repeat(" ", 2000)} {
		result, err := readBytes(safetensors(space+"{\t"+`"w":{"dtype":"I8","shape":[1],"data_offsets":[0,1]}}`, 7), read.Options{})
		wantRead(t, "white space", result, err, "7")
	}
}

func TestSinglesThatShareAPlaceAreRoundedOnce(t *testing.T) {
	// The sum lies just above the tie between 1 and the next float32. A float64 would drop what puts it above.
	places := make([]int32, 3)
	summed := matrix.NewSparse(1, 1, places, places, matrix.Slice[float32]{1, 0x1p-24, 0x1p-80}, matrix.Float32).Summed()
	if got := summed.Float(0, 0); got != 1+0x1p-23 {
		t.Errorf("the sum is %x", got)
	}
}
