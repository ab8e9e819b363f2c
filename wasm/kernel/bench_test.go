package kernel

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"
)

// BenchmarkPasses times one pass over 2048² entries with 20 vectors, in rows of several lengths, and reports the best.
func BenchmarkPasses(b *testing.B) {
	const entries, count = 2048 * 2048, 20
	random := rand.New(rand.NewPCG(19, 77))
	m, integers, singles := drawn[float64](random, entries, -9, 9), drawn[int32](random, entries, -9, 9), make([]float32, entries)
	for _, n := range []int{64, 128, 256, 2048, 16384} {
		rows, size := entries/n, PanelRows*n
		x, narrow := drawn[float64](random, count*n, 0, 1), drawn[int32](random, count*n, 0, 1)
		out := make([]float64, count*max(n, rows))
		floats := func(p Product[float64]) func(int) { return func(top int) { p(out[top:], rows, m[top*n:][:size]) } }
		whole := func(p Product[int32]) func(int) { return func(top int) { p(out[top:], rows, integers[top*n:][:size]) } }
		for _, kernel := range []struct {
			name  string
			panel func(top int)
		}{
			{"tiles", floats(Floats(x, n, false))},
			{"binary", floats(Floats(x, n, true))},
			{"one vector", floats(Floats(x[:n], n, false))},
			{"plain", floats(plain(x, n))},
			{"integer tiles", whole(Integers(narrow, n, false))},
			{"integer binary", whole(Integers(narrow, n, true))},
			{"magnitudes", func(top int) { Magnitudes(out, m[top*n:][:size], x[:n]) }},
			{"combine", func(top int) { Combine(out[:n], m[top*n:][:size], x, false) }},
			{"survey", func(top int) { Survey(m[top*n:][:size]) }},
			{"widen", func(top int) { Widen(out[:size], singles[top*n:][:size]) }},
		} {
			b.Run(fmt.Sprint(kernel.name, "/", n), func(b *testing.B) {
				best := time.Hour
				for b.Loop() {
					start := time.Now()
					for range 5 { // the clock of js/wasm is coarse
						for top := 0; top < rows; top += PanelRows {
							kernel.panel(top)
						}
					}
					best = min(best, time.Since(start)/5)
				}
				b.ReportMetric(best.Seconds()*1000, "ms/pass")
			})
		}
	}
}
