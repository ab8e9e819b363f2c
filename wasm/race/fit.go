package race

import "math"

// Measure picks time or multiplications from a lap.
type Measure func(Lap) [Runners]float64

// The two measures.
var (
	Time  Measure = func(lap Lap) [Runners]float64 { return lap.Milliseconds }
	Count Measure = func(lap Lap) [Runners]float64 { return lap.Multiplications }
)

// FittedLaps is how many of the last laps a slope is fitted to. Earlier ones mostly show overheads.
const FittedLaps = 5

// Slope is the exponent e of the least-squares fit of c·n^e. It needs three laps.
func (measure Measure) Slope(laps []Lap, runner int) (slope float64, known bool) {
	laps = laps[max(0, len(laps)-FittedLaps):]
	var sx, sy, sxx, sxy float64
	for _, lap := range laps {
		x, y := math.Log(float64(lap.N)), math.Log(measure(lap)[runner])
		sx, sy, sxx, sxy = sx+x, sy+y, sxx+x*x, sxy+x*y
	}
	count := float64(len(laps))
	return (count*sxy - sx*sy) / (count*sxx - sx*sx), len(laps) >= 3
}

// Lead is by what factor the check beats the better multiplier in a lap.
func (measure Measure) Lead(lap Lap) float64 {
	costs := measure(lap)
	return min(costs[Schoolbook], costs[Strassen]) / costs[Freivalds]
}

// Crossover is the n from which the check stays ahead, between two laps on the log-log chart.
func (measure Measure) Crossover(laps []Lap) (n float64, known bool) {
	for k := len(laps) - 1; k > 0 && measure.Lead(laps[k]) > 1; k-- {
		if before, after := math.Log(measure.Lead(laps[k-1])), math.Log(measure.Lead(laps[k])); before <= 0 {
			return float64(laps[k-1].N) * math.Pow(float64(laps[k].N)/float64(laps[k-1].N), before/(before-after)), true
		}
	}
	return 0, false
}
