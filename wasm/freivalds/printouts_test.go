package freivalds_test

import (
	"fmt"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/cases"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
)

func hasHint(report *freivalds.Report, code string) bool {
	return slices.ContainsFunc(report.Hints, func(hint freivalds.Hint) bool { return hint.Code == code })
}

func TestDecimalsWithDefaultOptions(t *testing.T) {
	for _, c := range cases.Load(t, "decimals.json") {
		report := verify(t, parse(t, c.A, c.B, c.C), freivalds.Settings{Seed: "decimals"})
		switch w := report.Wrong; {
		case string(report.Verdict) != c.Verdict:
			t.Errorf("%s: %s in %s, at %+v", c.Name, report.Verdict, report.Arithmetic, w)
		case c.Entry != nil && !slices.Equal(c.Entry, []int{w.Row, w.Column}):
			t.Errorf("%s: %+v is named", c.Name, w)
		case c.Hint != "" && !hasHint(report, c.Hint), hasHint(report, c.NoHint):
			t.Errorf("%s: hints %+v", c.Name, report.Hints)
		}
	}
}

// printer writes one column of a matrix. It is given all of the matrix too, and the type of its numbers.
type printer func(column, all []float64, f format) []string

func each(write func(v float64, f format) string) printer {
	return func(column, _ []float64, f format) (texts []string) {
		for _, v := range column {
			texts = append(texts, write(v, f))
		}
		return texts
	}
}

func printf(verb string) printer {
	return each(func(v float64, _ format) string { return fmt.Sprintf(verb, v) })
}

func shortest(v float64, f format) string {
	if f == double {
		return strconv.FormatFloat(v, 'g', -1, 64)
	}
	return strconv.FormatFloat(v, 'g', -1, 32)
}

func largestOf(values []float64) float64 { return max(slices.Max(values), -slices.Min(values)) }

var printers = map[string]printer{
	"%.2f": printf("%.2f"), "%.3f": printf("%.3f"), "%.4f": printf("%.4f"), "%f": printf("%f"), "%.10f": printf("%.10f"),
	"%g": printf("%.6g"), "%.9g": printf("%.9g"), "%.12g": printf("%.12g"), "%.17g": printf("%.17g"),
	"%.3e": printf("%.3e"), "%e": printf("%e"), "savetxt": printf("%.18e"),
	"shortest":    each(shortest),
	"round(x, 5)": each(func(v float64, _ format) string { return strings.TrimRight(fmt.Sprintf("%.5f", v), "0") }),
	"NumPy": each(func(v float64, f format) string {
		text := strings.TrimRight(fmt.Sprintf("%.8f", v), "0")
		if unique := strconv.FormatFloat(v, 'f', -1, 32); f == single && len(unique) < len(text) && strings.Contains(unique, ".") {
			return unique
		}
		return text
	}),
	"NumPy, precision=3": func(column, all []float64, f format) (texts []string) {
		smallest := math.Inf(1)
		for _, v := range all {
			smallest = min(smallest, math.Abs(v))
		}
		if largest := largestOf(all); smallest < 1e-4 || largest/smallest > 1e3 || largest >= 1e8 {
			return printf("%.3e")(column, all, f)
		}
		return printf("%.3f")(column, all, f)
	},
	"MATLAB": func(column, all []float64, _ format) (texts []string) {
		power := int(math.Floor(math.Log10(largestOf(all))))
		if power > -4 && power < 3 {
			power = 0
		}
		for _, v := range column {
			texts = append(texts, fmt.Sprintf("%.4fe%d", v/math.Pow10(power), power))
		}
		return texts
	},
	// Every entry of a column gets the places that its smallest needs for seven digits.
	"R": func(column, all []float64, f format) []string {
		places := 0
		for _, v := range column {
			places = max(places, 6-int(math.Floor(math.Log10(math.Abs(v)))))
		}
		if places > 9 {
			return printf("%e")(column, all, f)
		}
		return printf("%."+strconv.Itoa(places)+"f")(column, all, f)
	},
}

