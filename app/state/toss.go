package state

import (
	"slices"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/random"
)

// Toss is the trials that the reader makes one at a time, and how far the latest has been worked out.
type Toss struct {
	// Unmade is how many of the entries of Bx, A(Bx) and Cx, in that order, are still to come.
	Unmade int
	// Tosses counts those that have been judged, and Passes those of them that passed.
	// Coins that are turned by hand are not random, and do not count.
	Tosses, Passes int
}

// TossCoins runs a fresh x, shows all of the trial at once, and counts it. Its argument has no effect.
func (m *Model) TossCoins(bool) {
	_, _, p, _ := m.Shape()
	coins := random.New("coins", random.FreshSeed())
	var x strings.Builder
	for range p {
		x.WriteByte(byte('0' + coins.Bit()))
	}
	m.OwnX, m.triedX = x.String(), x.String()
	m.Selected, m.Playing, m.Toss.Unmade = 0, false, 0
	m.inspect(-1, func(trial *freivalds.Working) {
		if m.Toss.Tosses++; trial.Passed {
			m.Toss.Passes++
		}
	})
}

// TryCoins runs an x that is written as 0s and 1s, and shows all of the trial.
func (m *Model) TryCoins(x string) {
	m.Toss.Unmade = 0
	m.OwnX = x
	m.TryOwn()
}

// NextRow works out one more row. After the last it starts from the first.
func (m *Model) NextRow() {
	m.Pointed = nil
	if m.Toss.Unmade == 0 {
		m.Toss.Unmade = m.rowsOfTrial()
	}
	m.Toss.Unmade = max(0, m.Toss.Unmade-1)
}

// madeInOrder lists the entries of the trial on screen as they are computed.
func (m *Model) madeInOrder() (entries []Pointed) {
	if m.Working == nil {
		return nil
	}
	for _, which := range []int{freivalds.B, freivalds.A, freivalds.C} {
		window := m.MadeBy(which)
		for k := range window.Entries {
			entries = append(entries, Pointed{which, window.First + k})
		}
	}
	return entries
}

func (m *Model) rowsOfTrial() int { return len(m.madeInOrder()) }

// MadeBy is the vector that a matrix makes in the trial on screen.
func (m *Model) MadeBy(which int) freivalds.Window {
	w := m.Working
	return [3]freivalds.Window{freivalds.A: w.ABX, freivalds.B: w.BX, freivalds.C: w.CX}[which]
}

// IsMade tells whether NextRow has reached an entry.
func (m *Model) IsMade(entry Pointed) bool {
	if m.Toss.Unmade == 0 {
		return true
	}
	entries := m.madeInOrder()
	for _, made := range entries[:max(0, len(entries)-m.Toss.Unmade)] {
		if made == entry {
			return true
		}
	}
	return false
}

// Explained is the entry whose sum is spelled out: the one being made, or
// pointed at, or else the first of Cx that differs, or whose errors went unseen, or else the last.
func (m *Model) Explained() Pointed {
	entries := m.madeInOrder()
	switch {
	case m.Toss.Unmade > 0:
		return entries[max(0, len(entries)-m.Toss.Unmade-1)]
	case m.Pointed != nil:
		return *m.Pointed
	}
	for k, entry := range m.Working.CX.Entries {
		if entry.Differs {
			return Pointed{freivalds.C, m.Working.CX.First + k}
		}
	}
	for _, entry := range entries {
		if entry.Matrix == freivalds.C && m.isWrongRow(entry.Row) {
			return entry
		}
	}
	return entries[len(entries)-1]
}

// isWrongRow tells whether a row of C is known to hold an error.
func (m *Model) isWrongRow(row int) bool {
	if m.Study == nil || m.Stale || row >= len(m.Study.Difference) {
		return false
	}
	return slices.ContainsFunc(m.Study.Difference[row], func(d string) bool { return d != "0" })
}
