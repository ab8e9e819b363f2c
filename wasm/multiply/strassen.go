package multiply

import "freivalds/wasm/kernel"

// Cutoff is the side up to which Strassen hands a block to the schoolbook
// kernel: below it, eighteen additions cost more than the product that they save.
// BenchmarkStrassen sets it.
const Cutoff = 128

// Strassen multiplies two n×n matrices with seven products of halves in place
// of eight, recursively. It also gives the number of multiplications made.
func Strassen(a, b []float64, n int) (c []float64, multiplications int) {
	return strassen(a, b, n, Cutoff)
}

func strassen(a, b []float64, n, cutoff int) ([]float64, int) {
	// Zeros pad the side to one that halves evenly all the way down.
	leaf, levels := n, 0
	for leaf > cutoff {
		leaf, levels = (leaf+1)/2, levels+1
	}
	side := leaf << levels
	var r recursion
	for half := side / 2; len(r.scratch) < levels; half /= 2 {
		r.scratch = append(r.scratch, [3]block{newBlock(half), newBlock(half), newBlock(half)})
	}
	c := newBlock(side)
	r.multiply(c, resized(a, n, side), resized(kernel.Transpose(b, n, n), n, side), 0)
	return resized(c.values, side, n).values, r.multiplications
}

// block is a square part of a matrix stored by rows.
type block struct {
	values       []float64
	side, stride int
}

func newBlock(side int) block { return block{make([]float64, side*side), side, side} }

func (b block) row(i int) []float64 { return b.values[i*b.stride:][:b.side] }

func (b block) quarter(i, j int) block {
	half := b.side / 2
	return block{b.values[i*half*b.stride+j*half:], half, b.stride}
}

// set makes b equal to x + sign·y.
func (b block) set(x block, sign float64, y block) {
	for i := range b.side {
		kernel.AddScaled(b.row(i), x.row(i), sign, y.row(i))
	}
}

func resized(values []float64, from, to int) block {
	if from == to {
		return block{values, to, to}
	}
	out := newBlock(to)
	for i := range min(from, to) {
		copy(out.row(i), values[i*from:][:from])
	}
	return out
}

// term is a quarter of a matrix, counted from 1 as in A₂₁, with a sign.
type term struct {
	sign float64
	i, j int
}

// products are Strassen's seven: a sum of A's quarters times a sum of B's, and where in C it goes.
var products = [7]struct{ a, b, c []term }{
	{[]term{{1, 1, 1}, {1, 2, 2}}, []term{{1, 1, 1}, {1, 2, 2}}, []term{{1, 1, 1}, {1, 2, 2}}},
	{[]term{{1, 2, 1}, {1, 2, 2}}, []term{{1, 1, 1}}, []term{{1, 2, 1}, {-1, 2, 2}}},
	{[]term{{1, 1, 1}}, []term{{1, 1, 2}, {-1, 2, 2}}, []term{{1, 1, 2}, {1, 2, 2}}},
	{[]term{{1, 2, 2}}, []term{{1, 2, 1}, {-1, 1, 1}}, []term{{1, 1, 1}, {1, 2, 1}}},
	{[]term{{1, 1, 1}, {1, 1, 2}}, []term{{1, 2, 2}}, []term{{-1, 1, 1}, {1, 1, 2}}},
	{[]term{{1, 2, 1}, {-1, 1, 1}}, []term{{1, 1, 1}, {1, 1, 2}}, []term{{1, 2, 2}}},
	{[]term{{1, 1, 2}, {-1, 2, 2}}, []term{{1, 2, 1}, {1, 2, 2}}, []term{{1, 1, 1}}},
}

type recursion struct {
	scratch         [][3]block // for each level: two operands and their product
	multiplications int
}

// multiply adds a·b to c, given the transpose of b. All three are whole blocks, not quarters.
func (r *recursion) multiply(c, a, transposed block, level int) {
	if level == len(r.scratch) {
		addProduct(c.values, a.values, transposed.values, a.side, nil)
		r.multiplications += a.side * a.side * a.side
		return
	}
	left, right, product := r.scratch[level][0], r.scratch[level][1], r.scratch[level][2]
	for _, p := range products {
		left.sum(p.a, func(t term) block { return a.quarter(t.i-1, t.j-1) })
		right.sum(p.b, func(t term) block { return transposed.quarter(t.j-1, t.i-1) })
		clear(product.values)
		r.multiply(product, left, right, level+1)
		for _, t := range p.c {
			into := c.quarter(t.i-1, t.j-1)
			into.set(into, t.sign, product)
		}
	}
}

// sum makes b the sum of one or two terms, of which the first is positive.
func (b block) sum(terms []term, of func(term) block) {
	first := of(terms[0])
	if len(terms) == 2 {
		b.set(first, terms[1].sign, of(terms[1]))
		return
	}
	for i := range b.side {
		copy(b.row(i), first.row(i))
	}
}
