// Package words puts a report into sentences. The page shows them, and the
// JavaScript API and a saved report give them as their summary.
package words

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/matrix"
)

// Context is what the words depend on that a report does not hold.
type Context struct {
	// Decimals is set if a matrix holds decimals or floats, so that 191/625 is answered as 0.3056.
	Decimals bool
	// OwnTolerance is set if the user gave rtol or atol.
	OwnTolerance bool
	// GuessedOrder says which input was taken for which matrix, if that was a guess.
	GuessedOrder string
}

// Outcome is one of the three things that a check can find.
type Outcome string

// The outcomes. A report's verdict is yes for Suspect too.
const (
	Yes     Outcome = "yes"
	Suspect Outcome = "suspect"
	No      Outcome = "no"
)

// Verdict is a report in words. Each text is whole sentences, or empty where it does not apply.
type Verdict struct {
	Outcome  Outcome
	Headline string
	// Entry names the wrong or suspect entry, which is at Row and Column, counted from 1.
	Entry       string
	Row, Column int
	// Proof says what proves a no that rounding does not explain.
	Proof string
	// Confidence says what could have passed, and how rarely.
	Confidence string
	// Accuracy sets C against a plain loop.
	Accuracy string
	// Inexact owns up to a yes that holds only to the printed digits.
	Inexact string
	Causes  []Cause
}

// Cause is a hint, and the words that lead into its Text.
type Cause struct {
	Lead string
	freivalds.Hint
}

// Of puts a report into words.
func Of(report *freivalds.Report, context Context) Verdict {
	w := writer{report, context}
	var v Verdict
	switch {
	case report.Wrong != nil:
		v = w.refuted()
	case report.Suspect != nil:
		v = w.suspected()
	default:
		v = w.accepted()
	}
	for _, hint := range report.Hints {
		cause := Cause{Hint: hint}
		if hint.Code != roundingHint && hint.Code != notFiniteHint {
			cause.Lead = "Likely cause: "
		}
		v.Causes = append(v.Causes, cause)
	}
	return v
}

// Summary is the whole verdict as one paragraph, with its causes.
func (v Verdict) Summary() string {
	sentences := []string{v.Headline, v.Entry, v.Proof, v.Confidence, v.Accuracy, v.Inexact}
	for _, cause := range v.Causes {
		sentences = append(sentences, cause.Lead+cause.Text)
	}
	return strings.Join(slices.DeleteFunc(sentences, func(s string) bool { return s == "" }), " ")
}

// These hints state what was found, where the others suggest a mistake.
const roundingHint, notFiniteHint = "rounding", "not-finite"

type writer struct {
	report *freivalds.Report
	Context
}

func (w writer) refuted() Verdict {
	wrong := w.report.Wrong
	v := Verdict{
		Outcome: No, Headline: "Not equal" + w.modulo() + ".", Proof: "A recomputed row proves it.",
		Row: wrong.Row, Column: wrong.Column,
		Entry: w.entry(wrong.Batch, wrong.Row, wrong.Column, wrong.Found, w.rightValue(wrong.Expected, wrong.Tolerance)),
	}
	if w.report.Witness != nil {
		v.Proof = fmt.Sprintf("Trial %d proves it.", w.report.Witness.Trial)
	}
	if w.report.Provisional {
		v.Proof = ""
	}
	if gap, isFinite := gapOf(wrong.Found, wrong.Expected); isFinite && w.rounds() {
		shownGap, shownTolerance := apart(gap, wrong.Tolerance)
		v.Entry += fmt.Sprintf(" That is a gap of %s, and at most %s could be put down to %s.", shownGap, shownTolerance, w.leeway())
	}
	if but := w.butRounding(); but != "" {
		v.Proof = "" // after such a headline it would seem to prove the "equal"
		v.Confidence = reasons[w.report.Reason]
		switch {
		case w.report.Arithmetic == freivalds.Exact.String():
			v.Headline = "Not exactly equal" + but
		case w.report.Arithmetic == freivalds.Printed.String():
			v.Headline = "Not equal if each matrix was printed to one width" + but
		case w.OwnTolerance:
			v.Headline = "Not within your tolerance" + but
		default:
			v.Headline = "Not equal " + Arithmetic(w.report.Arithmetic) + but
		}
	} else if w.GuessedOrder != "" {
		v.Headline, v.Proof = "Not equal"+w.modulo()+", in the order that was guessed.", ""
		v.Confidence = "The names do not tell which matrix is which, so " + w.GuessedOrder + ". No other order passes, but another may show the cause."
	}
	return v
}

