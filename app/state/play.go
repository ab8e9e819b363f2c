package state

import (
	"maps"
	"time"

	"freivalds/wasm/geometry"
	"freivalds/wasm/random"
)

// replay is the playing of trials on the cube, across runs.
type replay struct {
	count   int // of the times that playing began
	isCalm  bool
	earlier *landings // of the runs that were played to their end
}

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
		m.replay.earlier = m.landed()
		m.verify(random.FreshSeed())
	case m.Played == 0 && (m.Settings.Seed == "" || m.replay.earlier != nil):
		m.verify(random.FreshSeed())
	}
	m.replay.count++
	m.Working = nil
	if m.Playing, m.replay.isCalm = true, calm; m.Report != nil {
		m.land(m.replay.count)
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
	if m.Playing = m.Playing && m.Report != nil; !m.Playing || playback != m.replay.count {
		return
	}
	// The first run is slow enough to follow. Later ones only add to the pile.
	length := 4 * time.Second
	if m.replay.earlier != nil {
		length = time.Second
	}
	const shortestStep, longestStep = 50 * time.Millisecond, 500 * time.Millisecond
	k := len(m.Report.Trials)
	atOnce := 1 + (k-1)/int(length/shortestStep)
	if m.Played = min(k, m.Played+atOnce); m.replay.isCalm || m.Played == k {
		m.Played = k
		m.Select(k)
		return
	}
	m.host.After(min(longestStep, max(shortestStep, length/time.Duration(k))), func() { m.land(playback) })
}

// landed adds the trials of the present run that have landed to those of the earlier runs.
func (m *Model) landed() *landings {
	all := &landings{product: m.Opened(), corners: map[geometry.Corner]int{}}
	if m.replay.earlier != nil && m.replay.earlier.product == all.product {
		all.passed, all.trials = m.replay.earlier.passed, m.replay.earlier.trials
		maps.Copy(all.corners, m.replay.earlier.corners)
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
