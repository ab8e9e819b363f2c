package exercise_test

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"freivalds/wasm/exercise"
)

func TestTheSolutionIsRightAndTheStartIsNot(t *testing.T) {
	for _, kind := range exercise.Kinds {
		for number := range 40 {
			e := exercise.New(kind, strconv.Itoa(number))
			if judged := e.Judge(e.Model); !judged.Right {
				t.Errorf("%s %d: its own solution gets %q", kind, number, judged.Reason)
			}
			if e.Judge(e.Start).Right {
				t.Errorf("%s %d is solved before it is begun", kind, number)
			}
		}
	}
}

func TestOtherAnswersAreJudgedOnTheirMerits(t *testing.T) {
	for _, c := range []struct {
		kind  string
		d     [3]int // subtracted from the second row of AB
		right bool
	}{
		{"half", [3]int{5, 0, -5}, true}, {"half", [3]int{1, 1, -1}, false},
		{"zero", [3]int{1, 2, -4}, true}, {"zero", [3]int{1, 2, -3}, false},
	} {
		e := exercise.New(c.kind, "1")
		for j, by := range c.d {
			v, _ := strconv.Atoi(e.Start[1][j])
			e.Start[1][j] = strconv.Itoa(v - by)
		}
		if judged := e.Judge(e.Start); judged.Right != c.right {
			t.Errorf("%+v: %+v", c, judged)
		}
	}
	if exercise.New("fooled", "1").Judge([][]string{{"0", "0", "0"}}).Right {
		t.Error("the zero vector was accepted")
	}
}

// Links that classes were given depend on this. It must never change.
func TestANumberGivesTheSameExerciseForEver(t *testing.T) {
	hash := sha256.New()
	for _, kind := range []string{"trial", "fooled", "corners", "half", "zero", "target", "seed"} {
		for _, number := range []string{"1", "2", "week 3"} {
			e := exercise.New(kind, number)
			hash.Write(fmt.Append(nil, e.Given, e.Model))
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != "365615f170cb93ef" {
		t.Errorf("got %s", got)
	}
}

// The numbers were worked out by hand from each exercise's matrices.
func TestEvidenceFollowsTheAnswerThrough(t *testing.T) {
	for _, c := range []struct {
		kind             string
		answer           [][]string
		working, telling string
	}{
		{"trial", [][]string{{"1", "0"}, {"0", "0"}, {"0", "0"}}, "$1·0 + 3·1 + 3·1$, which is not $1$", "$6$"},
		{"corners", [][]string{{"1", "1", "0", "0", "0", "0", "0", "0"}}, "1·1 + (-1)·0 + 2·0 = 1$", ""},
		{"corners", [][]string{{"1", "0", "0", "0", "0", "0", "0", "0"}}, "", "1·1 + (-1)·1 + 2·0 = 0$"},
		{"half", [][]string{{"1", "2", "-3"}, {"4", "5", "1/2"}}, "[7, 10, 7; -4, -5, -1/2]", ""},
	} {
		got := exercise.New(c.kind, "1").Explain(c.answer)
		if !strings.Contains(got.Working, c.working) || !strings.Contains(got.Telling, c.telling) {
			t.Errorf("%s %v: got %+v", c.kind, c.answer, got)
		}
	}
}

func TestTheCubeOfAForgeryIsColouredByItsError(t *testing.T) {
	e := exercise.New("half", "1") // its model answer is wrong in the first column alone
	for corner, fooled := range e.Explain(e.Model).Fooled[:8] {
		if fooled != (corner%2 == 0) {
			t.Errorf("corner %d: fooled is %v", corner, fooled)
		}
	}
}

func TestATrialNeedsItsVerdictUnlessTheAnswerHasNoRowForIt(t *testing.T) {
	for number := range 40 {
		e := exercise.New("trial", strconv.Itoa(number))
		passes := slices.Equal(e.Model[1], e.Model[2])
		for verdict, want := range map[string]bool{"yes": passes, "no": !passes, "": false} {
			answer := append(slices.Clone(e.Model), []string{verdict})
			isMarked := slices.Contains(e.Explain(answer).Wrong, exercise.Place{Row: 3})
			if !e.Fits(answer) || e.Judge(answer).Right != want || isMarked == want {
				t.Errorf("%d, %q: %+v", number, verdict, e.Judge(answer))
			}
		}
	}
}

func TestAnyOtherStepSpoilsAProofAndIsMarked(t *testing.T) {
	for number := range 10 {
		e := exercise.New("order", strconv.Itoa(number))
		for place := range e.Model[0] {
			for card := range len(e.Steps) + 2 {
				answer := e.Full()
				answer[0][place] = strconv.Itoa(card)
				isRight := answer[0][place] == e.Model[0][place]
				isMarked := slices.Equal(e.Explain(answer).Wrong, []exercise.Place{{Column: place}})
				if e.Judge(answer).Right != isRight || isMarked == isRight {
					t.Errorf("%d, %v: %+v", number, answer, e.Judge(answer))
				}
			}
		}
	}
}
