package matrix

import (
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/refusal"
)

// NewBatch makes a batch of matrices, called its pages. The shape is the batch's dimensions, then the rows and columns of
// a page. A step along dimension d is strides[d] values. Nil strides mean NumPy's usual row-major order, and the values
// are then kept without a copy. A batch of one is a plain matrix.
func NewBatch(shape, strides []int, values Values, origin Origin) *Matrix {
	count := 1
	for _, side := range shape {
		if side < 1 || side > MaxEntries/count {
			return malformed(refusal.New(refusal.Syntax, "no batch has the shape %v.", shape))
		}
		count *= side
	}
	if len(shape) < 2 || values == nil || values.Len() != count {
		return malformed(refusal.New(refusal.Syntax, "the entries do not fill the shape %v.", shape))
	}
	if strides != nil {
		values = values.pick(inRowOrder(shape, strides))
	}
	batch, columns := shape[:len(shape)-2], shape[len(shape)-1]
	return New(count/columns, columns, values, origin).AsBatch(batch)
}

// inRowOrder lists the index of each value of an array, with the last dimension running fastest.
func inRowOrder(shape, strides []int) []int32 {
	order := []int32{0}
	for d, side := range shape {
		longer := make([]int32, 0, len(order)*side)
		for _, start := range order {
			for step := range side {
				longer = append(longer, start+int32(step*strides[d]))
			}
		}
		order = longer
	}
	return order
}

// AsBatch cuts a dense matrix that is stored by rows into pages, from the top down. It undoes Stacked.
func (m *Matrix) AsBatch(batch []int) *Matrix {
	count := CountOf(batch)
	if count == 1 || m.err != nil {
		return m
	}
	if count < 1 || m.Rows%count != 0 || m.Sparse() || m.byColumn {
		return malformed(refusal.New(refusal.Syntax, "these %d rows cannot be cut into a batch of %s.", m.Rows, Dimensions(batch)))
	}
	return m.eachPart(func(part Matrix) *Matrix {
		part.Rows, part.Batch = part.Rows/count, slices.Clone(batch)
		return &part
	})
}

// RowsAsPages makes each row of a dense matrix or batch a page of its own, of a shape with as many entries.
func (m *Matrix) RowsAsPages(rows, columns int) *Matrix {
	batch := append(slices.Clone(m.Batch), m.Rows)
	if m.Sparse() || rows*columns != m.Columns {
		return malformed(refusal.New(refusal.Syntax, "these rows cannot be read as a batch of %d×%d matrices.", rows, columns))
	}
	stack := m.eachPart(func(part Matrix) *Matrix {
		values := part.values
		if part.byColumn {
			values = values.pick(inRowOrder([]int{part.Rows, part.Columns}, []int{1, part.Rows}))
		}
		stacked := New(CountOf(batch)*rows, columns, values, part.Origin)
		stacked.Named = part.Named
		return stacked
	})
	return stack.AsBatch(batch)
}

// CountOf is the number of pages in a batch with these dimensions.
func CountOf(batch []int) int {
	count := 1
	for _, side := range batch {
		count *= side
	}
	return count
}

// MaxPages is the most matrices in a batch that is checked. Each costs some time and memory, however small it is.
const MaxPages = 1 << 21

// CheckBatch refuses a batch of more than MaxPages.
func CheckBatch(batch []int) error {
	count := 1.0
	for _, side := range batch {
		count *= float64(side)
	}
	if count > MaxPages {
		return refusal.New(refusal.Limit, "this batch of %s matrices is past the limit of 2,097,152 (2^21). Check it in parts.", Dimensions(batch))
	}
	return nil
}

// Dimensions writes a shape as people do: 2×3.
func Dimensions(shape []int) string {
	sides := make([]string, len(shape))
	for d, side := range shape {
		sides[d] = strconv.Itoa(side)
	}
	return strings.Join(sides, "×")
}

// IndexOf is the place of the k-th page in a batch, in which the last dimension runs fastest. K counts from 0, and the place from 1.
func IndexOf(k int, batch []int) []int {
	index := make([]int, len(batch))
	for d := len(batch) - 1; d >= 0; d-- {
		index[d] = k%batch[d] + 1
		k /= batch[d]
	}
	return index
}

// Stacked is all pages of a batch as one tall matrix, without a copy.
func (m *Matrix) Stacked() *Matrix {
	if m.Batch == nil {
		return m
	}
	return m.eachPart(func(part Matrix) *Matrix {
		part.Rows, part.Batch = part.Rows*CountOf(part.Batch), nil
		return &part
	})
}

