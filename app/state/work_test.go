package state_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"freivalds/app/state"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/worker"
)

func fixture(t *testing.T, name string) string {
	t.Helper()
	content, err := os.ReadFile("../../testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func openFile(content string) (*state.Model, *host) {
	m, h := open("")
	m.OpenFiles([]worker.File{{Name: "saved", Size: int64(len(content)), Handle: h.Hold([]byte(content))}})
	h.settle()
	return m, h
}

func arrive(h *host, at state.Arrival) *state.Model {
	m := state.New(h)
	m.Arrive(at)
	h.settle()
	return m
}

func allCells(m *state.Model) string { return fmt.Sprint(m.Cells(0), m.Cells(1), m.Cells(2)) }

// The fixtures are what a release stored. They must never be edited.
func TestADownloadOfVersion1OpensWholeAndSavesAgain(t *testing.T) {
	content := fixture(t, "work-v1.json")
	for range 2 {
		m, h := openFile(content)
		if allCells(m) != "[[0 1] [1 0.50]] [[1 0] [1 1]] [[1 1] [1.5 0.5]]" || m.Report.Verdict != freivalds.Yes ||
			m.Settings != (freivalds.Settings{Trials: "7", Seed: "kept", Arithmetic: "exact", Vector: "wide"}) {
			t.Fatalf("got %s with %+v", allCells(m), m.Settings)
		}
		m.SaveProblem()
		content = h.saved
	}
}

func TestADraftOfVersion1OpensAtABareAddress(t *testing.T) {
	m := arrive(&host{storage: map[string]string{"any": fixture(t, "draft-v1.json"), "other": "not JSON"}}, state.Arrival{})
	if allCells(m) != "[[-7 8] [2 -2]] [[5 1] [-5 4]] [[-75 25] [20 -6]]" || m.Report.Verdict != freivalds.Yes {
		t.Errorf("got %s", allCells(m))
	}
}

func TestALaterOrDamagedFileChangesNothing(t *testing.T) {
	content := fixture(t, "work-v1.json")
	for want, text := range map[string]string{"later release": strings.Replace(content, `"version": 1`, `"version": 2`, 1), "damaged": content[:99]} {
		if m, _ := openFile(text); !strings.Contains(fmt.Sprint(m.Complaints), want) || m.Cells(0)[0][0] != "2" {
			t.Errorf("complaints %v, A = %v", m.Complaints, m.Cells(0))
		}
	}
}

func TestLinksAndEmbedsNeverOverwriteTypedWork(t *testing.T) {
	m, h := open("")
	m.SetText(freivalds.A, "1 2\n3 half-typ")
	h.settle()
	arrive(h, state.Arrival{Fragment: "example=worst"})
	arrive(h, state.Arrival{Fragment: "example=worst&embed=1"}).SetCell(0, 0, 0, "9")
	if text, _ := arrive(h, state.Arrival{}).Text(freivalds.A); text != "1 2\n3 half-typ" || len(h.storage) != 1 {
		t.Fatalf("A is %q, among %d drafts", text, len(h.storage))
	}
	arrive(h, state.Arrival{Fragment: "example=worst"}).SetCell(0, 0, 0, "9")
	if len(m.Drafts()) != 2 {
		t.Errorf("editing a link left %d drafts", len(m.Drafts()))
	}
}

func TestAProblemTooLargeForALinkComesBackFromTheHistory(t *testing.T) {
	m, h := open("embed=1")
	long := strings.Repeat("1 ", 5000)
	m.SetText(freivalds.B, long)
	h.settle()
	_, whole := m.Link()
	if text, _ := arrive(h, state.Arrival{Fragment: h.fragment, History: h.state}).Text(freivalds.B); whole || text != long {
		t.Errorf("whole: %v, and %d characters came back", whole, len(text))
	}
}

func TestSharingWithoutTheSeedKeepsGeneratedMatrices(t *testing.T) {
	m, _ := open("generate=3&seed=7")
	m.BeginSharing()
	m.Share.Pinned = false
	if link, _ := m.SharedLink(true); link.String() != "generate=3&matrixseed=7&embed=1" {
		t.Errorf("got %s", link)
	}
}

func TestAReportOfVersion1RepeatsItsRun(t *testing.T) {
	stored := fixture(t, "report-v1.json")
	m, h := openFile(stored)
	if m.Report == nil || m.Report.Seed != "7" || m.Report.Arithmetic != "mod5" || m.Report.Caught() != 1 || allCells(m) != "[[0 1] [1 0]] [[1 0] [1 1]] [[1 1] [0 1]]" {
		t.Fatalf("%+v, %v", m.Report, m.Complaints)
	}
	m.SaveReport()
	if again, _ := openFile(h.saved); again.Report == nil || fmt.Sprint(again.Report.Trials) != fmt.Sprint(m.Report.Trials) {
		t.Errorf("a new report does not repeat its run: %s", h.saved)
	}
	if later, _ := openFile(strings.Replace(stored, `"version": 1`, `"version": 2`, 1)); len(later.Complaints) != 1 {
		t.Error("a report from a later release opened without a word")
	}
}

func TestFloatsKeepTheirMeaningInALink(t *testing.T) {
	// 3·2^−30 is exact in float64, but is not three times the shortest decimal of 2^−30.
	for arithmetic, want := range map[string]string{"auto": "float64", "exact": "exact"} {
		m, h := open("arithmetic=" + arithmetic)
		h.giveFloats(m, []float64{0x1p-30}, []float64{3}, []float64{0x3p-30})
		link, _ := m.Link()
		if again, _ := open(link.String()); again.Report.Verdict != freivalds.Yes || again.Report.Arithmetic != want {
			t.Errorf("%s gives %s in %s", link, again.Report.Verdict, again.Report.Arithmetic)
		}
	}
}

func TestAnEditLeavesTheOtherFloatsAsTheyAre(t *testing.T) {
	for name, edit := range map[string]func(*state.Model){
		"a cell": func(m *state.Model) { m.SetCell(freivalds.C, 0, 1, "0") },
		"a paste": func(m *state.Model) {
			m.Paste(freivalds.C, 0, 1, "0\n0")
			m.Resize(freivalds.C, -1, 0)
		},
		"a row": func(m *state.Model) {
			m.Resize(freivalds.C, 1, 0)
			m.Resize(freivalds.C, -1, 0)
		},
		"the text": func(m *state.Model) {
			text, _ := m.Text(freivalds.C)
			m.SetText(freivalds.C, text+" ")
		},
		"D": func(m *state.Model) { m.SetDifference(0, 1, "0") },
		"while another matrix is unsound": func(m *state.Model) {
			m.SetCell(freivalds.A, 0, 0, "x")
			m.SetCell(freivalds.C, 0, 1, "0")
			m.SetCell(freivalds.A, 0, 0, "3")
		},
	} {
		m, h := open("arithmetic=exact&view=geometry")
		h.giveFloats(m, []float64{3}, []float64{0x1p-30, 0}, []float64{0x3p-30, 0})
		edit(m)
		m.Verify()
		if h.settle(); m.Report == nil || m.Report.Verdict != freivalds.Yes {
			t.Errorf("%s: C is %v", name, m.Cells(freivalds.C))
		}
	}
}

func TestAFloatThatIsNoNumberCanBeCorrected(t *testing.T) {
	m, h := open("arithmetic=exact")
	h.giveFloats(m, []float64{3}, []float64{1, 2}, []float64{math.NaN(), math.Inf(1)})
	m.SetCell(freivalds.C, 0, 0, "3")
	if got := fmt.Sprint(m.Cells(freivalds.C)); got != "[[3 Infinity]]" {
		t.Errorf("C is %s", got)
	}
}
