package exercise

import (
	"fmt"
	"math/big"
	"slices"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/geometry"
	"freivalds/wasm/matrix"
	"freivalds/wasm/random"
	"freivalds/wasm/say"
)

// These exercises put the student in the algorithm's place.

// flawed draws a 2×2 by 2×3 problem whose D has one row, which fools some
// corner besides the zero vector and has no zero entry to give that away.
func flawed(stream *random.Stream) (p freivalds.Problem, given []string, d grid) {
	a, b := drawn(stream, 2, 2, -1, 3), drawn(stream, 2, 3, 0, 3)
	for {
		d = grid{{0, 0, 0}, {0, 0, 0}}
		d[stream.Bit()] = []int{stream.NonZero(2), stream.NonZero(2), stream.NonZero(2)}
		c := a.times(b).minus(d...)
		if p = problem(a, b, matrix.FromRows(c)); len(fooledCorners(p)) > 1 {
			return p, []string{"A = " + a.String(), "B = " + b.String(), "C = " + c.String()}, d
		}
	}
}

func trialByHand(stream *random.Stream) *Exercise {
	p, given, _ := flawed(stream)
	x := geometry.Corner([]int{3, 5, 6, 7}[stream.Below(4)])
	bx, abx, cx, passed := trial(p, x)
	verdict, outcome := Fails, say.Text("$A(Bx)$ and $Cx$ differ, which proves that $C$ is wrong.")
	if passed {
		verdict, outcome = Passes, say.Text("$A(Bx)$ and $Cx$ are equal, so this trial passes. That does not prove $C$ right.")
	}
	e := &Exercise{
		Task: say.Prose("Do one trial by hand with this $x$, and give its verdict."), Verdict: verdict,
		Given: append(given, "x = ["+strings.Join(entries(x, 3), "; ")+"]"),
		Form:  Vectors, Labels: []string{"Bx", "A(Bx)", "Cx"}, Start: blank(3, 2), Model: [][]string{bx, abx, cx},
		Hint: say.Prose("A matrix times a 0/1 vector is the sum of those columns at which the vector has a 1. Multiply $A$ by the vector $Bx$, never by $B$."),
		Solution: []string{
			say.Prose("Add the columns of $B$ at which $x$ has a 1: $Bx = %s$.", tuple(bx)),
			say.Prose("Multiply each row of $A$ by that: $A(Bx) = %s$.", tuple(abx)),
			say.Sentences(say.Prose("Add the same columns of $C$: $Cx = %s$.", tuple(cx)), outcome),
		},
	}
	e.explain = explainTrial(p, x, e)
	e.judge = func(answer [][]*big.Rat) Judgement {
		for k, vector := range e.Model {
			for i, entry := range vector {
				if answer[k][i].RatString() != entry {
					return wrong("Look again at entry %d of %s.", i+1, say.Symbols(e.Labels[k]))
				}
			}
		}
		return Judgement{true, outcome}
	}
	return e
}

func findFooled(stream *random.Stream) *Exercise {
	p, given, d := flawed(stream)
	model := entries(fooledCorners(p)[1], 3)
	return &Exercise{
		Task: say.Prose("This $C$ is wrong. Find a 0/1 vector, other than the zero vector, that is fooled."), Given: given,
		Form: Vectors, Labels: []string{"x"}, Start: blank(1, 3), Model: [][]string{model},
		Hint: say.Prose("Work out $D = AB − C$. Which of its columns add up to zero?"),
		Solution: []string{
			"$D = AB − C = " + d.String() + "$.",
			say.Prose("$Dx$ is the sum of the columns at which $x$ has a 1. For $x = %s$ they cancel, so $A(Bx) = Cx$.", tuple(model)),
		},
		explain: explainFooled(p, d),
		judge: func(answer [][]*big.Rat) Judgement {
			x, isCorner := cornerOf(answer[0])
			if !isCorner {
				return wrong("Every entry of $x$ must be 0 or 1.")
			}
			if x == 0 {
				return wrong("The zero vector is always fooled. Find another.")
			}
			_, abx, cx, passed := trial(p, x)
			if !passed {
				return wrong("This $x$ catches the error: $A(Bx)$ = %s, but $Cx$ = %s.", tuple(abx), tuple(cx))
			}
			return right("$A(Bx)$ and $Cx$ are both %s, although $C$ is wrong.", tuple(cx))
		},
	}
}

