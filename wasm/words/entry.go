package words

// The sentence that names a wrong or suspect entry, and the numbers in it.

import (
	"cmp"
	"math"
	"math/big"
	"strconv"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/matrix"
	"freivalds/wasm/say"
)

func (w writer) entry(batch *[]int, row, column int, found, right string) string {
	found = byParts(found, func(part string) string { return w.Number(w.shortest(part)) })
	if batch == nil {
		return say.Text("Row %d, column %d of $C$ is %s; it should be %s.", row, column, found, right)
	}
	return say.Sentences(w.failedProducts(), say.Text("In product %s, row %d, column %d of $C$ is %s; it should be %s.", Index(*batch), row, column, found, right))
}

// Index writes the place of a product in its batch: 3, or (2, 1).
func Index(index []int) string {
	if len(index) == 1 {
		return strconv.Itoa(index[0])
	}
	return "(" + strings.ReplaceAll(matrix.Dimensions(index), "×", ", ") + ")"
}

func (w writer) failedProducts() string {
	failed := w.report.Products.Failed
	if w.report.Wrong == nil {
		return say.Count(failed.Count, "%s of the %s products stands out.", "%s of the %s products stand out.", grouped(failed.Count), grouped(failed.Of))
	}
	return say.Count(failed.Count, "%s of the %s products fails.", "%s of the %s products fail.", grouped(failed.Count), grouped(failed.Of))
}

// gapOf is the distance between two numbers of a report.
func gapOf(found, expected string) (gap float64, isFinite bool) {
	foundRe, foundIm := parts(found)
	expectedRe, expectedIm := parts(expected)
	for _, pair := range [][2]string{{foundRe, expectedRe}, {cmp.Or(foundIm, "0"), cmp.Or(expectedIm, "0")}} {
		v, isFinite := valueOf(pair[0])
		if !isFinite {
			return 0, false
		}
		right, _ := valueOf(pair[1])
		gap = math.Hypot(gap, v-right)
	}
	return min(gap, math.MaxFloat64), true
}

// shortest writes a float32 with just the digits that tell it from its neighbours, as NumPy prints it.
func (w writer) shortest(text string) string {
	value, err := strconv.ParseFloat(text, 64)
	isNarrow := w.rounds() && w.report.Arithmetic != freivalds.Float64.String() && !strings.HasPrefix(w.report.Arithmetic, freivalds.Printed.String())
	if err != nil || !isNarrow || math.IsInf(value, 0) || float64(float32(value)) != value {
		return text
	}
	short, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', -1, 32), 64)
	return matrix.FormatFloat(short)
}

// valueOf reads a number of a report, which may be a fraction. NaN and Infinity are not finite.
func valueOf(text string) (value float64, isFinite bool) {
	exact, isFinite := new(big.Rat).SetString(text)
	if isFinite {
		value, _ = exact.Float64()
	}
	return value, isFinite
}

// rightValue leaves off the digits that lie below a gap, but for one.
func (w writer) rightValue(expected string, gap float64) string {
	return byParts(expected, func(part string) string { return w.rightPart(part, gap) })
}

func (w writer) rightPart(expected string, gap float64) string {
	value, err := strconv.ParseFloat(expected, 64)
	if err != nil || gap == 0 || value == 0 || math.IsInf(value, 0) || math.IsInf(gap, 0) {
		return w.Number(expected)
	}
	const digitsOfFloat64 = 17
	known := int(math.Floor(math.Log10(math.Abs(value))) - math.Floor(math.Log10(gap)))
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'e', max(1, min(known+1, digitsOfFloat64)), 64), 64)
	return Numeral(matrix.FormatFloat(rounded))
}
