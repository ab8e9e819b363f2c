package race

import (
	"math"
	"testing"

	"freivalds/wasm/random"
)

func TestCountsGiveTheExponentsAndTheCrossover(t *testing.T) {
	var laps []Lap
	for _, n := range []int{8, 16, 32, 48, 64, 128, 256} {
		lap, err := runLap(n, random.New("test", ""), 0)
		if err != nil || !(lap.Milliseconds[Freivalds] > 0) {
			t.Fatal(lap, err)
		}
		laps = append(laps, lap)
	}
	for runner, want := range map[int]float64{Schoolbook: 3, Freivalds: 2} {
		if slope, known := Count.Slope(laps, runner); !known || math.Abs(slope-want) > 1e-9 {
			t.Errorf("runner %d has slope %v", runner, slope)
		}
	}
	if got := laps[6].Multiplications[Strassen]; got >= 256*256*256 {
		t.Errorf("Strassen saved nothing: %v", got)
	}
	// n³ = 60n² at n = 60.
	if n, known := Count.Crossover(laps); !known || math.Abs(n-60) > 1e-9 {
		t.Errorf("the crossover is at %v", n)
	}
	if _, known := Count.Crossover(laps[:4]); known {
		t.Error("a crossover before the check is ahead")
	}
}

func TestASpentBudgetEndsTheRace(t *testing.T) {
	told := 0
	if laps, err := Run(0, func([]Lap) { told++ }); err != nil || len(laps) != 1 || told != 1 {
		t.Fatal(laps, err, told)
	}
}
