package say

import (
	"math/rand/v2"
	"strings"
	"testing"
)

func speaking(t *testing.T, catalogue *Catalogue, choices string) {
	t.Helper()
	notation, err := ParseNotation(choices)
	if err != nil {
		t.Fatal(err)
	}
	Use(Voice{catalogue, notation})
	t.Cleanup(func() { Use(Voice{}) })
}

func TestLettersChangeAllAtOnceAndOnlyInFormulas(t *testing.T) {
	speaking(t, nil, "x:r, C:D,D:E,k:m")
	got := Text("A wrong $C$ has $D = AB − C$, $r = Dx$ and $d_%d$, in $k$ trials of $m$ rows: %s.", 2, "$C$ x")
	if want := "A wrong D has E = AB − D, z = Er and e_2, in m trials of t rows: $C$ x."; got != want {
		t.Errorf("got %q", got)
	}
}

func TestTwoThingsNeverGetOneLetter(t *testing.T) {
	const all = Choosable + ourOthers + entries
	random, letters := rand.New(rand.NewPCG(1, 2)), []rune(all+smallSpares+capitalSpares+"αΩ")
	for range 5000 {
		var choices []string
		order := random.Perm(len(letters))
		for k, ours := range random.Perm(len(Choosable))[:1+random.IntN(len(Choosable))] {
			choices = append(choices, Choosable[ours:ours+1]+":"+string(letters[order[k]]))
		}
		notation, err := ParseNotation(strings.Join(choices, ","))
		shown := map[rune]bool{}
		for _, ours := range all {
			shown[notation[ours]] = true
		}
		if first := []rune(choices[0]); err != nil || len(shown) != len(all) || shown[0] || notation[first[0]] != first[2] {
			t.Fatalf("%v gives %q, %v", choices, notation, err)
		}
	}
}

func TestBadChoicesAreRefused(t *testing.T) {
	for choices, cause := range map[string]string{"x": "Write each", "x:rr": "Write each", "n:m": "Write each", "x:<": "Write each", "x:r,x:s": "two others", "x:r,k:r": "two things"} {
		if _, err := ParseNotation(choices); err == nil || !strings.Contains(err.Error(), cause) {
			t.Errorf("%s: %v", choices, err)
		}
	}
}

func TestPluralsAndOrderAreTheLanguages(t *testing.T) {
	// Three forms, by the last digit, as Latvian has them.
	plurals := "2" + strings.Repeat("0111111111", PluralCounts/10)[:PluralCounts-1]
	speaking(t, &Catalogue{Plurals: plurals, Messages: map[string][]string{"one row of %[2]s": {"%[2]s: %[1]d a", "%[2]s: %[1]d b", "%[2]s: none"}}}, "")
	for count, want := range map[int]string{0: "M: none", 1: "M: 1 a", 2: "M: 2 b", 1021: "M: 1021 a", 1000: "M: 1000 b"} {
		if got := Count(count, "one row of %[2]s", "%d rows of %s", count, "M"); got != want {
			t.Errorf("%d: %q", count, got)
		}
	}
	if got := Count(1, "one trial", "%d trials", 1) + Count(2, "one trial", "%d trials", 2); got != "one trial2 trials" {
		t.Errorf("what the catalogue lacks is %q", got)
	}
}