func markCorners(stream *random.Stream) *Exercise {
	p, _, d := flawed(stream)
	fooled := fooledCorners(p)
	start, model := slices.Repeat([]string{"0"}, 8), slices.Repeat([]string{"0"}, 8)
	var names []string
	for _, x := range fooled {
		model[x], names = "1", append(names, x.Name(3))
	}
	return &Exercise{
		Task: say.Text("Mark every corner that is fooled."), Given: []string{"D = AB − C = " + d.String()},
		Form: Corners, Start: [][]string{start}, Model: [][]string{model},
		Hint: say.Prose("A corner is fooled when the columns of $D$ that it picks add up to zero. Picking none counts too."),
		Solution: []string{
			say.Prose("Only one row of $D$ matters. Try each set of its entries, and keep those whose sum is 0."),
			say.Text("That gives %s: %d of the 8 corners.", strings.Join(names, ", "), len(fooled)),
		},
		explain: explainMarks(p, d),
		judge: func(answer [][]*big.Rat) Judgement {
			missing := 0
			for corner, mark := range answer[0] {
				x := geometry.Corner(corner)
				_, _, _, passed := trial(p, x)
				if marked := mark.Sign() != 0; marked && !passed {
					return wrong("Corner %s catches the error: $Dx$ is not zero there.", x.Name(3))
				} else if passed && !marked {
					missing++
				}
			}
			if missing > 0 {
				return wrong("No mark is wrong, but you have found only %d of the %d fooled corners.", len(fooled)-missing, len(fooled))
			}
			return right("%d of the 8 corners are fooled, which is no more than half.", len(fooled))
		},
	}
}

func reachTarget(stream *random.Stream) *Exercise {
	epsilon := [][2]int64{{1, 2}, {1, 2}, {1, 3}, {1, 4}, {2, 3}, {3, 4}, {9, 10}}[stream.Below(7)]
	return target(epsilon, stream.Between(2, 12))
}

// target asks how many runs bring an error of epsilon, a fraction, down to so many digits.
func target(epsilon [2]int64, digits int) *Exercise {
	k := must(freivalds.TrialsNeeded(big.NewRat(epsilon[0], epsilon[1]), matrix.Shifted(big.NewInt(1), -digits)))
	fraction := fmt.Sprintf("%d/%d", epsilon[0], epsilon[1])
	return &Exercise{
		Task: say.Prose("A test never refuses a right answer, and accepts a wrong one with probability at most $%s$. "+
			"What is the least number $k$ of independent runs that brings this down to $10^{-%d}$ or less?", fraction, digits),
		Form: Vectors, Labels: []string{"k"}, Start: blank(1, 1), Model: [][]string{{fmt.Sprint(k)}},
		Hint: say.Prose("Independent runs multiply. Solve $(%s)^k ≤ 10^{-%d}$ by taking logarithms, and round up.", fraction, digits),
		Solution: []string{
			say.Prose("A wrong answer survives $k$ runs with probability at most $(%s)^k$.", fraction),
			say.Prose(`So $k = ⌈%d / \text{log}_{10}(%d/%d)⌉ = %d$.`, digits, epsilon[1], epsilon[0], k),
		},
		explain: explainTarget(epsilon[0], epsilon[1], digits),
		judge: func(answer [][]*big.Rat) Judgement {
			switch order := answer[0][0].Cmp(big.NewRat(int64(k), 1)); {
			case !answer[0][0].IsInt():
				return wrong("The number of runs is a whole number.")
			case order < 0:
				return wrong("That is too few: the error is still above the target.")
			case order > 0:
				return wrong("That reaches the target, but fewer runs would too.")
			}
			return right("%d runs reach the target, and %d do not.", k, k-1)
		},
	}
}