// reasons say why an arithmetic was chosen, for a no that depends on the choice.
var reasons = map[string]string{
	"typed":       "It was checked exactly because the numbers look typed.",
	"stated-type": "It was checked in the type that the matrices are given in.",
	"hidden-type": "It was checked in the narrowest type that holds its numbers.",
	"long-digits": "It was checked as float64 because nothing names another type.",
}

func (w writer) suspected() Verdict {
	suspect := w.report.Suspect
	gap, _ := gapOf(suspect.Found, suspect.Expected)
	v := Verdict{
		Outcome: Suspect, Headline: "Suspect. C is far less accurate than it should be.",
		Row: suspect.Row, Column: suspect.Column,
		Entry: w.entry(suspect.Batch, suspect.Row, suspect.Column, suspect.Found, w.rightValue(suspect.Expected, gap)),
	}
	switch {
	case suspect.ByNeighbours:
		v.Headline = "Suspect. One entry looks like a slip."
		v.Entry += " Rounding A and B to their digits could explain that, but the rest of its row and column are right to the last digit. This is evidence and not proof."
	case strings.HasSuffix(w.report.Arithmetic, "-sums"):
		v.Entry += " No loop with such sums gives these numbers. This is evidence and not proof, as their very worst case allows almost anything."
	default:
		v.Entry += fmt.Sprintf(" That is %s times the largest error of a plain loop. This is evidence and not proof, as the very worst case of %s allows it.",
			times(suspect.Ratio), w.leeway())
	}
	if w.report.EveryEntry {
		v.Confidence = "Every entry was judged, and none is certainly wrong."
	}
	if but := w.butRounding(); but != "" {
		v.Headline = "Suspect " + Arithmetic(w.report.Arithmetic) + but
	}
	return v
}

func (w writer) accepted() Verdict {
	sense := w.modulo()
	if w.rounds() {
		sense = " up to " + w.leeway()
	}
	v := Verdict{
		Outcome: Yes, Headline: "Equal" + sense + ", as far as " + Trials(len(w.report.Trials)) + " can tell.",
		Confidence: w.confidence(), Accuracy: accuracy(w.report),
	}
	if products := w.report.Products; products != nil {
		v.Confidence = "That is all " + Grouped(strconv.Itoa(products.Failed.Of)) + " products of the batch. " + v.Confidence
	}
	if w.report.EveryEntry {
		v.Headline = "Equal" + sense + ", in every entry."
	}
	if w.report.ShowsLittle {
		v.Headline = "No error found, but this shows little."
		v.Confidence = "Errors as large as the entries themselves could have passed, under " + w.leeway() + ". " + v.Confidence
	}
	if strings.HasPrefix(w.report.Arithmetic, freivalds.Printed.String()) {
		v.Inexact = "The numbers look like a rounded printout, so this does not say that the product is exact."
	}
	return v
}

// butRounding ends a headline with the rounding that explains C, if one does.
func (w writer) butRounding() string {
	for _, hint := range w.report.Hints {
		if hint.Code == roundingHint && hint.Arithmetic != "" {
			return ", but equal up to " + leewayOf(hint.Arithmetic) + "."
		}
	}
	return ""
}

