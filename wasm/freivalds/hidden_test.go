package freivalds_test

// Errors that could hide: below a floor, beside huge columns, in a loose rule, or behind a guessed type.

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/matrix"
	"freivalds/wasm/words"
)

func problemOf(origin matrix.Origin, a, b, c grid) freivalds.Problem {
	return freivalds.Problem{a.stored(origin), b.stored(origin), c.stored(origin)}
}

// changed is a copy with another number in one place.
func (g grid) changed(row, column int, to float64) grid {
	c := g.each(func(v float64) float64 { return v })
	c.Set(row, column, to)
	return c
}

// middling is the column whose entry is of the median size in a row.
func (g grid) middling(row int) int {
	sizes := g.each(math.Abs).RawRowView(row)
	return slices.Index(sizes, slices.Sorted(slices.Values(sizes))[len(sizes)/2])
}

func wantYes(t *testing.T, what string, report *freivalds.Report) {
	t.Helper()
	if outcome, entry := outcomeOf(report); outcome != "yes" {
		t.Errorf("%s: %s at %v in %s", what, outcome, entry, report.Arithmetic)
	}
}

func wantFlagged(t *testing.T, what string, report *freivalds.Report, row, column int) {
	t.Helper()
	if outcome, entry := outcomeOf(report); entry != [2]int{row + 1, column + 1} {
		t.Errorf("%s: %s at %v in %s, but (%d, %d) is wrong", what, outcome, entry, report.Arithmetic, row+1, column+1)
	}
}

func TestEveryEntryIsJudgedWhereThatIsCheapOrAskedFor(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 1))
	for _, size := range []struct {
		m, n, p  int
		thorough string
	}{{256, 16, 512, ""}, {512, 32, 512, "1"}} {
		a, b := drawn(size.m, size.n, brain, random.NormFloat64), drawn(size.n, size.p, brain, random.NormFloat64)
		c := a.times(b).each(brain.round)
		settings := freivalds.Settings{Seed: "every", Thorough: size.thorough}
		right := verify(t, problemOf(matrix.BFloat16, a, b, c), settings)
		wantYes(t, "right", right)
		if !right.EveryEntry || right.Terms != float64(size.m*size.n*size.p) {
			t.Errorf("%+v: every entry is %v, of %v terms", size, right.EveryEntry, right.Terms)
		}
		if unasked := verify(t, problemOf(matrix.BFloat16, a, b, c), freivalds.Settings{}); unasked.EveryEntry != (size.thorough == "") {
			t.Errorf("%+v: unasked, every entry is %v", size, unasked.EveryEntry)
		}
		i := random.IntN(size.m)
		j := c.middling(i)
		wrong := c.changed(i, j, brain.round(1.05*c.At(i, j)))
		wantFlagged(t, "5% off", verify(t, problemOf(matrix.BFloat16, a, b, wrong), settings), i, j)
	}
}

// In a product too large to multiply out, only the rows that the trials point to are judged.
func TestTheWrongRowIsChosenWhateverTheScales(t *testing.T) {
	const m, n, p = 600, 520, 520 // B is too large for rows to be recomputed just in case
	random := rand.New(rand.NewPCG(16, 2))
	scaled := func(g grid, scale func(i, j int) int) grid {
		return g.with(func(i, j int, v float64) float64 { return math.Ldexp(v, scale(i, j)) })
	}
	plainA, plainB := drawn(m, n, single, random.NormFloat64), drawn(n, p, single, random.NormFloat64)
	plainC := plainA.times(plainB)
	for name, scales := range map[string][2]func(int) int{
		"scaled rows":    {func(i int) int { return i%41 - 20 }, func(int) int { return 0 }},
		"scaled columns": {func(int) int { return 0 }, func(j int) int { return j%41 - 20 }},
		"both":           {func(i int) int { return i%41 - 20 }, func(j int) int { return j%41 - 20 }},
	} {
		ofRow, ofColumn := scales[0], scales[1]
		a, b := scaled(plainA, func(i, _ int) int { return ofRow(i) }), scaled(plainB, func(_, j int) int { return ofColumn(j) })
		c := scaled(plainC, func(i, j int) int { return ofRow(i) + ofColumn(j) })
		right := verify(t, problemOf(matrix.Float32, a, b, c), freivalds.Settings{Seed: name})
		if wantYes(t, name, right); right.EveryEntry {
			t.Fatal("the product was multiplied out")
		}
		i, j := 41*random.IntN(m/41), 41*random.IntN(p/41) // the smallest row and column
		wrong := c.changed(i, j, single.round(c.At(i, j)+math.Ldexp(10, ofRow(i)+ofColumn(j))))
		wantFlagged(t, name, verify(t, problemOf(matrix.Float32, a, b, wrong), freivalds.Settings{Seed: name}), i, j)
	}
}

