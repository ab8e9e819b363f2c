package practice_test

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"testing"

	"freivalds/app/practice"
)

func TestTheSolutionIsRightAndTheStartIsNot(t *testing.T) {
	for _, kind := range practice.Kinds {
		for number := range 40 {
			e := practice.New(kind, strconv.Itoa(number))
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
		e := practice.New(c.kind, "1")
		for j, by := range c.d {
			v, _ := strconv.Atoi(e.Start[1][j])
			e.Start[1][j] = strconv.Itoa(v - by)
		}
		if judged := e.Judge(e.Start); judged.Right != c.right {
			t.Errorf("%+v: %+v", c, judged)
		}
	}
	if practice.New("fooled", "1").Judge([][]string{{"0", "0", "0"}}).Right {
		t.Error("the zero vector was accepted")
	}
}

// Links that classes were given depend on this. It must never change.
func TestANumberGivesTheSameExerciseForEver(t *testing.T) {
	hash := sha256.New()
	for _, kind := range practice.Kinds {
		for _, number := range []string{"1", "2", "week 3"} {
			e := practice.New(kind, number)
			hash.Write(fmt.Append(nil, e.Given, e.Model))
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != "365615f170cb93ef" {
		t.Errorf("got %s", got)
	}
}
