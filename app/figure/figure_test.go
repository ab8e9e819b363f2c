package figure_test

import (
	"math/bits"
	"strings"
	"testing"

	"freivalds/app/figure"
	"freivalds/wasm/geometry"
)

func TestSquaresThatTouchDifferInOneBit(t *testing.T) {
	for p := 7; p <= geometry.MaxMapped; p += 3 {
		layout := figure.Map{Dimension: p}
		for c := range geometry.Corner(1 << p) {
			right, below := layout.Moved(c, 1, 0), layout.Moved(c, 0, 1)
			if bits.OnesCount(uint(c^right)) != 1 || bits.OnesCount(uint(c^below)) != 1 || layout.Moved(right, -1, 0) != c {
				t.Fatalf("p = %d: %s has %s and %s beside it", p, c.Name(p), right.Name(p), below.Name(p))
			}
		}
	}
}

func TestFormulas(t *testing.T) {
	for source, want := range map[string]string{
		"d_{ij}":       "<msub><mi>d</mi><mrow><mi>i</mi><mi>j</mi></mrow></msub>",
		"2^{-k}":       `<msup><mn>2</mn><mrow><mo form="prefix">−</mo><mi>k</mi></mrow></msup>`,
		`\frac{1}{20}`: "<mfrac><mrow><mn>1</mn></mrow><mrow><mn>20</mn></mrow></mfrac>",
		"[1; 2]":       "<mtr><mtd><mrow><mn>1</mn></mrow></mtd></mtr><mtr>",
		`\text{<b>}`:   "<mtext>&lt;b&gt;</mtext>",
	} {
		if got := figure.Formula(source); !strings.Contains(got, want) {
			t.Errorf("%s: got %s", source, got)
		}
	}
}