func TestHugeColumnsHideNoUnwrittenEntries(t *testing.T) {
	const m, n, p = 512, 64, 256
	random := rand.New(rand.NewPCG(16, 3))
	a := drawn(m, n, brain, random.NormFloat64)
	b := drawn(n, p, brain, random.NormFloat64).with(func(_, j int, v float64) float64 {
		if j%60 == 7 {
			return brain.round(1000 * v)
		}
		return v
	})
	c := a.times(b).each(brain.round)
	wantYes(t, "right", verify(t, problemOf(matrix.BFloat16, a, b, c), freivalds.Settings{Seed: "huge"}))
	clear(c.RawRowView(m - 1)[p-8:])
	if _, entry := outcomeOf(verify(t, problemOf(matrix.BFloat16, a, b, c), freivalds.Settings{Seed: "huge"})); entry[0] != m {
		t.Errorf("named %v", entry)
	}
}

func TestShortSumsExcuseOnlyWhatTheyReproduce(t *testing.T) {
	const side, n = 12, 4096
	random := rand.New(rand.NewPCG(16, 4))
	a, b := drawn(side, n, brain, random.NormFloat64), drawn(n, side, brain, random.NormFloat64)
	with := func(c grid, arithmetic string) *freivalds.Report {
		return verify(t, problemOf(matrix.BFloat16, a, b, c.each(brain.round)), freivalds.Settings{Seed: "sums", Arithmetic: arithmetic})
	}
	stale := a.times(b).each(func(v float64) float64 { return v + 6.4*random.NormFloat64() })
	if report := with(stale, ""); report.Verdict != freivalds.No || report.Conditional || hasHint(report, "rounding") {
		t.Errorf("stale data: %s with %+v", report.Verdict, report.Hints)
	}
	if outcome, _ := outcomeOf(with(stale.each(func(float64) float64 { return 0 }), "bfloat16-sums")); outcome == "yes" {
		t.Error("zeros pass as 16-bit sums")
	}
	split := a.timesInBlocks(b, n/4, brain.round)
	if report := with(split, ""); !hasHint(report, "rounding") {
		t.Errorf("split sums: %+v", report.Hints)
	}
	wantYes(t, "split sums", with(split, "bfloat16-sums"))
}

func TestAYesWithAFloorAsLargeAsTheEntriesShowsLittle(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 5))
	a, b := drawn(8, 8, single, random.NormFloat64), drawn(8, 8, single, random.NormFloat64)
	c := a.times(b)
	if verify(t, problemOf(matrix.Float32, a, b, c), freivalds.Settings{}).ShowsLittle {
		t.Error("a right product shows little")
	}
	report := verify(t, problemOf(matrix.Float32, a, b, c.each(func(float64) float64 { return 0 })), freivalds.Settings{ATol: "100"})
	if !report.ShowsLittle || !strings.Contains(words.Of(report, words.Context{}).Summary(), "shows little") {
		t.Errorf("zeros within a wide tolerance: %+v", report)
	}
}

