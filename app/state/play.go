package state

import (
	"maps"
	"time"

	"freivalds/wasm/geometry"
	"freivalds/wasm/random"
)

// landings count the trials that have been played on one product.
type landings struct {
	product        int // of a batch
	corners        map[geometry.Corner]int
	passed, trials int
}

// Play animates the trials on the cube, unless calm asks for reduced motion. They are all computed first.
// A pinned seed gives the first run. Every later run tosses new coins, and adds to the tally.
func (m *Model) Play(calm bool) {
	if m.Playing {
		m.Playing = false
		return
	}
	wide := m.Settings.Vector == "wide" // a wide vector is no corner
	m.Settings.Vector = "binary"
	switch {
	case m.Report == nil || wide:
		m.Verify()
	case m.Played == len(m.Report.Trials):
		m.earlier = m.landed()
		m.verify(random.FreshSeed())
	case m.Played == 0 && (m.Settings.Seed == "" || m.earlier != nil):
		m.verify(random.FreshSeed())
	}
	m.playback++
	m.Working = nil
	if m.Playing, m.calm = true, calm; m.Report != nil {
		m.land(m.playback)
	}
}

// PlayAfresh is Play for a figure that opens with its first run landed already.
func (m *Model) PlayAfresh(calm bool) {
	if !m.Playing && m.Report != nil && m.Played == 0 {
		m.Played = len(m.Report.Trials)
	}
	m.Play(calm)
}

func (m *Model) land(playback int) {
	if m.Playing = m.Playing && m.Report != nil; !m.Playing || playback != m.playback {
		return
	}
	// The first run is slow enough to follow. Later ones only add to the pile.
	length := 4 * time.Second
	if m.earlier != nil {
		length = time.Second
	}
	const shortestStep, longestStep = 50 * time.Millisecond, 500 * time.Millisecond
	k := len(m.Report.Trials)
	atOnce := 1 + (k-1)/int(length/shortestStep)
	if m.Played = min(k, m.Played+atOnce); m.calm || m.Played == k {
		m.Played = k
		m.Select(k)
		return
	}
	m.host.After(min(longestStep, max(shortestStep, length/time.Duration(k))), func() { m.land(playback) })
}

// landed adds the trials of the present run that have landed to those of the earlier runs.
func (m *Model) landed() *landings {
	all := &landings{product: m.Opened(), corners: map[geometry.Corner]int{}}
	if m.earlier != nil && m.earlier.product == all.product {
		all.passed, all.trials = m.earlier.passed, m.earlier.trials
		maps.Copy(all.corners, m.earlier.corners)
	}
	for t := range m.Played {
		trial := m.Report.Trials[t]
		if corner, ok := cornerOf(trial.X, len(trial.X)); ok {
			all.corners[corner]++
		}
		if all.trials++; trial.Passed {
			all.passed++
		}
	}
	return all
}

// Tally counts the trials that have landed on each corner since the last edit, and those that passed.
func (m *Model) Tally() (tally map[geometry.Corner]int, passed int) {
	all := m.landed()
	return all.corners, all.passed
}

// Score counts the trials that have landed since the last edit, and those of them that passed.
func (m *Model) Score() (passed, trials int) {
	all := m.landed()
	return all.passed, all.trials
}
