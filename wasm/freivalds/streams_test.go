package freivalds_test

import (
	"archive/zip"
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
)

// The sides are large enough for several chunks, bands and blocks, and past what is multiplied out unasked.
const streamM, streamN, streamP = 37, 4100, 150

// npyArray is a matrix by rows, with what a .npy header says of it.
type npyArray struct {
	rows, columns int
	values        []complex128
}

func (a npyArray) npy(descr string, fortran bool, batch string) []byte {
	order := map[bool]string{false: "False", true: "True"}[fortran]
	header := fmt.Sprintf("{'descr': '%s', 'fortran_order': %s, 'shape': (%s%d, %d), }\n", descr, order, batch, a.rows, a.columns)
	file := binary.LittleEndian.AppendUint16([]byte("\x93NUMPY\x01\x00"), uint16(len(header)))
	file = append(file, header...)
	for k := range a.values {
		v := a.values[k]
		if fortran {
			v = a.values[k%a.rows*a.columns+k/a.rows]
		}
		switch descr {
		case "<f4":
			file = binary.LittleEndian.AppendUint32(file, math.Float32bits(float32(real(v))))
		case ">f8":
			file = binary.BigEndian.AppendUint64(file, math.Float64bits(real(v)))
		case "<i2":
			file = binary.LittleEndian.AppendUint16(file, uint16(int16(real(v))))
		case "<i8":
			file = binary.LittleEndian.AppendUint64(file, uint64(int64(real(v))))
		case "<c8":
			file = binary.LittleEndian.AppendUint32(file, math.Float32bits(float32(real(v))))
			file = binary.LittleEndian.AppendUint32(file, math.Float32bits(float32(imag(v))))
		}
	}
	return file
}

// streamProblem is a right product, by the definition.
func streamProblem(m, n, p int, draw func(*rand.Rand) complex128) (abc [3]npyArray) {
	random := rand.New(rand.NewPCG(1, 2))
	abc = [3]npyArray{{rows: m, columns: n}, {rows: n, columns: p}, {m, p, make([]complex128, m*p)}}
	for which := range 2 {
		for range abc[which].rows * abc[which].columns {
			abc[which].values = append(abc[which].values, draw(random))
		}
	}
	for i := range m {
		for k := range n {
			for j := range p {
				abc[2].values[i*p+j] += abc[0].values[i*n+k] * abc[1].values[k*p+j]
			}
		}
	}
	return abc
}

func normal32(r *rand.Rand) complex128 { return complex(float64(float32(r.NormFloat64())), 0) }

// meteredFile counts the bytes that are read, and fails once more than a number of them have been.
type meteredFile struct {
	content     []byte
	read, limit atomic.Int64
}

func (f *meteredFile) ReadAt(into []byte, offset int64) (int, error) {
	if total := f.read.Add(int64(len(into))); f.limit.Load() > 0 && total > f.limit.Load() {
		return 0, io.EOF
	}
	return bytes.NewReader(f.content).ReadAt(into, offset)
}

func opened(t *testing.T, contents [3][]byte, streamAbove int) (problem freivalds.Problem, files [3]*meteredFile) {
	t.Helper()
	for which, content := range contents {
		files[which] = &meteredFile{content: content}
		result, err := read.File(files[which], int64(len(content)), read.Options{StreamAbove: streamAbove, Name: freivalds.Names[which]})
		if err != nil {
			t.Fatal(err)
		}
		if problem[which] = result.Matrix; result.Matrix.Streamed() != (streamAbove > 0) {
			t.Fatalf("%s: streamed is %v", freivalds.Names[which], result.Matrix.Streamed())
		}
		files[which].read.Store(0)
	}
	return problem, files
}

func reportOf(t *testing.T, contents [3][]byte, streamAbove int) *freivalds.Report {
	t.Helper()
	problem, _ := opened(t, contents, streamAbove)
	report, err := freivalds.Verify(problem, freivalds.Options{Seed: "stream", Locate: true})
	if err != nil {
		t.Fatal(err)
	}
	report.Milliseconds = 0
	return report
}

