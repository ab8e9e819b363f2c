package exercise_test

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"strings"
	"testing"

	"freivalds/wasm/exercise"
)

const classSize = 300

func class(kind string) (variants []*exercise.Exercise) {
	for student := range classSize {
		variants = append(variants, exercise.Variant(kind, strconv.Itoa(student)))
	}
	return variants
}

func TestNoGuessSolvesManyVariants(t *testing.T) {
	for _, kind := range exercise.Kinds {
		variants := class(kind)
		solved := map[string]int{}
		for _, e := range variants {
			if !e.Judge(e.Full()).Right || e.Judge(e.Blank()).Right {
				t.Fatalf("%s: %v is misjudged", kind, e.Full())
			}
			solved[fmt.Sprint("copying ", e.Full())]++
			// A large number typed into the first cells of a row.
			for i := range e.Start {
				answer := e.Blank()
				for j := range answer[i] {
					if answer[i][j] = "99"; e.Judge(answer).Right && kind != "target" { // a k can be 99
						t.Errorf("%s is solved by %v", kind, answer)
					}
				}
			}
		}
		for guess, count := range solved {
			if count > classSize/20 {
				t.Errorf("%s: %s solves %d of %d", kind, guess, count, classSize)
			}
		}
	}
}

func integers(formula string) (rows [][]int) {
	_, inside, _ := strings.Cut(strings.TrimSuffix(formula, "]"), "[")
	for row := range strings.SplitSeq(inside, "; ") {
		var entries []int
		for entry := range strings.SplitSeq(row, ", ") {
			v, _ := strconv.Atoi(entry)
			entries = append(entries, v)
		}
		rows = append(rows, entries)
	}
	return rows
}

// The oracle reads D from what the student is shown, and tries every corner.
func TestModelAnswersFoolWhatTheTasksSay(t *testing.T) {
	for kind, want := range map[string]int{"fooled": 2, "half": 4, "zero": 1, "corners": 0} {
		for _, e := range class(kind) {
			d := integers(e.Given[len(e.Given)-1])
			if kind == "half" || kind == "zero" {
				for i, row := range e.Model {
					for j, entry := range row {
						c, _ := strconv.Atoi(entry)
						d[i][j] -= c
					}
				}
			}
			count := 0
			for x := range 1 << len(d[0]) {
				var sums [2]int
				for j := range d[0] {
					sums[0] += d[0][j] * (x >> j & 1)
					sums[1] += d[1][j] * (x >> j & 1)
				}
				isFooled := sums == [2]int{}
				if isFooled {
					count++
				}
				if kind == "corners" && isFooled != (e.Model[0][x] == "1") {
					t.Errorf("%v: corner %d", d, x)
				}
			}
			if kind != "corners" && count != want {
				t.Errorf("%s: %v fools %d", kind, d, count)
			}
		}
	}
}

// Links that students have handed in depend on this. It must never change.
func TestASeedGivesTheSameVariantForEver(t *testing.T) {
	hash := sha256.New()
	for _, kind := range strings.Fields("trial fooled corners half zero target seed order") {
		for _, e := range class(kind)[:10] {
			hash.Write(fmt.Append(nil, e.Given, e.Start, e.Full()))
		}
	}
	if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != "6051238eff199e62" {
		t.Errorf("got %s", got)
	}
}