// Page is the k-th page of a batch, from 0. A plain matrix is its own only page.
func (m *Matrix) Page(k int) *Matrix {
	if m.Batch == nil {
		return m
	}
	size := m.Rows * m.Columns
	return m.eachPart(func(part Matrix) *Matrix {
		if stream, isStreamed := part.values.(streamed); isStreamed {
			part.Batch = nil
			return part.pageOfStream(stream, k*size, size)
		}
		order := make([]int32, size)
		for at := range order {
			order[at] = int32(k*size + at)
		}
		part.Batch = nil
		return part.WithValues(part.values.pick(order))
	})
}

// transposedBatch copies, as the pages of a batch are always stored by rows.
func (m *Matrix) transposedBatch() *Matrix {
	t := *m
	t.Rows, t.Columns = m.Columns, m.Rows
	t.values = m.values.pick(inRowOrder([]int{CountOf(m.Batch), t.Rows, t.Columns}, []int{m.Rows * m.Columns, 1, m.Columns}))
	if t.Census.NotFinite >= 0 {
		t.Census = t.values.census()
	}
	return &t
}

// Block is one page of a stack, in a matrix that is zero around such blocks.
type Block struct {
	Page int
	// Column is the block's place from the left, counted in blocks.
	Column int
}

// blocks is the layout of a matrix in which each band of rows holds one Block.
type blocks struct {
	rows, columns int // of each
	list          []Block
	runs          []run // list, compressed into runs
	isAlone       bool  // Narrowed has moved every block to the left edge
}

// InBlocks builds a block matrix from the pages of a stack: one page in each band of rows, and width blocks across.
// A batch of products is then one product: this matrix times the stacked Bs is the stacked Cs.
// It shares a dense stack's values. The result is for products with vectors and for reading entries; it has no transpose.
func (m *Matrix) InBlocks(pageRows, width int, list []Block) *Matrix {
	if m.Sparse() {
		return m.inSparseBlocks(pageRows, width, list)
	}
	laid := *m
	if m.byColumn {
		laid.values = m.values.pick(inRowOrder([]int{m.Rows, m.Columns}, []int{1, m.Rows}))
	}
	laid.Rows, laid.Columns, laid.byColumn = len(list)*pageRows, width*m.Columns, false
	laid.blocks = &blocks{pageRows, m.Columns, list, runsOf(list), false}
	return &laid
}

func (m *Matrix) inSparseBlocks(pageRows, width int, list []Block) *Matrix {
	if err := Room(0).CheckSparse(len(list)*pageRows, width*m.Columns, len(list)*m.values.Len()); err != nil {
		return malformed(refusal.From(err))
	}
	var rowOf, columnOf, order []int32
	for band, block := range list {
		for i := range pageRows {
			for j, index := range m.Row(block.Page*pageRows + i) {
				rowOf, columnOf = append(rowOf, int32(band*pageRows+i)), append(columnOf, int32(block.Column*m.Columns+j))
				order = append(order, int32(index))
			}
		}
	}
	laid := NewSparse(len(list)*pageRows, width*m.Columns, rowOf, columnOf, m.values.pick(order), m.Origin)
	laid.Named = m.Named
	return laid
}

// Unblocked is the stack that InBlocks laid out, and any other matrix itself.
func (m *Matrix) Unblocked() *Matrix {
	if m.blocks == nil {
		return m
	}
	stack := *m
	stack.Rows, stack.Columns, stack.blocks = m.values.Len()/m.blocks.columns, m.blocks.columns, nil
	return &stack
}

// HasBlocks tells whether m is a dense stack that InBlocks laid out.
func (m *Matrix) HasBlocks() bool { return m != nil && m.blocks != nil }

// Meets returns the rows of the right factor that row i of the block matrix m is multiplied by. The result is a view, as
// from Derived. It is nil if right is nil.
func (m *Matrix) Meets(i int, right *Matrix) *Matrix {
	if right == nil {
		return nil
	}
	offset := m.firstColumn(i) * right.Columns
	view := right.Derived(func(out []float64, start, stride int) { right.values.Floats(out, offset+start, stride) })
	view.Rows = m.blocks.columns
	return view
}

// Narrowed returns a view of a block matrix without the zeros around its blocks, for reading rows. It is nil if m is nil.
func (m *Matrix) Narrowed() *Matrix {
	if m == nil {
		return nil
	}
	narrowed, layout := *m, *m.blocks
	layout.isAlone = true
	narrowed.Columns, narrowed.blocks = layout.columns, &layout
	return &narrowed
}

// firstColumn is where the stored values of row i begin, in a matrix that is not sparse.
func (m *Matrix) firstColumn(i int) int {
	if m.blocks == nil || m.blocks.isAlone {
		return 0
	}
	return m.blocks.list[i/m.blocks.rows].Column * m.blocks.columns
}
