package state_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"math/big"
	"strings"
	"testing"

	"freivalds/app/state"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

func (h *host) file(name, content string) worker.File {
	return worker.File{Name: name, Size: int64(len(content)), Handle: h.Hold([]byte(content))}
}

func (h *host) archive(t *testing.T, namesAndContents ...string) worker.File {
	t.Helper()
	var packed bytes.Buffer
	w := zip.NewWriter(&packed)
	for k := 0; k < len(namesAndContents); k += 2 {
		member, err := w.Create(namesAndContents[k])
		if err != nil {
			t.Fatal(err)
		}
		if _, err := fmt.Fprint(member, namesAndContents[k+1]); err != nil {
			panic(err)
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return h.file("all.zip", packed.String())
}

func TestEveryChangeIsOneStep(t *testing.T) {
	changes := map[string]func(*state.Model, *host){
		"keystrokes": func(m *state.Model, _ *host) {
			for _, text := range []string{"-", "-1", "-12"} {
				m.SetCell(0, 0, 0, text)
			}
		},
		"text":     func(m *state.Model, _ *host) { m.SetText(1, "7"); m.SetText(1, "7 8") },
		"paste":    func(m *state.Model, _ *host) { m.Paste(0, 0, 0, "[[5, 6]]") },
		"resize":   func(m *state.Model, _ *host) { m.Resize(2, -1, 0) },
		"side":     func(m *state.Model, _ *host) { m.SetSide(4) },
		"example":  func(m *state.Model, _ *host) { m.OpenExample("ten") },
		"generate": func(m *state.Model, _ *host) { m.Generate() },
		"file":     func(m *state.Model, h *host) { m.OpenFile(0, h.file("m.csv", "9")) },
		"archive": func(m *state.Model, h *host) {
			m.OpenFiles([]worker.File{h.archive(t, "a.csv", "2", "b.csv", "3", "c.csv", "6")})
		},
		"saved work": func(m *state.Model, h *host) { m.OpenFile(0, h.file("saved", fixture(t, "work-v1.json"))) },
		"reading":    func(m *state.Model, _ *host) { m.SetReading(1, read.Options{Transpose: true}) },
		"swap":       func(m *state.Model, _ *host) { m.Swap() },
		"D":          func(m *state.Model, _ *host) { m.SetDifference(0, 0, "5") },
		"clear":      func(m *state.Model, _ *host) { m.Clear() },
	}
	for name, change := range changes {
		for _, embed := range []string{"0", "1"} {
			m, h := open("example=classroom-right&embed=" + embed)
			shown := func() string { h.settle(); return fmt.Sprint(allCells(m), m.Settings, m.AsText) }
			before, seed := shown(), m.Report.Seed
			change(m, h)
			after := shown()
			m.Undo()
			if got := shown(); after == before || got != before || m.CanUndo() || m.Report == nil || m.Report.Seed != seed {
				t.Errorf("%s: undo gives %s, with report %v", name, got, m.Report)
			}
			m.Redo()
			if got := shown(); got != after || m.CanRedo() {
				t.Errorf("%s: redo gives %s, want %s", name, got, after)
			}
		}
	}
}

func TestAnotherCellOrAVerdictEndsAStep(t *testing.T) {
	m, _ := open("a=1,2&b=1;1&c=3")
	m.SetCell(0, 0, 0, "5")
	m.SetCell(0, 0, 1, "6")
	m.Verify()
	m.SetCell(0, 0, 1, "7")
	m.Set(&m.Settings.Trials, "9")
	for _, want := range []string{"[[5 6]]", "[[5 2]]", "[[1 2]]", "[[1 2]]"} {
		m.Undo()
		if got := fmt.Sprint(m.Cells(0)); got != want || m.Settings.Trials != "9" {
			t.Errorf("got %s with %s trials, want %s", got, m.Settings.Trials, want)
		}
	}
	m.SetCell(0, 0, 1, "8")
	if m.CanRedo() {
		t.Error("a new edit left something to redo")
	}
}

func TestGrowingBringsEntriesBack(t *testing.T) {
	m, _ := open("example=first")
	m.SetSide(1)
	m.SetCell(0, 0, 0, "9")
	m.Resize(0, 1, 0)
	m.SetSide(4)
	if got := fmt.Sprint(m.Cells(0)); got != "[[9 1 0 0] [1 3 1 0] [0 1 2 0] [0 0 0 0]]" || m.Side() != 4 {
		t.Errorf("A is %s", got)
	}
	m.OpenExample("classroom")
	m.Resize(0, 1, 0)
	if got := fmt.Sprint(m.Cells(0)); got != "[[0 1] [1 0] [0 0]]" {
		t.Errorf("another problem's entries came back: %s", got)
	}
}

func TestPasting(t *testing.T) {
	for _, c := range []struct {
		i, j       int
		text, want string
	}{
		{0, 0, "[[7 8]\n [9 6]]", "[[7 8] [9 6]]"},
		{0, 0, "7\r\n8\r\n", "[[7] [8]]"},
		{2, 2, "7\t0.50", "[[2 1 0 0] [1 3 1 0] [0 1 7 0.50]]"},
	} {
		m, h := open("example=first")
		m.Paste(0, c.i, c.j, c.text)
		// The grid must not wait for the worker, or the cell would lose the focus.
		if got := fmt.Sprint(m.Grid(0)); got != c.want || m.AsText[0] {
			t.Errorf("%q gives %s", c.text, got)
		}
		h.settle()
		if again := arrive(h, state.Arrival{}); fmt.Sprint(again.Grid(0)) != c.want || again.AsText[0] {
			t.Errorf("%q comes back as %v", c.text, again.Grid(0))
		}
	}
}

func TestAHugeEntryIsRefusedByThePage(t *testing.T) {
	huge := strings.Repeat("9", 5<<20)
	for name, enter := range map[string]func(*state.Model){
		"pasted": func(m *state.Model) { m.Paste(1, 0, 1, huge) },
		"typed":  func(m *state.Model) { m.SetCell(1, 0, 1, huge) },
	} {
		m, h := open("example=classroom")
		before := allCells(m)
		enter(m)
		failure := m.MatrixFailure(1)
		if failure == nil || failure.Code != refusal.Limit || failure.Column != 2 || allCells(m) != before || len(h.due)+len(h.storage) > 0 {
			t.Errorf("%s: failure %v, %d jobs, %d drafts", name, failure, len(h.due), len(h.storage))
		}
	}
}

func TestTabsKeepTheirOwnDrafts(t *testing.T) {
	first, h := open("a=1&b=1&c=1")
	typeInC := func(m *state.Model, text string) { m.SetCell(2, 0, 0, text); h.settle() }
	typeInC(first, "2")
	history := h.state
	second, duplicate := arrive(h, state.Arrival{}), arrive(h, state.Arrival{History: history})
	typeInC(second, "2")
	if len(h.storage) != 1 {
		t.Fatalf("unchanged work makes %d drafts", len(h.storage))
	}
	typeInC(second, "3")
	typeInC(duplicate, "4")
	typeInC(arrive(h, state.Arrival{History: history, Reloaded: true}), "5")
	glimpses := map[string]bool{}
	for _, draft := range first.Drafts() {
		glimpses[draft.Glimpse()] = true
	}
	if got := fmt.Sprint(glimpses); got != "map[C = 3:true C = 4:true C = 5:true]" {
		t.Errorf("drafts: %s", got)
	}
}

func TestNamesPlaceFilesAndMembers(t *testing.T) {
	for _, names := range []string{"right_a right_b right_c", "out_9 out_10 out_11", "x w y", "x weight result", "p q r"} {
		n := strings.Fields(names)
		m, h := open("")
		m.OpenFiles([]worker.File{h.file(n[2]+".csv", "6"), h.file(n[1]+".csv", "3"), h.file(n[0]+".csv", "2")})
		h.settle()
		packed, h := open("")
		packed.OpenFiles([]worker.File{h.archive(t, n[2]+".csv", "6", n[1]+".csv", "3", n[0]+".csv", "2")})
		h.settle()
		if want := "[[2]] [[3]] [[6]]"; allCells(m) != want || allCells(packed) != want {
			t.Errorf("%s: files give %s, and members %s", names, allCells(m), allCells(packed))
		}
	}
}

func TestSwappingMendsAGeneratedProblem(t *testing.T) {
	m, h := open("generate=3&fault=swapped&seed=1")
	m.Swap()
	h.settle()
	if again, _ := open(h.fragment); m.Report.Verdict != freivalds.Yes || again.Report.Verdict != freivalds.Yes {
		t.Errorf("%s is not right", h.fragment)
	}
}

func TestAFloat32KeepsItsTypeEverywhere(t *testing.T) {
	// Taken exactly, the product is right only while A's 0.1 is the float32 nearest to it.
	exact := new(big.Rat).SetFloat64(float64(float32(0.1))).RatString()
	edits := map[string]func(*state.Model){
		"none":  func(*state.Model) {},
		"cell":  func(m *state.Model) { m.SetCell(0, 0, 1, "7"); m.SetCell(0, 0, 1, "7.5") },
		"text":  func(m *state.Model) { m.SetText(0, "0.1 "); m.SetText(0, "0.1 7") },
		"size":  func(m *state.Model) { m.Resize(0, 0, -1); m.Resize(0, 0, 1) },
		"paste": func(m *state.Model) { m.Paste(0, 0, 1, "4 5"); m.Resize(0, 0, -1) },
		"undo":  func(m *state.Model) { m.Clear(); m.Undo() },
	}
	for name, edit := range edits {
		m, h := open("arithmetic=exact&a=0,0&b=1;0&c=" + exact)
		data := read.Bytes([]float32{0.1, 0.2})
		m.OpenFile(0, worker.File{Size: int64(len(data)), Handle: h.Hold(data), Type: "Float32Array", Rows: 1, Columns: 2})
		h.settle()
		edit(m)
		m.SetCell(1, 1, 0, "0")
		m.Verify()
		h.settle()
		ways := map[string]*state.Model{"the page": m}
		ways["a link"], _ = open(h.fragment)
		ways["the history"] = arrive(h, state.Arrival{History: h.state})
		ways["a draft"] = arrive(h, state.Arrival{})
		m.SaveReport()
		ways["a report"], _ = openFile(h.saved)
		if m.Sources[0].File == nil { // the page itself is never given a typed array to pack
			m.SaveProblem()
			ways["a saved problem"], _ = openFile(h.saved)
		}
		for way, again := range ways {
			if again.Report == nil || again.Report.Verdict != freivalds.Yes || again.Summaries[0].Type != "float32" {
				t.Errorf("edit %s, through %s: A is %v of type %q", name, way, again.Cells(0), again.Summaries[0].Type)
			}
		}
	}
}

func TestAnotherMatrixDoesNotInheritTheType(t *testing.T) {
	for name, replace := range map[string]func(*state.Model){
		"in the text": func(m *state.Model) { m.SetText(0, "0.123456789012 0.5") },
		"in the grid": func(m *state.Model) { m.Paste(0, 0, 0, "0.123456789012 0.5") },
	} {
		m, h := open("a=0.1,0.2&atype=float32&b=1;0&c=0.1")
		replace(m)
		h.settle()
		if m.Summaries[0].Type != "" || m.Cells(0)[0][0] != "0.123456789012" {
			t.Errorf("pasted %s: %v of type %q", name, m.Cells(0), m.Summaries[0].Type)
		}
	}
}

func TestTheThirdPasteRunsTheProblem(t *testing.T) {
	m, h := open("")
	for k, text := range []string{"1 2\n3 4", "1 2\n3 4", "5 6\n7 8", "19 22\n43 50"} {
		m.Paste(max(k-1, 0), 0, 0, text)
		if h.settle(); (m.Report != nil) != (k == 3) {
			t.Fatalf("after paste %d: %+v", k+1, m.Report)
		}
	}
	if m.Report.Verdict != freivalds.Yes {
		t.Errorf("%+v", m.Report)
	}
}

func TestATranspositionStaysWithB(t *testing.T) {
	for _, byQuestion := range []bool{true, false} {
		m, h := open("trials=64")
		m.OpenFiles([]worker.File{h.file("k.txt", "1 0 2\n0 3 1"), h.file("q.txt", "1 2 3\n4 5 6"), h.file("scores.txt", "7 9\n16 21")})
		h.settle()
		m.Transpose("B")
		if h.settle(); m.Report != nil || m.Failure().Orders == nil {
			t.Fatalf("not asked: %+v, %+v", m.Report, m.Failure())
		}
		if byQuestion {
			m.Reorder((*m.Failure().Orders)[0])
		} else {
			m.Swap()
		}
		if h.settle(); m.Report == nil || m.Report.Verdict != freivalds.Yes {
			t.Errorf("%+v, %+v", m.Report, m.Failure())
		}
	}
}
