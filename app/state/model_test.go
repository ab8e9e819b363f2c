package state_test

import (
	"bytes"
	"io"
	"maps"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"freivalds/app/state"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/read"
	"freivalds/wasm/worker"
)

// host holds every answer and timer back until settle, as a browser would.
type host struct {
	state.Direct
	session         worker.Session
	due             []func()
	fragment, state string
	saved           string
	storage         map[string]string
	files           [][]byte
}

func (h *host) Ask(request worker.Request, _ func(worker.Progress), done func(worker.Response)) {
	h.due = append(h.due, func() { done(h.session.Do(request, h)) })
}
func (h *host) Open(handle int) io.ReaderAt { return bytes.NewReader(h.files[handle-1]) }
func (h *host) Tell(worker.Progress)        {}
func (h *host) Store(name, text string)     { h.storage[name] = text }
func (h *host) Stored() []string            { return slices.Collect(maps.Values(h.storage)) }

func (h *host) Hold(content []byte) int {
	h.files = append(h.files, content)
	return len(h.files)
}

func (h *host) Load(handle int, size int64, done func([]byte)) {
	if handle == 0 {
		done(nil)
		return
	}
	done(h.files[handle-1][:min(int(size), len(h.files[handle-1]))])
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

// giveFloats verifies three matrices that are each one row of float64.
func (h *host) giveFloats(m *state.Model, rows ...[]float64) {
	for which, row := range rows {
		data := read.Bytes(row)
		m.Sources[which] = worker.Source{File: &worker.File{Size: int64(len(data)), Handle: h.Hold(data), Type: "Float64Array", Rows: 1, Columns: len(row)}}
	}
	m.UseArithmetic(m.Settings.Arithmetic)
	h.settle()
}

func open(fragment string) (*state.Model, *host) {
	h := &host{storage: map[string]string{}}
	m := state.New(h)
	m.Open(fragment)
	h.settle()
	return m, h
}

func TestExamplesAreWhatTheySay(t *testing.T) {
	for name, fooled := range map[string]string{
		"first": "4", "classroom": "2", "classroom-right": "4", "worst": "4", "cancelling": "2", "rectangular": "3",
		"tesseract": "6", "ten": "196",
	} {
		m, _ := open("view=geometry&example=" + name + "&trials=64")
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
		"example=worst&view=proof&proof=pairing&step=3&exercise=seed&number=x",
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

func TestEditingDMakesCFollow(t *testing.T) {
	m, h := open("example=classroom&view=geometry")
	m.SetDifference(0, 1, "-")
	if h.settle(); m.Draft.Failure == nil || m.Cells(freivalds.C)[0][1] != "1" {
		t.Fatalf("half a number changed C to %v", m.Cells(freivalds.C))
	}
	m.SetDifference(0, 1, "-0.5")
	if h.settle(); m.Cells(freivalds.C)[0][1] != "3/2" || m.DifferenceCells()[0][1] != "-0.5" || m.Study.Rank != 2 {
		t.Errorf("C = %v, D = %v, rank %d", m.Cells(freivalds.C), m.DifferenceCells(), m.Study.Rank)
	}
}

func TestPlayingLandsEveryTrial(t *testing.T) {
	m, h := open("example=worst&view=geometry&trials=333")
	m.Play(false)
	h.settle()
	tally, passed := m.Tally()
	landed, onFooled := 0, 0
	for corner, count := range tally {
		if landed += count; m.Study.Fooled(corner) {
			onFooled += count
		}
	}
	if landed != 333 || passed != onFooled || passed != 333-m.Report.Caught() || m.Playing {
		t.Errorf("%d landed, %d on fooled corners, %d passed", landed, onFooled, passed)
	}
}

func TestTheTwoCasesOfTheProof(t *testing.T) {
	// Row 1 of D is (1, −1, 1, −1), so w = −x₂ + x₃ − x₄, and r = x₁ + w.
	m, _ := open("example=tesseract&view=proof")
	wIsZero, wIsNot := m.Facts().Cases()
	if got := []int{len(wIsZero.Corners), wIsZero.Zeros, len(wIsNot.Corners), wIsNot.Zeros}; !reflect.DeepEqual(got, []int{6, 3, 10, 3}) {
		t.Errorf("got %v", got)
	}
}

func TestExperimentsFollowTheExactRate(t *testing.T) {
	m, h := open("example=rectangular&view=repeat&seed=1")
	m.Experiment(20_000)
	h.settle()
	e := m.Repeat.Experiments
	for k, want := 1, 20_000*3.0/8; k <= 6; k, want = k+1, want*3/8 {
		if got := float64(e.Survived[k]); math.Abs(got-want) > 4*math.Sqrt(want) {
			t.Errorf("k = %d: %v accepted, want about %v", k, got, want)
		}
	}
	if widest := e.Widths[len(e.Widths)-1]; widest.Odds != 1<<20 || widest.Fooled > 1 || e.Widths[0].Fooled < 3500 {
		t.Errorf("widths %+v", e.Widths)
	}
}

func TestPastFortyColumnsThereIsAnEstimate(t *testing.T) {
	m, _ := open("view=geometry&seed=1&a=1&b=" + strings.Repeat("1,-1,", 20) + "1,-1&c=" + strings.Repeat("0,", 41) + "0")
	// Exactly C(42, 21) / 2^42 of the corners are fooled.
	if got := float64(m.Study.Hits) / float64(m.Study.Samples); m.Study.Count != "" || math.Abs(got-0.12239) > 0.01 {
		t.Errorf("count %q, estimate %v", m.Study.Count, got)
	}
}

func TestPlayingDrawsCornersAfterAWideRun(t *testing.T) {
	// Modulo 6 a wide trial has the odds of a binary one, but entries up to 5.
	for _, arithmetic := range []string{"exact", "mod6"} {
		m, h := open("example=worst&view=geometry&vector=wide&seed=1&arithmetic=" + arithmetic)
		m.Play(false)
		h.settle()
		tally, _ := m.Tally()
		landed := 0
		for _, count := range tally {
			landed += count
		}
		if landed != 20 {
			t.Errorf("%s: %d of 20 trials landed on a corner", arithmetic, landed)
		}
	}
}

func TestTheProofsTakeAFloatAsTheFractionThatItIs(t *testing.T) {
	// As decimals 0.1·3 is 0.3. As float64 values, taken exactly, it is not.
	m, h := open("arithmetic=exact&view=proof")
	h.giveFloats(m, []float64{0.1}, []float64{3}, []float64{0.3})
	m.X = 1
	if f := m.Facts(); f.D.IsZero() || f.Trial.Passed {
		t.Errorf("D = %v, and the trial with x = 1 passed: %v", f.D.At(0, 0), f.Trial.Passed)
	}
}
