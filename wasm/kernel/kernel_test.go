package kernel

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// Under js/wasm and on amd64 these hold the vector kernels against the plain ones. Whole
// numbers make every order of summation agree exactly.

var awkward = []int{1, 2, 3, 4, 7, 8, 9, 15, 16, 17, 18, 31, 33, 63, 127, 129, 255, 256, 257, 519}

func drawn[T float64 | int32](random *rand.Rand, count, low, high int) []T {
	values := make([]T, count)
	for k := range values {
		values[k] = T(low + random.IntN(high-low+1))
	}
	return values
}

func testProduct[T float64 | int32](t *testing.T, prepare func([]T, int, bool) Product[T]) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, length := range awkward {
		for _, count := range []int{1, 2, 3, 7, 8, 10, 13, 19, 20, 24, 25, 41} {
			for _, binary := range []bool{false, true} {
				x := drawn[T](random, count*length, -999, 999)
				if binary {
					x = drawn[T](random, count*length, 0, 1)
				}
				fast := prepare(x, length, binary)
				for _, rows := range []int{PanelRows, 1, 3, 4, 7, PanelRows} {
					const stride = PanelRows + 3
					panel, got := drawn[T](random, rows*length, -999, 999), drawn[float64](random, count*stride, -9, 9)
					want := slices.Clone(got)
					fast(got, stride, panel)
					if plain(x, length)(want, stride, panel); !slices.Equal(got, want) {
						t.Fatalf("%d rows of %d by %d vectors, binary %v:\ngot  %v\nwant %v", rows, length, count, binary, got, want)
					}
				}
			}
		}
	}
}

func TestFloats(t *testing.T)   { testProduct(t, Floats) }
func TestIntegers(t *testing.T) { testProduct(t, Integers) }

func TestThePlainKernelsByHand(t *testing.T) {
	panel, got := []float64{1, -2, 3, 4}, make([]float64, 8)
	plain([]float64{5, 6}, 2)(got, 2, panel)
	plainMagnitudes(got[2:], panel, []float64{5, 6})
	plainCombine(got[4:6], panel, []float64{5, 6}, false)
	plainCombine(got[6:], panel, []float64{5, 6}, true)
	if want := []float64{-7, 39, 17, 39, 23, 14, 23, 34}; !slices.Equal(got, want) {
		t.Fatalf("got %v, want %v", got, want)
	}
}

func TestTheKernelsForOneVector(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, length := range awkward {
		for lines := 1; lines <= PanelRows; lines++ {
			panel, x := drawn[float64](random, lines*length, -999, 999), drawn[float64](random, length+PanelRows, -999, 999)
			got := drawn[float64](random, length+PanelRows, -9, 9)
			want := slices.Clone(got)
			Magnitudes(got, panel, x[:length])
			plainMagnitudes(want, panel, x[:length])
			for _, magnitudes := range []bool{false, true} {
				Combine(got[:length], panel, x, magnitudes)
				plainCombine(want[:length], panel, x, magnitudes)
			}
			narrow := drawn[int32](random, lines*length, -999, 999)
			Mixed(got, narrow, x[:length])
			plainMixed(want, narrow, x[:length])
			AddScaled(got[:length], got, -3, panel)
			plainCombine(want[:length], panel[:length], []float64{-3}, false)
			if !slices.Equal(got, want) {
				t.Fatalf("%d lines of %d:\ngot  %v\nwant %v", lines, length, got, want)
			}
		}
	}
}

func TestResidualsMissNoPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, length := range awkward {
		a, limits := drawn[float64](random, length, -9, 9), slices.Repeat([]float64{2}, length)
		for at := range length {
			for off, wantWithin := range map[float64]bool{2: true, -3: false, math.Inf(1): false, math.NaN(): true} {
				b, largest := slices.Clone(a), slices.Repeat([]float64{1}, length)
				b[at] += off
				want := slices.Clone(largest)
				want[at] = math.Abs(off)
				within := Residuals(largest, a, b, limits)
				isSame := func(v, w float64) bool { return v == w || math.IsNaN(v) && math.IsNaN(w) }
				if !Residuals(largest, a, a, limits) || within != wantWithin || !slices.EqualFunc(largest, want, isSame) {
					t.Fatalf("%v off at %d of %d: within is %v, and the largest are %v", off, at, length, within, largest)
				}
			}
		}
	}
}