func TestBFloat16IsRecognisedBesideWholeNumbers(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 6))
	weights, ternary := drawn(16, 64, brain, random.NormFloat64), gridOf(64, 16, func(int, int) float64 { return float64(random.IntN(3) - 1) })
	pixels, small := gridOf(16, 64, func(int, int) float64 { return float64(random.IntN(256)) }), drawn(64, 16, brain, func() float64 { return random.NormFloat64() / 50 })
	wantYes(t, "ternary B", verify(t, problemOf(matrix.Float32, weights, ternary, weights.times(ternary).each(brain.round)), freivalds.Settings{}))
	wantYes(t, "pixels for A", verify(t, problemOf(matrix.Float32, pixels, small, pixels.times(small).each(brain.round)), freivalds.Settings{}))
}

func TestRtolIsNumPys(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 7))
	a, b := drawn(64, 64, double, func() float64 { return 1 + random.Float64() }), drawn(64, 64, double, func() float64 { return 1 + random.Float64() })
	c := a.times(b).each(func(v float64) float64 { return v * (0.992 + 0.016*random.Float64()) })
	own := freivalds.Settings{RTol: "0.01"}
	wantYes(t, "within rtol", verify(t, problemOf(matrix.Float64, a, b, c), own))
	for range 5 {
		i, j := random.IntN(64), random.IntN(64)
		wantFlagged(t, "past rtol", verify(t, problemOf(matrix.Float64, a, b, c.changed(i, j, 1.03*c.At(i, j))), own), i, j)
	}
	// The modulus of the error counts, against the modulus of the entry.
	for claimed, want := range map[string]freivalds.Verdict{"1000+0.009i": freivalds.Yes, "1000.008+0.008i": freivalds.No} {
		if got := verify(t, parse(t, "1", "1000+0i", claimed), freivalds.Settings{RTol: "1e-5"}).Verdict; got != want {
			t.Errorf("%s: %s", claimed, got)
		}
	}
}

func (g grid) toTwoPlaces() string {
	var text strings.Builder
	rows, _ := g.Dims()
	for i := range rows {
		for _, v := range g.RawRowView(i) {
			fmt.Fprintf(&text, "%.2f ", v)
		}
		text.WriteString("\n")
	}
	return text.String()
}

func TestASlipInMoneyDoesNotLoosenTheRule(t *testing.T) {
	report := verify(t, parse(t, "1000.00 2000.00; 1500.00 500.00", "0.05 0.02; 0.03 0.04", "120.00 100.00; 90.00 50.00"), freivalds.Settings{})
	if wantFlagged(t, "120 for 110", report, 0, 0); report.Verdict != freivalds.No || report.Conditional {
		t.Errorf("120 for 110: %s, conditional %v", report.Verdict, report.Conditional)
	}
	random := rand.New(rand.NewPCG(16, 8))
	cents := func(n, from, to int) grid {
		return gridOf(n, n, func(int, int) float64 { return float64(from+random.IntN(to-from)) / 100 })
	}
	for round := range 60 {
		n := 2 + round%3
		amounts, rates := cents(n, 40000, 90000), cents(n, 30, 100)
		totals := gridOf(n, n, func(int, int) float64 { return 0 })
		totals.Mul(amounts, rates)
		with := func(c grid) *freivalds.Report {
			return verify(t, parse(t, amounts.toTwoPlaces(), rates.toTwoPlaces(), c.toTwoPlaces()), freivalds.Settings{})
		}
		wantYes(t, "right totals", with(totals))
		i, j := random.IntN(n), random.IntN(n)
		wantFlagged(t, "a slip of 3", with(totals.changed(i, j, totals.At(i, j)+3)), i, j)
	}
}

