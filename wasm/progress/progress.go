// Package progress lets long work say how far it has come.
package progress

// Meter receives the fraction done, from 0 to 1. A nil Meter ignores it.
type Meter func(fraction float64)

// Report says that done of total steps are finished.
func (m Meter) Report(done, total int) {
	if m != nil && total > 0 {
		m(float64(done) / float64(total))
	}
}

// Part is the meter for steps from up to to, out of total.
func (m Meter) Part(from, to, total int) Meter {
	if m == nil {
		return nil
	}
	return func(fraction float64) {
		m((float64(from) + fraction*float64(to-from)) / float64(total))
	}
}
