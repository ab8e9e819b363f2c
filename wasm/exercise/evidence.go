package exercise

import (
	"fmt"
	"math/big"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/matrix"
	"freivalds/wasm/say"
)

// Evidence shows why an answer is right or wrong. Its texts are in the notation
// of figure.Prose, and hold numbers from the core, never the student's own text.
type Evidence struct {
	// Working follows the student's answer through.
	Working string
	// Telling gives away a part of the solution, so it is hidden with the other help.
	Telling string
	// Fooled colours the cube, by geometry.Corner. It is nil if there is none to show.
	Fooled []bool
	// Wrong are the entries to look at again. It is empty if no one entry is to blame.
	Wrong []Place
}

// Fits tells whether an answer has the shape of Start or of Blank.
func (e *Exercise) Fits(answer [][]string) bool {
	isAsLong := func(a, b []string) bool { return len(a) == len(b) }
	return slices.EqualFunc(e.Start, answer, isAsLong) || slices.EqualFunc(e.Blank(), answer, isAsLong)
}

// Explain gives the evidence for what Judge says of an answer.
func (e *Exercise) Explain(answer [][]string) Evidence {
	numbers, unread := e.numbers(answer)
	if unread != nil {
		return Evidence{Wrong: []Place{unread.Place}}
	}
	if e.verdictFault(answer) != "" && e.judge(numbers).Right {
		return Evidence{Wrong: []Place{{len(e.Start), 0}}}
	}
	if e.explain == nil {
		return Evidence{}
	}
	return e.explain(numbers)
}

// dot writes out a row times a vector, without its value.
func dot(row, vector []string) string {
	factor := func(number string) string {
		if strings.ContainsAny(number, "-/") {
			return "(" + number + ")"
		}
		return number
	}
	var terms []string
	for k := range row {
		terms = append(terms, factor(row[k])+"·"+factor(vector[k]))
	}
	return strings.Join(terms, " + ")
}

// errorCells is D = AB − C.
func errorCells(product grid, c [][]*big.Rat) [][]string {
	cells := product.cells()
	for i, row := range product {
		for j, entry := range row {
			cells[i][j] = new(big.Rat).Sub(big.NewRat(int64(entry), 1), c[i][j]).RatString()
		}
	}
	return cells
}

func bracketed(cells [][]string) string {
	var rows []string
	for _, row := range cells {
		rows = append(rows, strings.Join(row, ", "))
	}
	return "[" + strings.Join(rows, "; ") + "]"
}

// atCorner works out the one row of Dx that is not all zeros.
func atCorner(d grid, x geometry.Corner) string {
	i := slices.IndexFunc(d, func(row []int) bool { return row[0] != 0 })
	sum := 0
	for j, entry := range d[i] {
		sum += entry * x.Bit(j)
	}
	return say.Prose("At $x = %s$, row %d of $Dx$ is $%s = %d$.", tuple(entries(x, 3)), i+1, dot(d.cells()[i], entries(x, 3)), sum)
}

func explainTrial(p freivalds.Problem, x geometry.Corner, e *Exercise) func([][]*big.Rat) Evidence {
	bits := entries(x, 3)
	steps := []struct {
		matrix int
		times  string
		vector []string
	}{{freivalds.B, "x", bits}, {freivalds.A, "Bx", e.Model[0]}, {freivalds.C, "x", bits}}
	return func(answer [][]*big.Rat) Evidence {
		for k, step := range steps {
			for i, entry := range e.Model[k] {
				if answer[k][i].RatString() == entry {
					continue
				}
				return Evidence{
					Working: say.Prose("It is row %d of $%s$ times $%s$: $%s$, which is not $%s$.",
						i+1, freivalds.Names[step.matrix], step.times, dot(p[step.matrix].Cells()[i], step.vector), answer[k][i].RatString()),
					Telling: say.Prose("It comes to $%s$.", entry),
					Wrong:   []Place{{k, i}},
				}
			}
		}
		return Evidence{}
	}
}

