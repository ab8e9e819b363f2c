package words_test

import (
	"fmt"
	"strings"
	"testing"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/words"
)

func ExampleOf() {
	report := &freivalds.Report{
		Verdict: freivalds.No, Arithmetic: "exact", Witness: &freivalds.Witness{Trial: 3},
		Wrong: &freivalds.Wrong{Row: 2, Column: 1, Expected: "191/625", Found: "-3/10"},
		Hints: []freivalds.Hint{{Code: "swapped", Text: "C is B·A."}},
	}
	fmt.Println(words.Of(report, words.Context{Decimals: true}).Summary())
	// Output: Not equal. Row 2, column 1 of C is −0.3; it should be 0.3056. Trial 3 proves it. Likely cause: C is B·A.
}

func TestSummary(t *testing.T) {
	type report = freivalds.Report
	wrong := &freivalds.Wrong{Row: 1, Column: 2, Expected: "1.23456789", Found: "1.25", Tolerance: 0.001}
	suspect := &freivalds.Suspect{Row: 3, Column: 4, Expected: "1.23456789", Found: "1.25", Ratio: 4512}
	rounding := func(name string) []freivalds.Hint {
		return []freivalds.Hint{{Code: "rounding", Text: "Look here.", Arithmetic: name}}
	}
	accurate := func(ratio, largest float64) report {
		return report{Arithmetic: "float32", Accuracy: &freivalds.Accuracy{Ratio: ratio, Error: largest, Rows: 4}}
	}
	for _, c := range []struct {
		report  report
		outcome words.Outcome
		says    string
	}{
		{report{Arithmetic: "mod7"}, words.Yes, "Equal modulo 7, as far as 20 trials can tell. A wrong product would pass all 20 trials at most 1 time in 1,048,576."},
		{report{Arithmetic: "printed"}, words.Yes, "does not say that the product is exact"},
		{accurate(0, 0), words.Yes, "no error shows."},
		{accurate(0, 0.004), words.Yes, "as the last digits of A, B and C allow. That was measured on 4 recomputed rows, whose largest error is 0.004."},
		{accurate(0.2, 0.004), words.Yes, "more accurate than a plain loop"},
		{accurate(1.1, 0.004), words.Yes, "C is about as accurate as a plain loop"},
		{accurate(7.26, 0.004), words.Yes, "7.3 times the error of a plain loop"},
		{report{Arithmetic: "float32", Suspect: suspect}, words.Suspect, "Row 3, column 4 of C is 1.25; it should be 1.235. That is 4,500 times"},
		{report{Arithmetic: "float32", Suspect: suspect, EveryEntry: true}, words.Suspect, "Every entry was judged"},
		{report{Arithmetic: "float32", Suspect: suspect, Hints: rounding("tf32")}, words.Suspect, "Suspect as float32, but equal up to TF32 rounding."},
		{report{Arithmetic: "float32", Wrong: wrong, Hints: rounding("bfloat16-inputs")}, words.No, "Not equal as float32, but equal up to rounding of the inputs to bfloat16."},
		{report{Arithmetic: "float32", Wrong: &freivalds.Wrong{Row: 1, Column: 1, Expected: "2", Found: "0.10000000149011612"}}, words.No, "of C is 0.1;"},
		{report{Arithmetic: "exact", Wrong: wrong, Hints: rounding("printed")}, words.No, "Not exactly equal, but equal up to the printed digits."},
		{report{Arithmetic: "float32", Wrong: &freivalds.Wrong{Row: 1, Column: 1, Expected: "2", Found: "NaN"}}, words.No, "is NaN; it should be 2. A recomputed row"},
	} {
		c.report.Trials, c.report.Odds = make([]freivalds.Trial, 20), 2
		verdict := words.Of(&c.report, words.Context{})
		if verdict.Outcome != c.outcome || !strings.Contains(verdict.Summary(), c.says) {
			t.Errorf("got %s, %q; want %s, with %q", verdict.Outcome, verdict.Summary(), c.outcome, c.says)
		}
	}
}
