package state_test

import (
	"reflect"
	"strings"
	"testing"
	"time"

	"freivalds/app/state"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/worker"
)

// host holds every answer and timer back until settle, as a browser would.
type host struct {
	state.Direct
	due             []func()
	fragment, state string
	saved           string
}

func (h *host) Ask(request worker.Request, progress func(worker.Progress), done func(worker.Response)) {
	h.due = append(h.due, func() { h.Direct.Ask(request, progress, done) })
}
func (h *host) After(_ time.Duration, do func())        { h.due = append(h.due, do) }
func (h *host) Remember(fragment, state string, _ bool) { h.fragment, h.state = fragment, state }
func (h *host) Save(_, _, content string)               { h.saved = content }

func (h *host) settle() {
	for len(h.due) > 0 {
		next := h.due[0]
		h.due = h.due[1:]
		next()
	}
}

func open(fragment string) (*state.Model, *host) {
	h := &host{}
	m := state.New(h)
	m.Open(fragment)
	h.settle()
	return m, h
}

func TestExamplesAreWhatTheySay(t *testing.T) {
	for name, fooled := range map[string]string{
		"first": "4", "classroom": "2", "classroom-right": "4", "worst": "4", "cancelling": "2", "rectangular": "3",
	} {
		m, _ := open("example=" + name + "&trials=64")
		if m.Study.Count != fooled || (m.Report.Verdict == freivalds.Yes) != strings.HasSuffix(name, "right") {
			t.Errorf("%s: %s fooled, verdict %s", name, m.Study.Count, m.Report.Verdict)
		}
	}
}

func TestLinksComeBackTheSame(t *testing.T) {
	for _, fragment := range []string{
		"a=1/2,-3&b=1e3;0.50&c=7&trials=5&seed=a%20b%26c%2B%25",
		"example=classroom&vector=wide&embed=1",
		"generate=4x5x6&fault=entry&entries=0..1&seed=7",
		"c=5&generate=1&matrixseed=m",
	} {
		m, _ := open(fragment + "&unknown=1")
		if link, whole := m.Link(); !whole || link.String() != fragment || m.Report == nil {
			t.Errorf("%s came back as %s (failure %v)", fragment, link, m.Failure())
		}
	}
}

func TestAFreshlyGeneratedProblemHasALink(t *testing.T) {
	m, h := open("")
	m.Generate()
	h.settle()
	again, _ := open(h.fragment)
	for which := range 3 {
		if !reflect.DeepEqual(m.Cells(which), again.Cells(which)) {
			t.Errorf("%s gives other matrices", h.fragment)
		}
	}
	if m.Report.Seed == again.Report.Seed {
		t.Error("the link pinned the vectors too")
	}
}

func TestAnAnswerToOldInputIsDropped(t *testing.T) {
	m, h := open("example=classroom-right")
	m.Verify()
	m.SetCell(freivalds.C, 0, 0, "5")
	if h.settle(); m.Report != nil || m.Working != nil || m.Study.Right {
		t.Errorf("after an edit: report %v, study %+v", m.Report, m.Study)
	}
}

func TestTextModeKeepsEveryCellInPlace(t *testing.T) {
	m, h := open("example=classroom")
	m.SetCell(freivalds.A, 0, 0, "")
	m.SetCell(freivalds.A, 0, 1, "1 2")
	text, _ := m.Text(freivalds.A)
	m.SetText(freivalds.A, text)
	if h.settle(); m.Failure() == nil {
		t.Errorf("%q was read as %v", text, m.Cells(freivalds.A))
	}
}

func TestFilesFindTheirMatrices(t *testing.T) {
	for names, want := range map[string]string{
		"run7_c.npy run7_b.npy run7_a.npy": "run7_a.npy run7_b.npy run7_c.npy",
		"z.csv x.csv y.csv":                "x.csv y.csv z.csv",
		"out.csv w.csv acts.csv":           "acts.csv w.csv out.csv",
		"C.mtx":                            "- - C.mtx",
	} {
		m, _ := open("")
		var files []worker.File
		for name := range strings.FieldsSeq(names) {
			files = append(files, worker.File{Name: name})
		}
		m.OpenFiles(files)
		got := []string{"-", "-", "-"}
		for which, source := range m.Sources {
			if source.File != nil {
				got[which] = source.File.Name
			}
		}
		if strings.Join(got, " ") != want {
			t.Errorf("%s went to %v", names, got)
		}
	}
}

func TestASeedStaysTextInTheCSV(t *testing.T) {
	m, h := open("a=-1&b=1&c=-1&trials=1&seed=%3D1%2B%22x%22")
	m.SaveTrials()
	if h.settle(); !strings.Contains(h.saved, `1,true,"'=1+""x""",[`) {
		t.Errorf("got %q", h.saved)
	}
}