func TestSurveysAndWidenMissNoPlace(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, length := range append(awkward, 770) {
		floats, integers := drawn[float64](random, length, -9, 9), drawn[int32](random, length, -9, 9)
		for at := range length {
			for _, odd := range []float64{-77, 0.5, math.NaN(), math.Inf(-1)} {
				values := slices.Clone(floats)
				values[at] = odd
				narrow, widened := make([]float32, length), make([]float64, length)
				for k, v := range values {
					narrow[k] = float32(v)
				}
				Widen(widened, narrow)
				got, gotWhole := Survey(values)
				if of32, whole := SurveyFloat32(narrow); fmt.Sprint(of32, whole, widened[at], widened[length-1]) != fmt.Sprint(got, gotWhole, odd, values[length-1]) {
					t.Fatalf("%v at %d of %d float32s: got %v and %v, widened to %v", odd, at, length, of32, whole, widened[at])
				}
				if want, whole := plainSurvey(values); math.IsNaN(got) != math.IsNaN(odd) || !math.IsNaN(odd) && got != want || gotWhole != whole {
					t.Fatalf("%v at %d of %d: got %v and %v", odd, at, length, got, gotWhole)
				}
			}
			values, wide := slices.Clone(integers), make([]float64, length)
			values[at] = math.MinInt32
			Widen(wide, values)
			if SurveyInt32(values) != 1<<31 || !slices.EqualFunc(wide, values, func(w float64, v int32) bool { return w == float64(v) }) {
				t.Fatalf("the least int32 at %d of %d: largest %v, widened %v", at, length, SurveyInt32(values), wide)
			}
		}
	}
}

func TestSparse(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, length := range awkward {
		// The last entry decides whether the vectors fit 16 bits.
		for _, c := range []struct {
			lanes  int
			binary bool
			last   float64
		}{{1, false, 5}, {7, true, 1}, {20, true, 1}, {20, false, 1<<15 - 1}, {20, false, -1 << 15}, {20, false, 1 << 15}, {20, false, 0.5}, {20, false, 1 << 40}} {
			lanes := c.lanes
			starts := []int32{5, 5, 6, 15, 15, 18}
			values, columns := drawn[float64](random, 13, -9, 9), drawn[int32](random, 13, 0, length-1)
			x, got := drawn[float64](random, lanes*length, -999, 999), drawn[float64](random, 5*lanes, -9, 9)
			if c.binary {
				x = drawn[float64](random, lanes*length, 0, 1)
			}
			x[len(x)-1], columns[0], values[0] = c.last, int32(length-1), 3
			Sparse(x, length, c.binary)(got, values, starts, columns)
			for k := range got {
				i, vector, want := k/lanes, x[k%lanes*length:], 0.0
				for at := starts[i] - 5; at < starts[i+1]-5; at++ {
					want += values[at] * vector[columns[at]]
				}
				if got[k] != want {
					t.Fatalf("%d vectors of %d: row %d is %v, want %v", lanes, length, i, got[k], want)
				}
			}
		}
	}
}

func TestTransposes(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, rows := range []int{1, 7, 8, 19, 128} {
		for _, columns := range awkward {
			values, stride := drawn[float64](random, rows*columns, -999, 999), rows+3
			whole, spaced := Transpose(values, rows, columns), make([]float64, columns*stride)
			TransposeInto(spaced, stride, values, rows, columns)
			for k, want := range values {
				if i, j := k/columns, k%columns; whole[j*rows+i] != want || spaced[j*stride+i] != want {
					t.Fatalf("%d×%d: entry %d, %d is out of place", rows, columns, i, j)
				}
			}
		}
	}
}

func TestPages(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for range 2000 {
		p := Pages{Count: 1 + random.IntN(7), Rows: 1 + random.IntN(5), Columns: 1 + random.IntN(18)}
		p.ValuesStep, p.VectorStep = random.IntN(2)*p.Rows*p.Columns, random.IntN(2)*p.Columns
		values, x := drawn[float64](random, p.Count*p.Rows*p.Columns, -999, 999), drawn[float64](random, p.Count*p.Columns, -999, 999)
		magnitudes, got := random.IntN(2) == 1, drawn[float64](random, p.Count*p.Rows+1, -9, 9)
		want := slices.Clone(got)
		p.Times(got, values, x, magnitudes)
		for k := range p.Count {
			page, stretch, sums := values[k*p.ValuesStep:][:p.Rows*p.Columns], x[k*p.VectorStep:][:p.Columns], want[k*p.Rows:][:p.Rows]
			if clear(sums); magnitudes {
				plainMagnitudes(sums, page, stretch)
			} else {
				plain(stretch, p.Columns)(sums, 0, page)
			}
		}
		if !slices.Equal(got, want) {
			t.Fatalf("%+v, magnitudes %v:\ngot  %v\nwant %v", p, magnitudes, got, want)
		}
	}
}