func TestASlipOfCentsStandsOutAmongRightEntries(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 12))
	for round := range 200 {
		m, p := 3+round%3, 2+round%4/2
		// Every other A holds counts, which are written like the prices.
		unit := []float64{1, 100}[round%2]
		a := gridOf(m, 3, func(int, int) float64 { return math.Round((40+50*random.Float64())*unit) / unit })
		b := gridOf(3, p, func(int, int) float64 { return float64(4000+random.IntN(5000)) / 100 })
		with := func(a, b, c grid) *freivalds.Report {
			return verify(t, parse(t, a.toTwoPlaces(), b.toTwoPlaces(), c.toTwoPlaces()), freivalds.Settings{})
		}
		c := a.times(b)
		wantYes(t, "right totals", with(a, b, c))
		i, j := random.IntN(m), random.IntN(p)
		wantFlagged(t, "a slip of 12 cents", with(a, b, c.changed(i, j, c.At(i, j)+0.12)), i, j)

		// Prices that were rounded for the printout, one or all, are no slip.
		unrounded := func(v float64) float64 { return v + (random.Float64()-0.5)/101 }
		wantYes(t, "one rounded price", with(a, b, a.times(b.changed(0, j, unrounded(b.At(0, j))))))
		wantYes(t, "rounded prices", with(a, b, a.times(b.each(unrounded))))
	}
}

func TestPrintedTransformsAreNoSlips(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 9))
	transform := func() grid {
		g := gridOf(4, 4, func(i, j int) float64 { return float64(1 - min(1, max(i-j, j-i))) })
		sin, cos := math.Sincos(6 * random.Float64())
		axes := random.Perm(3)
		i, j := axes[0], axes[1]
		g.Set(i, i, cos)
		g.Set(i, j, -sin)
		g.Set(j, i, sin)
		g.Set(j, j, cos)
		for k := range 3 {
			g.Set(k, 3, float64(random.IntN(40)-20))
		}
		return g
	}
	for range 100 {
		a, b := transform(), transform()
		wantYes(t, a.toTwoPlaces()+"times\n"+b.toTwoPlaces(), verify(t, parse(t, a.toTwoPlaces(), b.toTwoPlaces(), a.times(b).toTwoPlaces()), freivalds.Settings{}))
	}
}

func TestTheWitnessMeetsTheError(t *testing.T) {
	const n, row, column = 32, 5, 9
	random := rand.New(rand.NewPCG(16, 10))
	a, b := drawn(n, n, single, random.NormFloat64), drawn(n, n, single, random.NormFloat64)
	c := a.times(b)
	named := 0
	for seed := range 100 {
		gap := math.Ldexp(1e-4, seed%8) // from a few tolerances of one entry to those of its whole row
		report := verify(t, problemOf(matrix.Float32, a, b, c.changed(row, column, single.round(c.At(row, column)+gap))), freivalds.Settings{Seed: strconv.Itoa(seed)})
		wantFlagged(t, "one entry", report, row, column)
		if report.Wrong != nil && report.Wrong.Tolerance >= 1.1*gap {
			t.Errorf("seed %d: the tolerance %v is past the gap %v", seed, report.Wrong.Tolerance, gap)
		}
		if report.Witness != nil {
			if named++; report.Witness.X[column] != "1" {
				t.Errorf("seed %d: trial %d has a 0 at the wrong entry", seed, report.Witness.Trial)
			}
		}
	}
	if named < 50 {
		t.Errorf("only %d runs name a trial", named)
	}
}

func TestCausesOfLayoutAndOfBits(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 11))
	digit := func(int, int) float64 { return float64(random.IntN(19) - 9) }
	a, b := gridOf(3, 5, digit), gridOf(5, 4, digit)
	byColumns := func(g grid) grid {
		rows, columns := g.Dims()
		return gridOf(rows, columns, func(i, j int) float64 { return g.RawMatrix().Data[j*rows+i] })
	}
	if report := verify(t, problemOf(matrix.Plain, a, b, byColumns(a).times(byColumns(b))), freivalds.Settings{}); hintCodes(report) != "storage-order" {
		t.Errorf("factors read by columns: %+v", report.Hints)
	}
	if report := verify(t, parse(t, "1 1; 0 1", "1 0; 1 1", "0 1; 1 1"), freivalds.Settings{}); !hasHint(report, "modular") || report.Hints[0].Arithmetic != "mod2" {
		t.Errorf("bits modulo 2: %+v", report.Hints)
	}
}
