package state_test

import (
	"math"
	"testing"

	"freivalds/app/state"
)

func opened(link string) *state.Model {
	m := state.New(&state.Direct{})
	m.Open(link)
	return m
}

func TestAFigureOpensOnATypicalRun(t *testing.T) {
	for _, example := range state.Examples {
		m := opened("figure=cube&example=" + example.Name)
		share, _ := m.Study.Fraction()
		trials := len(m.Report.Trials)
		if passed := trials - m.Report.Caught(); math.Abs(float64(passed)-share*float64(trials)) > 2 {
			t.Errorf("%s opens with %d of %d passes, at a true share of %v", example.Name, passed, trials, share)
		}
	}
}

// A count of 2,000 fair coins has a standard deviation of 22, so 150 is missed once in 10¹⁰ runs.
const tosses, leeway = 2000, 150

func TestReplaysTossNewCoinsAndPileUp(t *testing.T) {
	m := opened("figure=cube&example=worst&seed=7")
	seeds := map[string]bool{}
	for range tosses / 20 {
		m.Play(true)
		seeds[m.Report.Seed] = true
	}
	passed, trials := m.Score()
	if trials != tosses || len(seeds) != tosses/20 || math.Abs(float64(passed-tosses/2)) > leeway {
		t.Errorf("%d of %d passed, from %d seeds", passed, trials, len(seeds))
	}
	if !seeds["7"] || m.Settings.Seed != "7" {
		t.Error("the pinned seed was not played, or was lost")
	}
	m.SetDifference(0, 0, "3")
	if _, trials := m.Score(); trials != 0 {
		t.Errorf("%d trials outlived an edit", trials)
	}
}

func TestATossIsJudgedAtOnceAndCounted(t *testing.T) {
	m := opened("figure=trial&example=worst")
	passed := 0
	for range tosses {
		if m.TossCoins(false); m.Toss.Unmade != 0 {
			t.Fatal("the verdict has to wait")
		}
		// The one wrong entry is in the last column.
		if m.OwnX[2] == '0' {
			passed++
		}
	}
	m.TryCoins("000")
	if m.Toss.Tosses != tosses || m.Toss.Passes != passed || math.Abs(float64(passed-tosses/2)) > leeway {
		t.Errorf("counted %+v, and %d passed", m.Toss, passed)
	}
}