func TestStreamedFilesGiveTheReportOfMemory(t *testing.T) {
	faults := map[string]func(c []complex128){
		"none":      func([]complex128) {},
		"one entry": func(c []complex128) { c[20*streamP+99] += 1000 },
		"zeros": func(c []complex128) {
			for k := range c {
				if k%streamP >= 128 {
					c[k] = 0
				}
			}
		},
		"NaN": func(c []complex128) { c[20*streamP+99] = complex(math.NaN(), 0) },
	}
	for _, kind := range []struct {
		ofFactors, ofC string
		fortran        bool
		draw           func(*rand.Rand) complex128
	}{
		{"<f4", "<f4", false, normal32},
		{"<f4", ">f8", true, normal32},
		{"<i2", "<i8", false, func(r *rand.Rand) complex128 { return complex(float64(r.IntN(200)-100), 0) }},
		{"<i8", "<i8", true, func(r *rand.Rand) complex128 { return complex(float64(r.Int64N(1<<20)), 0) }},
		{"<c8", "<c8", false, func(r *rand.Rand) complex128 { return normal32(r) + 1i*normal32(r) }},
	} {
		abc := streamProblem(streamM, streamN, streamP, kind.draw)
		a, b := abc[0].npy(kind.ofFactors, kind.fortran, ""), abc[1].npy(kind.ofFactors, kind.fortran, "")
		for name, spoil := range faults {
			if name == "NaN" && kind.ofC == "<i8" {
				continue
			}
			t.Run(kind.ofFactors+kind.ofC+" "+name, func(t *testing.T) {
				c := npyArray{streamM, streamP, append([]complex128{}, abc[2].values...)}
				spoil(c.values)
				contents := [3][]byte{a, b, c.npy(kind.ofC, kind.fortran, "")}
				streamed, held := reportOf(t, contents, 1), reportOf(t, contents, 0)
				if !reflect.DeepEqual(streamed, held) {
					t.Errorf("streamed:\n%+v\nfrom memory:\n%+v", streamed, held)
				}
				if wrong := streamed.Wrong; (wrong == nil) != (name == "none") || name == "one entry" && (wrong.Row != 21 || wrong.Column != 100) {
					t.Errorf("the wrong entry is %+v", wrong)
				}
			})
		}
	}
}

func TestAStreamedBatchNamesItsProduct(t *testing.T) {
	abc := streamProblem(40, 300, 400, normal32)
	twice := func(a npyArray) npyArray {
		return npyArray{a.rows, a.columns, append(append([]complex128{}, a.values...), a.values...)}
	}
	c := twice(abc[2])
	c.values[40*400+7] += 100
	for _, b := range [][]byte{abc[1].npy("<f4", false, ""), twice(abc[1]).npy("<f4", false, "2, ")} {
		contents := [3][]byte{twice(abc[0]).npy("<f4", false, "2, "), b, c.npy("<f4", false, "2, ")}
		streamed := reportOf(t, contents, 1)
		if wrong := streamed.Wrong; wrong == nil || (*wrong.Batch)[0] != 2 || wrong.Column != 8 || !reflect.DeepEqual(streamed, reportOf(t, contents, 0)) {
			t.Errorf("%+v", streamed)
		}
	}
}

func float32Files(m, n, p int) (contents [3][]byte) {
	for which, a := range streamProblem(m, n, p, normal32) {
		contents[which] = a.npy("<f4", false, "")
	}
	return contents
}

