package job

import (
	"runtime"
	"slices"
	"unsafe"

	"freivalds/wasm/matrix"
)

// Spares holds the memory of matrices that are no longer in use. WebAssembly memory never shrinks, and a gap that the
// collector leaves may be slightly too small for the same file again, so the blocks themselves are reused. A nil Spares
// holds none.
type Spares struct{ blocks [][]byte }

// leastSpare is the size of the smallest block that is worth keeping.
const leastSpare = 1 << 20

// Keep takes the memory of a matrix, which nothing may use afterwards.
func (s *Spares) Keep(m *matrix.Matrix) {
	var block []byte
	switch values := m.Values().(type) {
	case matrix.Slice[float64]:
		block = Bytes(values)
	case matrix.Slice[float32]:
		block = Bytes(values)
	case matrix.Slice[int64]:
		block = Bytes(values)
	case matrix.Slice[uint64]:
		block = Bytes(values)
	case matrix.Slice[int32]:
		block = Bytes(values)
	}
	if len(block) >= leastSpare {
		// The next problem has only three matrices, so keep at most three blocks.
		s.blocks = append(s.blocks, block)
		s.blocks = slices.Delete(s.blocks, 0, max(0, len(s.blocks)-3))
	}
}

// Drop gives all blocks back to the collector.
func (s *Spares) Drop() {
	if s != nil && len(s.blocks) > 0 {
		s.blocks = nil
		runtime.GC()
	}
}

// Take returns a slice of count values, which may not be zeroed.
func Take[T matrix.Machine | byte](s *Spares, count int) []T {
	size := count * int(unsafe.Sizeof(T(0)))
	if s != nil && size >= leastSpare {
		if k := slices.IndexFunc(s.blocks, func(block []byte) bool { return len(block) == size }); k >= 0 {
			block := s.blocks[k]
			s.blocks = slices.Delete(s.blocks, k, k+1)
			return unsafe.Slice((*T)(unsafe.Pointer(&block[0])), count)
		}
		s.Drop()
	}
	return make([]T, count)
}