// explainFooled adds the cube to a right answer. The judgement of a wrong one has its numbers already.
func explainFooled(p freivalds.Problem, d grid) func([][]*big.Rat) Evidence {
	return func(answer [][]*big.Rat) Evidence {
		x, isCorner := cornerOf(answer[0])
		if !isCorner {
			j := slices.IndexFunc(answer[0], func(entry *big.Rat) bool { return entry.Sign() != 0 && entry.RatString() != "1" })
			return Evidence{Wrong: []Place{{0, j}}}
		}
		if x == 0 {
			return Evidence{}
		}
		if _, _, _, passed := trial(p, x); passed {
			return Evidence{Working: say.Sentences(say.Prose("Here $D = AB − C$."), atCorner(d, x)), Fooled: colours(p)}
		}
		return Evidence{Telling: say.Sentences(say.Prose("Let $D = AB − C$."), atCorner(d, x), say.Text("A fooled vector needs 0."))}
	}
}

func cornerOf(vector []*big.Rat) (x geometry.Corner, isCorner bool) {
	name := ""
	for _, entry := range vector {
		name += entry.RatString()
	}
	x, isCorner = geometry.ParseCorner(name)
	return x, isCorner && len(name) == len(vector)
}

func colours(p freivalds.Problem) []bool {
	fooled := make([]bool, 1<<p[freivalds.B].Columns)
	for _, x := range fooledCorners(p) {
		fooled[x] = true
	}
	return fooled
}

func explainMarks(p freivalds.Problem, d grid) func([][]*big.Rat) Evidence {
	return func(answer [][]*big.Rat) Evidence {
		fooled := colours(p)
		evidence := Evidence{Fooled: fooled}
		for corner, mark := range answer[0] {
			marked, sum := mark.Sign() != 0, atCorner(d, geometry.Corner(corner))
			if marked && !fooled[corner] {
				return Evidence{Working: sum, Wrong: []Place{{0, corner}}}
			}
			if !marked && fooled[corner] {
				evidence = Evidence{Telling: say.Sentences(sum, say.Text("So that corner is fooled too."))}
			}
		}
		return evidence
	}
}

func explainTarget(numerator, denominator int64, digits int) func([][]*big.Rat) Evidence {
	// Past this many runs, the least of the chances, 1/4, would leave the range of a float64.
	const mostRuns = 500
	return func(answer [][]*big.Rat) Evidence {
		runs := answer[0][0]
		if !runs.IsInt() || runs.Sign() <= 0 || runs.Cmp(big.NewRat(mostRuns, 1)) > 0 {
			return Evidence{}
		}
		bound := func(k int64) string {
			power := func(base int64) *big.Int { return new(big.Int).Exp(big.NewInt(base), big.NewInt(k), nil) }
			value, _ := new(big.Rat).SetFrac(power(numerator), power(denominator)).Float64()
			mantissa, tens, _ := strings.Cut(strconv.FormatFloat(value, 'e', 2, 64), "e")
			exponent, _ := strconv.Atoi(tens)
			return fmt.Sprintf("$(%d/%d)^{%d} ≈ %s × 10^{%d}$", numerator, denominator, k, mantissa, exponent)
		}
		k := runs.Num().Int64()
		return Evidence{Working: say.Prose("Your $k$ gives %s, and one run fewer gives %s. The target is $10^{-%d}$.", bound(k), bound(k-1), digits)}
	}
}

// explainForgery shows the error that the student made, and the cube that it gives.
func explainForgery(a, b grid) func([][]*big.Rat) Evidence {
	return func(answer [][]*big.Rat) Evidence {
		p := problem(a, b, matrix.FromRats(len(answer), len(answer[0]), slices.Concat(answer...)))
		evidence := Evidence{Working: say.Prose("Your error is $D = AB − C = %s$.", bracketed(errorCells(a.times(b), answer)))}
		if len(b[0]) == 3 && !difference(p).IsZero() {
			evidence.Fooled = colours(p)
		}
		return evidence
	}
}
