package matrix_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"freivalds/wasm/matrix"
)

func TestBlocksTimesVectorsAgainstALoop(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	small := func(count int) []float64 {
		values := make([]float64, count)
		for k := range values {
			values[k] = float64(random.IntN(19) - 9)
		}
		return values
	}
	const pages, width = 300, 300
	for _, shape := range [][2]int{{1, 1}, {3, 3}, {2, 40}, {9, 15}, {9, 17}, {700, 3}, {131, 16}} {
		rows, columns := shape[0], shape[1]
		wide, narrow := small(pages*rows*columns), matrix.Slice[float32]{}
		for _, v := range wide {
			narrow = append(narrow, float32(v))
		}
		for name, place := range map[string]func(k int) matrix.Block{
			"paired":    func(k int) matrix.Block { return matrix.Block{Page: k, Column: k} },
			"one A":     func(k int) matrix.Block { return matrix.Block{Page: 2, Column: k} },
			"crossed":   func(k int) matrix.Block { return matrix.Block{Page: k / 7, Column: k % 7} },
			"scattered": func(int) matrix.Block { return matrix.Block{Page: random.IntN(3), Column: random.IntN(3)} },
		} {
			list := make([]matrix.Block, pages)
			for k := range list {
				list[k] = place(k)
			}
			x := &matrix.Vectors{Length: width * columns, Count: 3, Floats: small(3 * width * columns), Envelope: small(width * columns)}
			for _, values := range []matrix.Values{matrix.Slice[float64](wide), narrow} {
				got := matrix.New(pages*rows, columns, values, matrix.Plain).InBlocks(rows, width, list).Times(x, nil)
				for i := range got.Length {
					var first, last, size float64
					block := list[i/rows]
					for j, v := range wide[(block.Page*rows+i%rows)*columns:][:columns] {
						at := block.Column*columns + j
						first, last, size = first+v*x.Vector(0)[at], last+v*x.Vector(2)[at], size+math.Abs(v)*x.Envelope[at]
					}
					if got.Vector(0)[i] != first || got.Vector(2)[i] != last || got.Envelope[i] != size {
						t.Fatalf("%s, pages of %d×%d: row %d is wrong", name, rows, columns, i)
					}
				}
			}
		}
	}
}

func TestSparseValuesInAnyOrderAddUp(t *testing.T) {
	random := rand.New(rand.NewPCG(19, 77))
	for _, largest := range []int32{9, math.MaxInt32} {
		const side, count = 20, 500
		var want [side][side]float64
		rowOf, columnOf, values := make([]int32, count), make([]int32, count), make(matrix.Slice[int32], count)
		for k := range values {
			rowOf[k], columnOf[k], values[k] = random.Int32N(side-1), random.Int32N(side), random.Int32N(largest)
			want[rowOf[k]][columnOf[k]] += float64(values[k])
		}
		given := matrix.NewSparse(side, side, rowOf, columnOf, values, matrix.Plain)
		summed := given.Summed()
		for k := range side * side {
			i, j := k/side, k%side
			if given.Float(i, j) != want[i][j] || summed.Float(i, j) != want[i][j] || summed.Repeats() != 0 {
				t.Fatalf("entry %d, %d is %v, and %v once summed; want %v", i, j, given.Float(i, j), summed.Float(i, j), want[i][j])
			}
		}
	}
}