func (w writer) rounds() bool {
	arithmetic, _ := freivalds.ParseArithmetic(w.report.Arithmetic)
	return arithmetic.Rounds()
}

// modulo names the modulus, if there is one.
func (w writer) modulo() string {
	if !strings.HasPrefix(w.report.Arithmetic, "mod") {
		return ""
	}
	return " " + Arithmetic(w.report.Arithmetic)
}

func (w writer) leeway() string {
	if w.OwnTolerance {
		return "your tolerance"
	}
	return leewayOf(w.report.Arithmetic)
}

func (w writer) entry(batch *[]int, row, column int, found, right string) string {
	found = byParts(found, func(part string) string { return w.Number(w.shortest(part)) })
	entry := fmt.Sprintf("%d, column %d of C is %s; it should be %s.", row, column, found, right)
	if batch == nil {
		return "Row " + entry
	}
	return w.failedProducts() + "In product " + Index(*batch) + ", row " + entry
}

// Index writes the place of a product in its batch: 3, or (2, 1).
func Index(index []int) string {
	if len(index) == 1 {
		return strconv.Itoa(index[0])
	}
	return "(" + strings.ReplaceAll(matrix.Dimensions(index), "×", ", ") + ")"
}

func (w writer) failedProducts() string {
	failed, one, many := w.report.Products.Failed, "fails", "fail"
	if w.report.Wrong == nil {
		one, many = "stands out", "stand out"
	}
	verb := many
	if failed.Count == 1 {
		verb = one
	}
	return fmt.Sprintf("%s of the %s products %s. ", Grouped(strconv.Itoa(failed.Count)), Grouped(strconv.Itoa(failed.Of)), verb)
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

func (w writer) confidence() string {
	k := len(w.report.Trials)
	trials, odds := "all "+Trials(k), Power(w.report.Odds, k)
	if k == 1 {
		trials = "this trial"
	}
	if w.report.EveryEntry {
		return "Every entry was recomputed, and none is off by more than " + RoundedUp(w.report.Floor) + "."
	}
	if w.OwnTolerance {
		return fmt.Sprintf("The most suspect rows are within it, entry by entry, and no entry is off by more than %s. A larger error would stay hidden from %s at most 1 time in %s.",
			RoundedUp(w.report.Floor), trials, odds)
	}
	if w.report.Floor > 0 {
		return fmt.Sprintf("An entry that is off by less than %s may pass. A larger error would stay hidden from %s at most 1 time in %s.",
			RoundedUp(w.report.Floor), trials, odds)
	}
	return fmt.Sprintf("A wrong product would pass %s at most 1 time in %s.", trials, odds)
}

func accuracy(report *freivalds.Report) string {
	a := report.Accuracy
	if a == nil || a.Rows == 0 {
		return ""
	}
	// Two orders of summation readily differ by this factor in their largest errors.
	const alike = 2.0
	rows := fmt.Sprintf("In the %d rows that were recomputed, ", a.Rows)
	if a.Rows == 1 {
		rows = "In the row that was recomputed, "
	}
	largest := " Its largest error there is " + Scientific(a.Error, 2) + "."
	if report.EveryEntry {
		rows, largest = "", ""
	}
	switch {
	case a.Error == 0 && report.EveryEntry:
		return "No error shows."
	case a.Error == 0:
		return rows + "no error shows."
	case a.Ratio == 0:
		return rows + "C is as accurate as the last digits of A, B and C allow." + largest
	case a.Ratio < 1/alike:
		return rows + "C is more accurate than a plain loop." + largest
	case a.Ratio <= alike:
		return rows + "C is about as accurate as a plain loop." + largest
	}
	return rows + "C has " + times(a.Ratio) + " times the error of a plain loop." + largest
}

// times writes a ratio with two digits.
func times(ratio float64) string {
	text := Scientific(min(ratio, math.MaxFloat64), 2)
	if strings.Contains(text, ".") {
		return text
	}
	return Grouped(text)
}