func printed(t *testing.T, write printer, values []float64, rows, columns int, f format) *matrix.Matrix {
	cells := make([][]string, rows)
	for j := range columns {
		column := make([]float64, rows)
		for i := range column {
			column[i] = values[i*columns+j]
		}
		for i, text := range write(column, values, f) {
			cells[i] = append(cells[i], text)
		}
	}
	result, err := read.Cells(cells, read.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return result.Matrix
}

func TestPrintedProducts(t *testing.T) {
	for name, write := range printers {
		random := rand.New(rand.NewPCG(19, 77))
		for range 100 {
			m, n, p := 1+random.IntN(8), 1+random.IntN(1+random.IntN(40)), 1+random.IntN(8)
			f, kind := []format{single, double}[random.IntN(2)], []string{"normal", "positive"}[random.IntN(2)]
			scale := math.Pow10(random.IntN(9) - 2)
			draw := func(count int) []float64 {
				values := drawFloats(random, kind, count, f)
				for k := range values {
					values[k] = f.round(values[k] * scale)
				}
				return values
			}
			a, b := draw(m*n), draw(n*p)
			c := multiplied([]string{"gonum", "forward", "pairwise"}[random.IntN(3)], a, b, m, n, p, f)
			problem := freivalds.Problem{printed(t, write, a, m, n, f), printed(t, write, b, n, p, f), printed(t, write, c, m, p, f)}
			describe := func() string { return fmt.Sprint(name, problem[0].Cells(), problem[1].Cells(), problem[2].Cells()) }
			if report := verify(t, problem, freivalds.Settings{Seed: "printed"}); report.Verdict != freivalds.Yes {
				t.Fatalf("a false no in %s, at %+v: %s", report.Arithmetic, report.Wrong, describe())
			}

			// Well off is the size of a term, and of what two decimals leave open.
			i, j := random.IntN(m), random.IntN(p)
			c[i*p+j] += scale*scale/2 + 0.02*(1+float64(n)*scale)
			problem[2] = printed(t, write, f.rounded(c), m, p, f)
			report := verify(t, problem, freivalds.Settings{Seed: "printed"})
			if w := report.Wrong; w == nil || w.Row != i+1 || w.Column != j+1 || hasHint(report, "rounding") {
				t.Fatalf("(%d, %d) is wrong, not %+v, with hints %+v: %s", i+1, j+1, w, report.Hints, describe())
			}
		}
	}
}

func TestASlipInTypedDecimalsIsNeverRounding(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for range 500 {
		m, n, p := 1+random.IntN(4), 1+random.IntN(4), 1+random.IntN(4)
		unitOfA, unitOfB := []int64{1, 10}[random.IntN(2)], []int64{1, 10, 100}[random.IntN(3)]
		a := cases.Rats(m, n, func(int, int) *big.Rat { return big.NewRat(random.Int64N(199)-99, unitOfA) })
		b := cases.Rats(n, p, func(int, int) *big.Rat { return big.NewRat(random.Int64N(1999)-999, unitOfB) })
		c := cases.Product(a, b)
		typed := func(rows [][]*big.Rat) string {
			var text strings.Builder
			for _, row := range rows {
				for _, v := range row {
					places, _ := v.FloatPrec()
					text.WriteString(v.FloatString(places) + " ")
				}
				text.WriteString("\n")
			}
			return text.String()
		}
		if report := verify(t, parse(t, typed(a), typed(b), typed(c)), freivalds.Settings{Seed: "typed"}); report.Verdict != freivalds.Yes || report.Arithmetic != "exact" {
			t.Fatalf("%s in %s: %s", report.Verdict, report.Arithmetic, typed(c))
		}
		i, j := random.IntN(m), random.IntN(p)
		c[i][j].Add(c[i][j], big.NewRat(1, unitOfA*unitOfB))
		report := verify(t, parse(t, typed(a), typed(b), typed(c)), freivalds.Settings{Seed: "typed"})
		if w := report.Wrong; w == nil || w.Row != i+1 || w.Column != j+1 || hasHint(report, "rounding") {
			t.Fatalf("%+v in %s, hints %+v:\n%s\n%s\n%s", w, report.Arithmetic, report.Hints, typed(a), typed(b), typed(c))
		}
	}
}

// Short printouts look typed, so they may get a no. But where several entries are off, it claims no proof.
func TestAShortPrintoutOfARightProductIsNotProvedWrong(t *testing.T) {
	trimmed := func(verb string) printer {
		return each(func(v float64, _ format) string {
			rounded, _ := strconv.ParseFloat(fmt.Sprintf(verb, v), 64)
			return strconv.FormatFloat(rounded, 'f', -1, 64)
		})
	}
	writers := map[string]printer{"%.1f": printf("%.1f"), "round(x, 2)": trimmed("%.2f"), "signif(x, 4)": trimmed("%.4g")}
	for name, write := range writers {
		random := rand.New(rand.NewPCG(19, 77))
		conditional := 0
		for range 200 {
			m, n, p := 3+random.IntN(3), 1+random.IntN(5), 3+random.IntN(3)
			scale := []float64{1, 100, 5000}[random.IntN(3)]
			counts, amounts := make([]float64, m*n), make([]float64, n*p)
			for k := range counts {
				counts[k] = float64(1+random.IntN(40)) / 2
			}
			for k := range amounts {
				amounts[k] = scale * random.Float64()
			}
			c := multiplied("forward", counts, amounts, m, n, p, double)
			problem := freivalds.Problem{printed(t, write, counts, m, n, double), printed(t, write, amounts, n, p, double), printed(t, write, c, m, p, double)}
			describe := fmt.Sprint(name, problem[0].Cells(), problem[1].Cells(), problem[2].Cells())

			if report := verify(t, problem, freivalds.Settings{Seed: "short", Arithmetic: "printed-loose"}); report.Verdict != freivalds.Yes {
				t.Fatalf("the loose reading fails at %+v: %s", report.Wrong, describe)
			}
			report := verify(t, problem, freivalds.Settings{Seed: "short"})
			if report.Verdict == freivalds.No && !report.Conditional {
				t.Fatalf("a false proof in %s, at %+v: %s", report.Arithmetic, report.Wrong, describe)
			}
			if report.Conditional {
				conditional++
			}
		}
		if conditional == 0 {
			t.Errorf("%s never looked typed, so it tests nothing", name)
		}
	}
}

func TestPrintoutsThatHideTheirDigits(t *testing.T) {
	for _, texts := range [][3]string{
		{"0.003; 0.011", "-0.002 0.004", "-0. 0.; -0. 0."},
		// NumPy with precision=3: a C with exponents, and a B whose imaginary parts have them.
		{"0.008 0.006; 0.005 0.004", "0.006 0.01; 0.01 0.01", "1.091e-04 1.404e-04; 6.646e-05 8.595e-05"},
		{"0.001+0.014j 0.009+0.018j 0.021+0.001j", "0.007-9.388e-05j; 0.+6.236e-03j; 0.001+5.899e-03j", "-7.695e-05+2.831e-04j"},
		// float16 without its dtype, and with a B too short to show that.
		{"0.007107 0.0014715; 0.005424 -0.004", "0.001296 0.00467; -0.000988 0.0108", "7.749e-06 4.905e-05; 1.097e-05 -1.788e-05"},
		{"772213.6; 164505.48", "976068.6 194322.67", "753733500000.0 150058610000.0; 160568640000.0 31967146000.0"},
		{"0.4501953125; 0.498046875", "1.208984375 -0.82080078125", "0.54443359375 -0.36962890625; 0.60205078125 -0.40869140625"},
	} {
		if report := verify(t, parse(t, texts[:]...), freivalds.Settings{Seed: "hidden"}); report.Verdict != freivalds.Yes {
			t.Errorf("a false no at %+v in %q", report.Wrong, texts)
		}
	}
}

func TestDroppedZerosAreAsSharpAsTheirNeighbours(t *testing.T) {
	for _, texts := range [][3]string{
		{"1. 0.12345678", "0.87654321; 0.5", "0.9383716"},
		{"1. 0.; 0. 1.", "0.12345678 0.2; 0.3 0.87654321", "0.12345678 0.2001; 0.3 0.87654321"},
		{"3.", "0.33343333", "1."},
	} {
		if report := verify(t, parse(t, texts[:]...), freivalds.Settings{Seed: "zeros"}); report.Verdict != freivalds.No {
			t.Errorf("an error of 0.0001 passed in %q", texts)
		}
	}
}

func TestCellsWithTheirTypeAreTheSameMatrix(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, f := range []format{double, single, half, {8, -133, 127, matrix.BFloat16}, {53, -1074, 1023, matrix.Real}} {
		m := dense(4, 5, f.rounded(drawFloats(random, "badly scaled", 20, f)), f.origin)
		again, err := read.Cells(m.Cells(), read.Options{Type: read.TypeOf(m)})
		if err != nil || again.Matrix.Origin != f.origin {
			t.Fatalf("%v: %v", f, err)
		}
		for k := range 20 {
			if got, want := again.Matrix.At(k/5, k%5), m.At(k/5, k%5); got.Cmp(want) != 0 {
				t.Errorf("%s became %s", want, got)
			}
		}
	}
}

func TestTheGoAPIChecksItsInput(t *testing.T) {
	one := matrix.FromRows([][]int{{1}})
	mod7, _ := freivalds.ParseArithmetic("mod7")
	for says, x := range map[string]struct {
		b       *matrix.Matrix
		options freivalds.Options
	}{
		"Matrix B, row 2: this row has 1 entry": {b: matrix.FromRows([][]int{{1, 2}, {3}, {4, 5, 6}})},
		"Matrix B: it is nil":                   {},
		"Matrix B: there are no entries":        {b: matrix.FromRows(nil)},
		"2×2 needs 4 entries, but 3":            {b: matrix.New(2, 2, matrix.Slice[float64]{1, 2, 3}, matrix.Float64)},
		"column 1: this entry is nil":           {b: matrix.FromRats(1, 1, []*big.Rat{nil})},
		"lies outside":                          {b: matrix.NewSparse(1, 1, []int32{1}, []int32{0}, matrix.Slice[int32]{1}, matrix.Plain)},
		"Rtol is “NaN”":                         {one, freivalds.Options{Tolerance: &freivalds.Tolerance{Relative: math.NaN()}}},
		"Atol is “-1”":                          {one, freivalds.Options{Tolerance: &freivalds.Tolerance{Absolute: -1}}},
		"have no tolerance":                     {one, freivalds.Options{Arithmetic: mod7, Tolerance: &freivalds.Tolerance{Absolute: 1}}},
	} {
		if _, err := freivalds.Verify(freivalds.Problem{one, x.b, one}, x.options); err == nil || !strings.Contains(err.Error(), says) {
			t.Errorf("got %v, want %q", err, says)
		}
	}
}
