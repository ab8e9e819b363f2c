package lesson

import (
	"fmt"

	"freivalds/app/state"
	"freivalds/wasm/freivalds"
)

func basics(f *state.Facts) []Step {
	abx, cx := column(f.Trial.ABX.Texts()), column(f.Trial.CX.Texts())
	relation, outcome := "≠", "Your $x$ gives two different vectors, so your $C$ cannot be $AB$."
	if f.Trial.Passed {
		relation, outcome = "=", "Your $x$ passes. That is what a right $C$ would do, but a wrong one can do it too."
	}
	yours := fmt.Sprintf(`P(\text{one trial passes}) = %s`, share(f.Fooled, f.P))
	return []Step{{
		Title: "A right product always passes",
		Text: []string{
			"Brackets can move in a product of matrices: $B$ first and then $A$ does to $x$ just what $AB$ does. So if $C$ is $AB$, then $A(Bx)$ is $Cx$, whatever $x$ may be.",
			"Flip the bits of $x$: these two never differ.",
		},
		Symbols: "A(Bx) = (AB)x",
		Numbers: abx + " = " + column(freivalds.Window{Entries: f.ProductX}.Texts()),
		Aid:     Trial,
	}, {
		Title:   "So one difference is a proof",
		Text:    []string{"Turn that around. If even one $x$ gives $A(Bx) ≠ Cx$, then $C$ is not $AB$. No probability is involved.", outcome},
		Symbols: "A(Bx) ≠ Cx ⇒ AB ≠ C",
		Numbers: "A(Bx) = " + abx + relation + cx + " = Cx",
		Aid:     Trial,
	}, {
		Title: "A trial costs only O(n²)",
		Text: []string{
			"A matrix times a vector uses each entry of the matrix once. A trial is three of those: $Bx$, $A(Bx)$ and $Cx$. It never forms $AB$, where each of the $n^2$ entries takes $n$ multiplications.",
			"For small matrices that is no gain. For large ones it is enormous.",
		},
		Symbols: `np + mn + mp \text{ against } mnp`,
		Numbers: fmt.Sprintf(`%d + %d + %d = %d \text{ against } %d`, f.N*f.P, f.M*f.N, f.M*f.P, f.N*f.P+f.M*f.N+f.M*f.P, f.M*f.N*f.P),
		Aid:     Cost,
	}, {
		Title: "What can happen",
		Text: []string{
			"The algorithm says YES if all $k$ trials pass, and NO otherwise. It can err in just one way: a wrong product is accepted.",
			"That takes an unlucky $x$ in every trial. The next two proofs each show that at most half of all 0/1 vectors are unlucky.",
		},
		Symbols: `AB ≠ C ⇒ P(\text{one trial passes}) ≤ \frac{1}{2}`,
		Numbers: yours,
		Margin: []Question{{"What makes the error “one-sided”?", "Only one of the two answers can be mistaken. A NO comes with a vector that proves it; only a YES rests on chance. " +
			"That is why a single NO outweighs any number of passes, and no vote is needed."}},
		Aid: Outcomes,
	}}
}
