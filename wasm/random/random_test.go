package random

import "testing"

func TestFillDrawsWhatBelowDraws(t *testing.T) {
	for _, n := range []int{2, 7, 1 << 20} {
		filling, drawing := New("test", "7"), New("test", "7")
		for _, length := range []int{128, 200, 3, 64, 117} {
			entries := make([]float64, length)
			filling.Fill(entries, n)
			for k, got := range entries {
				if want := drawing.Below(n); got != float64(want) {
					t.Fatalf("below %d, entry %d of %d: got %v, want %d", n, k, length, got, want)
				}
			}
		}
	}
}
