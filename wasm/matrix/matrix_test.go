package matrix_test

import (
	"fmt"
	"math"
	"math/big"
	"testing"

	"pgregory.net/rapid"

	"freivalds/wasm/internal/cases"
	"freivalds/wasm/matrix"
)

// drawValues draws count values in one of the kinds of storage, with the
// numbers that they stand for.
func drawValues(t *rapid.T, count int) (matrix.Values, []*big.Rat) {
	kind := rapid.SampledFrom([]string{"int32", "int64", "uint64", "float32", "float64", "decimal"}).Draw(t, "kind")
	shift := rapid.IntRange(0, 63).Draw(t, "shift")
	var int32s matrix.Slice[int32]
	var int64s matrix.Slice[int64]
	var uint64s matrix.Slice[uint64]
	var float32s matrix.Slice[float32]
	var float64s matrix.Slice[float64]
	var written matrix.Written
	rats := make([]*big.Rat, count)
	for k := range rats {
		v := rapid.OneOf(rapid.Int64(), rapid.SampledFrom([]int64{math.MinInt64, math.MaxInt64})).Draw(t, "value") >> shift
		rats[k] = big.NewRat(v, 1)
		switch kind {
		case "int32":
			int32s = append(int32s, int32(v>>32))
			rats[k].SetInt64(v >> 32)
		case "int64":
			int64s = append(int64s, v)
		case "uint64":
			uint64s = append(uint64s, uint64(v))
			rats[k].SetUint64(uint64(v))
		case "float32":
			float32s = append(float32s, float32(v))
			rats[k].SetFloat64(float64(float32(v)))
		case "float64":
			float64s = append(float64s, float64(v)/8)
			rats[k].SetFloat64(float64(v) / 8)
		default:
			exponent := rapid.IntRange(-4, 2).Draw(t, "exponent")
			written.Append(matrix.Number{Digits: new(big.Int).Abs(big.NewInt(v)).Uint64(), Negative: v < 0, Exponent: exponent, Decimal: true})
			rats[k].SetString(fmt.Sprintf("%de%d", v, exponent))
		}
	}
	return map[string]matrix.Values{
		"int32": int32s, "int64": int64s, "uint64": uint64s, "float32": float32s, "float64": float64s, "decimal": &written,
	}[kind], rats
}

// drawMatrix draws a matrix in one of the layouts, with its entries.
func drawMatrix(t *rapid.T, rows, columns int) (*matrix.Matrix, [][]*big.Rat) {
	switch rapid.SampledFrom([]string{"rows", "columns", "sparse"}).Draw(t, "layout") {
	case "rows":
		values, rats := drawValues(t, rows*columns)
		return matrix.New(rows, columns, values, matrix.Plain), cases.Rats(rows, columns, func(i, j int) *big.Rat { return rats[i*columns+j] })
	case "columns":
		values, rats := drawValues(t, rows*columns)
		return matrix.New(columns, rows, values, matrix.Plain).Transposed(), cases.Rats(rows, columns, func(i, j int) *big.Rat { return rats[j*rows+i] })
	}
	values, rats := drawValues(t, rapid.IntRange(0, 20).Draw(t, "stored"))
	entries := cases.Rats(rows, columns, func(int, int) *big.Rat { return new(big.Rat) })
	var rowOf, columnOf []int32
	for _, v := range rats {
		i, j := rapid.IntRange(0, rows-1).Draw(t, "i"), rapid.IntRange(0, columns-1).Draw(t, "j")
		rowOf, columnOf = append(rowOf, int32(i)), append(columnOf, int32(j))
		entries[i][j].Add(entries[i][j], v)
	}
	return matrix.NewSparse(rows, columns, rowOf, columnOf, values, matrix.Plain), entries
}

func TestExactTimesInEveryStorageAndLayout(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		side := rapid.IntRange(1, 11)
		m, n, p := side.Draw(t, "m"), side.Draw(t, "n"), side.Draw(t, "p")
		a, aRats := drawMatrix(t, m, n)
		b, bRats := drawMatrix(t, n, p)
		exact, err := a.Exact()
		if err != nil {
			t.Fatal(err)
		}
		product := exact.Times(b.Transposed().RowVectors(0, p), nil)
		if got, want := fmt.Sprint(cases.Rats(m, p, product.At)), fmt.Sprint(cases.Product(aRats, bRats)); got != want {
			t.Fatalf("got %s, want %s", got, want)
		}
	})
}

func ExampleExact_Times() {
	exact, _ := matrix.FromRows([][]int{
		{3037000500, 1},
		{0, -2},
	}).Exact()
	product := exact.Times(matrix.FromRows([][]int{{3037000500, 1}}).RowVector(0), nil)
	fmt.Println(product.At(0, 0).RatString(), product.At(1, 0).RatString())
	// Output: 9223372037000250001 -2
}
