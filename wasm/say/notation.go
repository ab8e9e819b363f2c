package say

import (
	"errors"
	"strings"
	"unicode"
)

// Notation has the letters to show in place of ours. Nil changes none.
type Notation map[rune]rune

// Choosable are the letters that a course may choose others for.
const Choosable = "ABCDxkrw"

const (
	// ourOthers are the sizes, the indices, the chance of being fooled, a number of values, and P for probability.
	ourOthers = "mnpijqsP"
	// entries are the letters of the entries of A, B, C and D.
	entries = "abcd"
	// spares are for letters that must move aside, those first that suggest least.
	smallSpares, capitalSpares = "ztuvhgyfel", "GHFEMNLKZ"
)

// ParseNotation reads choices such as "x:r,C:D,D:E,k:m", which are all made at once.
// One of our letters that is chosen for something else moves aside, so two things never get one letter.
func ParseNotation(choices string) (Notation, error) {
	if strings.TrimSpace(choices) == "" {
		return nil, nil
	}
	notation, taken := Notation{}, map[rune]bool{}
	for choice := range strings.SplitSeq(choices, ",") {
		pair := []rune(strings.Join(strings.Fields(choice), ""))
		if len(pair) != 3 || pair[1] != ':' || !strings.ContainsRune(Choosable, pair[0]) || !unicode.IsLetter(pair[2]) {
			return nil, errors.New(Text("Write each choice as one of the letters %s, a colon and the letter to show, as in %s.",
				strings.Join(strings.Split(Choosable, ""), ", "), "x:r,C:D,D:E"))
		}
		ours, theirs := pair[0], pair[2]
		if _, isChosen := notation[ours]; isChosen {
			return nil, errors.New(Text("The letter %c is given two others.", ours))
		}
		if taken[theirs] {
			return nil, errors.New(Text("The letter %c cannot stand for two things.", theirs))
		}
		notation[ours], taken[theirs] = theirs, true
	}
	notation.complete(taken)
	return notation, nil
}

// complete gives a letter to all that were not chosen: the one that they would like if it is free, and else a spare.
func (n Notation) complete(taken map[rune]bool) {
	var displaced []rune
	for _, ours := range Choosable + ourOthers + entries {
		if _, isChosen := n[ours]; isChosen {
			continue
		}
		wanted := ours
		if strings.ContainsRune(entries, ours) {
			wanted = unicode.ToLower(n[unicode.ToUpper(ours)])
		}
		if wanted == 0 || taken[wanted] {
			displaced = append(displaced, ours)
			continue
		}
		n[ours], taken[wanted] = wanted, true
	}
	for _, ours := range displaced {
		spares := smallSpares + entries + "xkrw" + capitalSpares
		if unicode.IsUpper(ours) {
			spares = capitalSpares + smallSpares
		}
		spare := rune(spares[strings.IndexFunc(spares, func(c rune) bool { return !taken[c] })])
		n[ours], taken[spare] = spare, true
	}
}
