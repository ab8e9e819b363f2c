package attempt

import (
	"encoding/json"
	"fmt"
	"slices"

	"freivalds/app/internal/editor"
)

const (
	answerFormat  = "freivalds-answer"
	answerVersion = 1
)

// keptAnswer is the work on one exercise, as the browser stores it.
type keptAnswer struct {
	Format   string     `json:"format"`
	Version  int        `json:"version"`
	Exercise string     `json:"exercise"`
	Number   string     `json:"number"`
	Answer   [][]string `json:"answer"`
	// Checked is whether this answer was judged, and Solved whether any answer was ever right.
	Checked bool `json:"checked"`
	Solved  bool `json:"solved"`
}

// Storage keeps texts under names.
type Storage interface {
	Store(name, text string)
	Stored() []string
}

// Notebook is the latest answer to each exercise.
type Notebook struct {
	storage Storage
	kept    map[Name]keptAnswer
}

// OpenNotebook reads the storage. With a nil one, it remembers only while the page is open.
func OpenNotebook(storage Storage) *Notebook {
	n := &Notebook{storage, map[Name]keptAnswer{}}
	if storage == nil {
		return n
	}
	for _, text := range storage.Stored() {
		var kept keptAnswer
		if json.Unmarshal([]byte(text), &kept) == nil && kept.Format == answerFormat && kept.Version == answerVersion {
			n.kept[Name{kept.Exercise, kept.Number}] = kept
		}
	}
	return n
}

// Keep records an attempt.
func (n *Notebook) Keep(a *Attempt) {
	kept := keptAnswer{
		Format: answerFormat, Version: answerVersion, Exercise: a.name.Kind, Number: a.name.Number,
		Answer: editor.Cloned(a.Answer), Checked: a.Judgement != nil, Solved: a.IsRight() || n.kept[a.name].Solved,
	}
	n.kept[a.name] = kept
	if text, err := json.Marshal(kept); err == nil && n.storage != nil {
		// Each exercise and version has its own name, so neither another tab's
		// exercise nor a later release's record is overwritten. early.js knows the first word.
		n.storage.Store(fmt.Sprint("answer ", answerVersion, " ", a.name.Kind, " ", a.name.Number), string(text))
	}
}

// Solved lists the exercises of a kind that have ever been answered rightly.
func (n *Notebook) Solved(kind string) (numbers []string) {
	for name, kept := range n.kept {
		if name.Kind == kind && kept.Solved {
			numbers = append(numbers, name.Number)
		}
	}
	slices.Sort(numbers)
	return numbers
}
