package state_test

import (
	"encoding/json"
	"fmt"
	"os"
	"slices"
	"testing"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/read"
	"freivalds/wasm/worker"
)

// Each file holds A, B, a right C, and a member "wrong" with one wrong entry.
func TestOneFileGivesAllThreeAndItsWrongCIsNamedAndFixed(t *testing.T) {
	index, err := os.ReadFile("../../testdata/tensors/index.json")
	var cases []struct {
		File  string
		Entry [2]int
		Batch []int
	}
	if err != nil || json.Unmarshal(index, &cases) != nil || len(cases) == 0 {
		t.Fatalf("no cases: %v", err)
	}
	for _, c := range cases {
		t.Run(c.File, func(t *testing.T) {
			content, err := os.ReadFile("../../testdata/tensors/" + c.File)
			if err != nil {
				t.Fatal(err)
			}
			m, h := open("seed=7")
			verdict := func(want freivalds.Verdict) *freivalds.Report {
				t.Helper()
				h.settle()
				report := m.WholeReport()
				if report == nil || report.Verdict != want {
					t.Fatalf("want %s, got %+v and the failure %+v", want, report, m.Failure())
				}
				return report
			}
			m.OpenFiles([]worker.File{{Name: c.File, Size: int64(len(content)), Handle: h.Hold(content)}})
			verdict(freivalds.Yes)

			m.SetReading(freivalds.C, read.Options{Member: "wrong"})
			wrong := verdict(freivalds.No).Wrong
			if [2]int{wrong.Row, wrong.Column} != c.Entry || c.Batch != nil && !slices.Equal(*wrong.Batch, c.Batch) {
				t.Errorf("the verdict names %+v", wrong)
			}
			if c.Batch != nil && (m.Opened() != m.Batch.Named() || !slices.Equal(m.Batch.Failed, []int{m.Opened()})) {
				t.Errorf("product %d is open, and %v failed", m.Opened(), m.Batch.Failed)
			}
			if window := m.Viewer.Window; window == nil || [2]int{window.Row, window.Column} != c.Entry {
				t.Errorf("the viewer is at %+v", window)
			}

			m.Mend()
			verdict(freivalds.Yes)
			if mended := m.Mended(); mended == nil || mended.Count != 1 {
				t.Errorf("the fix is %+v, want one entry replaced", mended)
			}
		})
	}
}

// The table of a lecture's first example, worked out by hand.
func TestOwnVectorsGiveTheClassroomTable(t *testing.T) {
	for _, c := range []struct{ example, x, corner, want string }{
		{"classroom-right", "1 0", "10", "[1 1] [1 1] [1 1] true"},
		{"classroom-right", "0 1", "01", "[0 1] [1 0] [1 0] true"},
		{"classroom", "(1, 0)", "10", "[1 1] [1 1] [1 0] false"},
		{"classroom", "00", "00", "[0 0] [0 0] [0 0] true"},
	} {
		m, h := open("example=" + c.example)
		m.OwnX = c.x
		m.TryOwn()
		h.settle()
		w := m.Working
		if got := fmt.Sprint(w.BX.Texts(), w.ABX.Texts(), w.CX.Texts(), w.Passed); got != c.want {
			t.Errorf("%s with x = %s gives %s, want %s", c.example, c.x, got, c.want)
		}
		if lit, isLit := m.LitCorner(); !isLit || lit.Name(2) != c.corner {
			t.Errorf("x = %s lights the corner %s, want %s", c.x, lit.Name(2), c.corner)
		}
	}
}
