package whole

import (
	"slices"
	"strings"

	"freivalds/wasm/refusal"
	"freivalds/wasm/roles"
	"freivalds/wasm/say"
)

// choose assigns blocks to A, B and C. isNamed reports whether the text, or the caller, named all three.
func (l *layout) choose(members [3]string) (problem Problem, isNamed bool, err error) {
	l.dropEchoes()
	chosen, guessed, isNamed := l.byTitles()
	names := l.uniqueNames()
	for which, member := range members {
		if member == "" {
			continue
		}
		if chosen[which], guessed[which] = slices.Index(names, member), false; chosen[which] < 0 {
			return problem, false, refusal.New(refusal.Option, "the text has no matrix %s. It has %s.", refusal.Quote(member), roles.Listed(names))
		}
	}
	isGiven := !slices.Contains(members[:], "")
	isTwice := chosen[0] == chosen[1] || chosen[0] == chosen[2] || chosen[1] == chosen[2]
	if slices.Contains(chosen[:], -1) || isTwice && !isGiven {
		return problem, false, refusal.New(refusal.Syntax, "the text has %d blocks of numbers (%s), and their titles do not tell which are $A$, $B$ and $C$.", len(names), roles.Listed(names))
	}

	var taken [3]string
	for which, k := range chosen {
		problem.Pieces[which] = l.blocks[k].Piece
		problem.Pieces[which].Name, problem.Pieces[which].Guessed = names[k], guessed[which]
		taken[which] = names[k]
	}
	for k, b := range l.blocks {
		if !slices.Contains(chosen[:], k) {
			l.skipped = append(l.skipped, b.Text)
		}
	}
	problem.Sure, problem.Notes = isNamed || isGiven, l.notes(chosen, taken)
	return problem, problem.Sure, nil
}

// dropEchoes keeps only the last block of each variable, as an interactive session echoes what was typed.
func (l *layout) dropEchoes() {
	if len(l.blocks) == 3 {
		return
	}
	last := map[string]int{}
	for k, b := range l.blocks {
		last[b.Name] = k
	}
	var kept []block
	for k, b := range l.blocks {
		if b.Name != "" && last[b.Name] != k {
			l.skipped = append(l.skipped, b.Text)
		} else {
			kept = append(kept, b)
		}
	}
	l.blocks = kept
}

// byTitles gives the index of each matrix's block, or −1.
func (l *layout) byTitles() (chosen [3]int, guessed [3]bool, isNamed bool) {
	inOrder := [3]int{0, 1, 2}
	if l.isClaim {
		return inOrder, guessed, true
	}
	var names []string
	for _, b := range l.blocks {
		names = append(names, b.Name)
	}
	for c, claim := range slices.Backward(l.blocks) {
		if claim.factors == nil {
			continue
		}
		if a, b := slices.Index(names, claim.factors[0]), slices.Index(names, claim.factors[1]); a >= 0 && b >= 0 && a != b {
			return [3]int{a, b, c}, guessed, true
		}
	}

	chosen, guessed = roles.Assign(names)
	isNamed = !slices.Contains(chosen[:], -1)
	if len(names) == 3 {
		chosen = roles.Filled(chosen)
	}
	// People write A, B and C in that order, but a program may list its variables in any order.
	areVariables := !slices.ContainsFunc(l.blocks, func(b block) bool { return !b.isVariable })
	if chosen == inOrder && !areVariables && !l.isUnordered {
		guessed = [3]bool{}
	}
	return chosen, guessed, isNamed || len(names) == 3 && areVariables && names[0] != names[1]
}

func (l *layout) uniqueNames() (names []string) {
	seen := map[string]bool{"": true}
	for k, b := range l.blocks {
		if seen[b.Name] {
			b.Name = say.Text("block %d", k+1)
		}
		names, seen[b.Name] = append(names, b.Name), true
	}
	return names
}

func (l *layout) notes(chosen [3]int, taken [3]string) (notes []string) {
	if l.note != "" {
		notes = append(notes, l.note)
	}
	isUntitled := !slices.ContainsFunc(l.blocks, func(b block) bool { return b.Name != "" })
	switch {
	case l.isClaim || taken == [3]string{"A", "B", "C"}:
	case isUntitled && chosen == [3]int{0, 1, 2}:
		notes = append(notes, say.Text("The three blocks were taken for $A$, $B$ and $C$, in that order."))
	default:
		notes = append(notes, say.Text("In the text, %s.", roles.Stated(taken)))
	}
	if len(l.skipped) > 0 {
		var quoted []string
		for _, piece := range l.skipped {
			quoted = append(quoted, refusal.Quote(strings.Join(strings.Fields(clipped(piece)), " ")))
		}
		notes = append(notes, say.Text("Skipped %s.", strings.Join(quoted, ", ")))
	}
	return notes
}
