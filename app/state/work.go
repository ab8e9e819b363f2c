package state

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/generate"
	"freivalds/wasm/read"
	"freivalds/wasm/worker"
)

// Work is a problem as it is stored: in a downloaded file, in the browser's
// storage, in its history, and in the single HTML file.
//
// What a release has stored must open in every later one. So add to this
// format only what may be absent; any other change takes a new version, a
// migration in parseWork, and a new fixture beside testdata/work-v1.json.
type Work struct {
	Format   string             `json:"format"`
	Version  int                `json:"version"`
	Matrices [3]storedMatrix    `json:"matrices"`
	Settings freivalds.Settings `json:"settings"`
	// Draft names the work in the browser's storage, and Saved is when it was put there, in Unix milliseconds.
	Draft string `json:"draft,omitempty"`
	Saved int64  `json:"saved,omitempty"`
}

const (
	workFormat  = "freivalds-problem"
	workVersion = 1
)

type storedMatrix struct {
	Cells   [][]string       `json:"cells,omitempty"`
	Text    string           `json:"text,omitempty"`
	Recipe  *generate.Recipe `json:"generate,omitempty"`
	File    *storedFile      `json:"file,omitempty"`
	Reading read.Options     `json:"reading,omitzero"`
}

// storedFile has its bytes in a download. In the browser it has only a
// handle, which is good until the page is closed.
type storedFile struct {
	Name   string `json:"name"`
	Size   int64  `json:"size"`
	Bytes  []byte `json:"bytes,omitempty"`
	Handle int    `json:"handle,omitempty"`
}

func (w Work) String() string {
	text, err := json.Marshal(w)
	if err != nil {
		panic(err) // it holds only strings and integers
	}
	return string(text)
}

func parseWork(text string) (w Work, err error) {
	var head struct {
		Format  string
		Version int
	}
	switch err := json.Unmarshal([]byte(text), &head); {
	case err != nil || head.Format != workFormat || head.Version < 1:
		return w, errors.New("it is damaged, or not a Freivalds problem")
	case head.Version > workVersion:
		return w, fromLaterRelease(head.Version)
	}
	if json.Unmarshal([]byte(text), &w) != nil {
		return w, errors.New("it is damaged")
	}
	return w, nil
}

func fromLaterRelease(version int) error {
	return fmt.Errorf("it has format version %d, from a later release than this page", version)
}

// work is the problem on screen. Unless files are to be kept as they are,
// small ones are spelled out, so that they survive a reload.
func (m *Model) work(keepFiles bool) Work {
	w := Work{Format: workFormat, Version: workVersion, Settings: m.Settings}
	for which, source := range m.Sources {
		stored := storedMatrix{Cells: source.Cells, Text: source.Text, Recipe: source.Recipe, Reading: source.Reading}
		if file := source.File; file != nil {
			stored.File = &storedFile{Name: file.Name, Size: file.Size, Handle: file.Handle}
			if !keepFiles && m.Cells(which) != nil {
				stored, w.Settings.Arithmetic = storedMatrix{Cells: m.spelledOut(which)}, m.arithmeticOfCells()
			}
		}
		w.Matrices[which] = stored
	}
	return w
}

// arithmeticOfCells is the setting under which the matrices mean the same
// once they are spelled out, and so have lost their type of number.
func (m *Model) arithmeticOfCells() string {
	if m.Arithmetic == "" || m.Arithmetic == freivalds.Exact.String() && m.Settings.Arithmetic == "auto" {
		return m.Settings.Arithmetic
	}
	return m.Arithmetic
}

// adopt puts stored work on screen, without running it.
func (m *Model) adopt(w Work) {
	var sources [3]worker.Source
	for which, stored := range w.Matrices {
		sources[which] = worker.Source{Cells: stored.Cells, Text: stored.Text, Recipe: stored.Recipe, Reading: stored.Reading}
		if file := stored.File; file != nil {
			if file.Bytes != nil {
				file.Size, file.Handle = int64(len(file.Bytes)), m.host.Hold(file.Bytes)
			}
			sources[which].File = &worker.File{Name: file.Name, Size: file.Size, Handle: file.Handle}
		}
	}
	m.setSources(sources)
	m.Settings, m.draft = withDefaults(w.Settings), w.Draft
	for which := range sources {
		m.AsText[which] = m.IsText(which) && len(sources[which].Text) < smallText
	}
}

// maxPacked is how many bytes of files a downloaded problem may hold.
const maxPacked = 32 << 20

// pack gives the work with the bytes of its files inside.
func (m *Model) pack(done func(Work)) {
	w, size := m.work(true), int64(0)
	var next func(which int)
	next = func(which int) {
		if which == len(w.Matrices) {
			done(w)
			return
		}
		file := w.Matrices[which].File
		if file == nil {
			next(which + 1)
			return
		}
		if size += file.Size; size > maxPacked {
			m.Share.Message = "These files are past the 32 MiB that a saved problem may hold. Pass on the files themselves."
			return
		}
		m.host.Load(file.Handle, file.Size, func(bytes []byte) {
			if file.Bytes, file.Handle = bytes, 0; bytes == nil {
				m.Share.Message = file.Name + " could not be read. Open it again."
				return
			}
			next(which + 1)
		})
	}
	next(0)
}

// SaveProblem offers the problem as a JSON file.
func (m *Model) SaveProblem() {
	m.pack(func(w Work) { m.host.Save("freivalds-problem.json", "application/json", w.String()+"\n") })
}

// openIfProblem opens a file that SaveProblem or SaveReport wrote, and leaves any other to otherwise.
func (m *Model) openIfProblem(file worker.File, otherwise func()) {
	m.host.Load(file.Handle, 200, func(head []byte) {
		parse, isReport := parseWork, strings.Contains(string(head), `"`+reportFormat+`"`)
		if isReport {
			parse = m.parseReport
		}
		if !isReport && !strings.Contains(string(head), `"`+workFormat+`"`) || file.Size > 4*maxPacked {
			otherwise()
			return
		}
		m.host.Load(file.Handle, file.Size, func(content []byte) {
			w, err := parse(strings.TrimPrefix(string(content), "\ufeff"))
			if err != nil {
				m.Complaints = []string{fmt.Sprintf("%s cannot be opened: %v.", file.Name, err)}
				return
			}
			w.Draft = ""
			m.OpenWork(w)
		})
	})
}

// OpenWork brings in stored work and runs it.
func (m *Model) OpenWork(w Work) {
	m.keepForBack()
	m.adopt(w)
	m.Verify()
}
