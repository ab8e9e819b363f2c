package multiply

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/mat"
)

func drawn(random *rand.Rand, count int) []float64 {
	values := make([]float64, count)
	for k := range values {
		values[k] = float64(random.IntN(199) - 99)
	}
	return values
}

func byGonum(a, b []float64, m, n, p int) []float64 {
	var c mat.Dense
	c.Mul(mat.NewDense(m, n, a), mat.NewDense(n, p, b))
	return c.RawMatrix().Data
}

func TestSchoolbookAgreesWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 69))
	for _, shape := range [][3]int{{1, 1, 1}, {3, 17, 9}, {8, 8, 8}, {33, 5, 1}, {41, 1031, 13}} {
		m, n, p := shape[0], shape[1], shape[2]
		if a, b := drawn(random, m*n), drawn(random, n*p); !slices.Equal(Schoolbook(a, b, m, n, p, nil), byGonum(a, b, m, n, p)) {
			t.Errorf("%v is wrong", shape)
		}
	}
}

func TestStrassenAgreesWithGonum(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 69))
	for _, x := range []struct{ n, cutoff, multiplications int }{{1, 1, 1}, {2, 1, 7}, {8, 1, 343}, {7, 2, 49 * 8}, {37, 10, 49 * 1000}, {130, Cutoff, 7 * 65 * 65 * 65}} {
		a, b := drawn(random, x.n*x.n), drawn(random, x.n*x.n)
		if c, count := strassen(a, b, x.n, x.cutoff); !slices.Equal(c, byGonum(a, b, x.n, x.n, x.n)) || count != x.multiplications {
			t.Errorf("%+v is wrong, or made %d multiplications", x, count)
		}
	}
}

func BenchmarkStrassen(b *testing.B) {
	const n = 1024
	a := drawn(rand.New(rand.NewPCG(19, 69)), n*n)
	for _, cutoff := range []int{32, 64, 128, 256, 512, n} {
		b.Run(fmt.Sprint("cutoff ", cutoff), func(b *testing.B) {
			for b.Loop() {
				strassen(a, a, n, cutoff)
			}
		})
	}
}

func ExampleStrassen() {
	fmt.Println(Strassen([]float64{0, 1, 1, 0}, []float64{1, 0, 1, 1}, 2))
	// Output: [1 1 1 0] 8
}
