package freivalds

import (
	"strconv"
	"strings"

	"freivalds/wasm/progress"
	"freivalds/wasm/random"
	"freivalds/wasm/refusal"
)

// The number of trials.
const (
	DefaultTrials = 20
	MaxTrials     = 1000
)

// Options say how to run a check. The zero value is a good choice.
type Options struct {
	Trials     int    // 0 means DefaultTrials
	Seed       string // "" means a fresh one
	Arithmetic Arithmetic
	Wide       bool // draw entries from WideRange values, not from 0 and 1
	Meter      progress.Meter
}

// Settings are Options as text, under the names that they have in the link.
type Settings struct {
	Trials     string `json:"trials,omitempty"`
	Seed       string `json:"seed,omitempty"`
	Arithmetic string `json:"arithmetic,omitempty"`
	Vector     string `json:"vector,omitempty"`
}

// Options reads the settings. A refusal names the one at fault in its Field.
func (s Settings) Options() (o Options, err error) {
	o.Seed = s.Seed
	if s.Trials != "" {
		if o.Trials, err = strconv.Atoi(strings.TrimSpace(s.Trials)); err != nil || o.Trials < 1 || o.Trials > MaxTrials {
			return o, badTrials(s.Trials)
		}
	}
	if o.Wide = s.Vector == "wide"; !o.Wide && s.Vector != "" && s.Vector != "binary" {
		return o, refusal.Field("vector", "vector is %s, but must be binary or wide.", refusal.Quote(s.Vector))
	}
	o.Arithmetic, err = ParseArithmetic(s.Arithmetic)
	return o, err
}

func badTrials(text string) error {
	return refusal.Field("trials", "trials is %s, but must be a whole number from 1 to %d.", refusal.Quote(strings.TrimSpace(text)), MaxTrials)
}

// settled checks the problem, and fills in what the options leave open.
func (o Options) settled(problem Problem) (Options, error) {
	if o.Trials == 0 {
		o.Trials = DefaultTrials
	}
	if o.Trials < 1 || o.Trials > MaxTrials {
		return o, badTrials(strconv.Itoa(o.Trials))
	}
	if o.Seed == "" {
		o.Seed = random.FreshSeed()
	}
	if err := problem.Check(); err != nil {
		return o, err
	}
	o.Arithmetic = o.Arithmetic.For(problem)
	return o, nil
}