func TestAYesReadsAOnceAndBThreeTimes(t *testing.T) {
	contents := float32Files(700, 4000, 20)
	problem, files := opened(t, contents, 1)
	if report, err := freivalds.Verify(problem, freivalds.Options{}); err != nil || report.Verdict != freivalds.Yes {
		t.Fatal(report, err)
	}
	// Beside the passes come a few rows, and the sample that tells the type.
	if passes := float64(files[0].read.Load()) / float64(len(contents[0])); passes > 1.5 {
		t.Errorf("A was read %.2f times", passes)
	}
	contents = float32Files(20, 2000, 2000)
	problem, files = opened(t, contents, 1)
	if _, err := freivalds.Verify(problem, freivalds.Options{}); err != nil {
		t.Fatal(err)
	}
	if passes := float64(files[1].read.Load()) / float64(len(contents[1])); passes > 3.5 {
		t.Errorf("B was read %.2f times", passes)
	}
}

func TestAFileThatEndsAtAnyMomentGivesNoVerdict(t *testing.T) {
	contents := float32Files(streamM, streamN, streamP)
	copy(contents[2][len(contents[2])-4:], []byte{0, 0, 0, 0x50})
	problem, files := opened(t, contents, 1)
	options := freivalds.Options{Seed: "stream", Locate: true}
	if report, err := freivalds.Verify(problem, options); err != nil || report.Verdict != freivalds.No {
		t.Fatal(report, err)
	}
	for which, file := range files {
		for _, share := range []float64{0.01, 0.3, 0.6, 0.9, 1} {
			problem, failing := opened(t, contents, 1)
			failing[which].limit.Store(int64(share*float64(file.read.Load())) - 1)
			report, err := freivalds.Verify(problem, options)
			if refused, _ := errors.AsType[*refusal.Error](err); report != nil || refused == nil || refused.Matrix != freivalds.Names[which] {
				t.Errorf("%s ends after %v of its reads: %v, %v", freivalds.Names[which], share, report, err)
			}
		}
	}
}

func TestADamagedMemberOfAnArchiveIsNoProof(t *testing.T) {
	contents := float32Files(streamM, streamN, streamP)
	var archive bytes.Buffer
	packer := zip.NewWriter(&archive)
	member, err := packer.CreateHeader(&zip.FileHeader{Name: "c.npy", Method: zip.Store})
	if err == nil {
		_, err = member.Write(contents[2])
	}
	if err = errors.Join(err, packer.Close()); err != nil {
		t.Fatal(err)
	}
	contents[2] = archive.Bytes()
	if report := reportOf(t, contents, 1); report.Verdict != freivalds.Yes {
		t.Fatal(report)
	}
	copy(contents[2][1000:], bytes.Repeat([]byte{0x50}, 8))
	problem, _ := opened(t, contents, 1)
	if report, err := freivalds.Verify(problem, freivalds.Options{}); err == nil || !strings.Contains(err.Error(), "damaged") {
		t.Error(report, err)
	}
}

func TestPastTheLimitOfStreamsIsRefusedFromTheHeader(t *testing.T) {
	header := npyArray{rows: 1 << 19, columns: 1 << 19}.npy("<f4", false, "")
	content := append(header, make([]byte, 1<<18)...)
	_, err := read.File(bytes.NewReader(content), 1<<41, read.Options{StreamAbove: 1})
	if err == nil || refusal.From(err).Code != refusal.Limit || !strings.Contains(err.Error(), "2^36") {
		t.Error(err)
	}
}

func TestTheReportIsTheSameOnAnyNumberOfCores(t *testing.T) {
	abc := streamProblem(600, 1100, 500, normal32)
	abc[2].values[12345] += 100
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, fortran := range []bool{false, true} {
		contents := [3][]byte{abc[0].npy("<f4", fortran, ""), abc[1].npy("<f4", fortran, ""), abc[2].npy("<f4", fortran, "")}
		runtime.GOMAXPROCS(1)
		alone := reportOf(t, contents, 0)
		runtime.GOMAXPROCS(5)
		if !reflect.DeepEqual(alone, reportOf(t, contents, 0)) || !reflect.DeepEqual(alone, reportOf(t, contents, 1)) {
			t.Errorf("by columns %v: the reports differ", fortran)
		}
	}
}
