package homework

import (
	"encoding/json"
	"fmt"
	"time"

	"freivalds/app/internal/attempt"
	"freivalds/wasm/exercise"
	"freivalds/wasm/sheet"
)

// work is one student's sheet, with the answers so far.
type work struct {
	sheet.Sheet
	kinds     []string
	exercises []*exercise.Exercise
	answers   sheet.Answers
	// linked is the link's code, if this is a hand-in that is being looked at.
	linked string
	// isOwn is set if this browser has the work that the hand-in came from.
	isOwn bool
	// isHandedIn sheets cannot be changed.
	isHandedIn bool
	complaint  string
}

func newWork(s sheet.Sheet) (*work, error) {
	exercises, err := s.Exercises()
	kinds, _ := s.Kinds()
	return &work{Sheet: s, kinds: kinds, exercises: exercises, answers: sheet.Blank(exercises)}, err
}

// take adopts answers if they fit.
func (w *work) take(answers sheet.Answers) (fits bool) {
	if fits = answers.Fit(w.exercises); fits {
		w.answers = answers
	}
	return fits
}

// begun counts the exercises whose answers are no longer blank.
func (w *work) begun() (count int) {
	for k, e := range w.exercises {
		if sheet.IsBegun(e, w.answers[k]) {
			count++
		}
	}
	return count
}

const (
	sheetFormat  = "freivalds-sheet"
	sheetVersion = 1
)

// keptSheet is work as the browser stores it.
type keptSheet struct {
	Format  string        `json:"format"`
	Version int           `json:"version"`
	Set     string        `json:"set"`
	Number  string        `json:"number"`
	Student string        `json:"student"`
	Answers sheet.Answers `json:"answers"`
	Saved   int64         `json:"saved"` // in Unix milliseconds
}

func (w *work) store(storage attempt.Storage, now time.Time) {
	if text, err := json.Marshal(keptSheet{sheetFormat, sheetVersion, w.Set, w.Number, w.Student, w.answers, now.UnixMilli()}); err == nil {
		// early.js knows the first word.
		storage.Store(fmt.Sprintf("answer sheet %d %q %q %q", sheetVersion, w.Set, w.Number, w.Student), string(text))
	}
}

func (w *work) restore(storage attempt.Storage) {
	if answers, found := keptAnswers(storage, w.Sheet); found {
		w.take(answers)
	}
}

func keptAnswers(storage attempt.Storage, s sheet.Sheet) (answers sheet.Answers, found bool) {
	for _, kept := range keptSheets(storage) {
		if (sheet.Sheet{Set: kept.Set, Number: kept.Number, Student: kept.Student}) == s {
			return kept.Answers, true
		}
	}
	return nil, false
}

func keptSheets(storage attempt.Storage) (sheets []keptSheet) {
	for _, text := range storage.Stored() {
		var kept keptSheet
		if json.Unmarshal([]byte(text), &kept) == nil && kept.Format == sheetFormat && kept.Version == sheetVersion {
			sheets = append(sheets, kept)
		}
	}
	return sheets
}

// lastStudent is the id that was used most lately in this browser, or "".
func lastStudent(storage attempt.Storage) string {
	var latest keptSheet
	for _, kept := range keptSheets(storage) {
		if kept.Saved > latest.Saved {
			latest = kept
		}
	}
	return latest.Student
}
