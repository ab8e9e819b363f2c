package kernel

import "unsafe"

// A tile multiplies some columns of four rows, which start at a and lie apart bytes apart, by a
// strip. It adds to the sums of one row after another. A strip of three registers has twelve
// of sums, three of x and one for the row's entry, which are all that the processor has.
type tile func(sums, a, x pointer, apart, columns int)

// A strip holds a few vectors side by side, so that each entry of a row meets them all in one read.
type strip[T float64 | int32] struct {
	first, count int // which vectors
	width        int // the count, rounded up to whole registers
	across       []T // entry j of its vector t is at j*width+t
	sums         []T // those of a panel, in the same order
	multiply     tile
}

// blockColumns of a strip take 24 KiB. They stay in the first-level cache while all rows of a panel meet them.
const blockColumns = 256

// tiled multiplies by one strip after another, so a panel reads x once, in the order in which it is stored.
func tiled[T float64 | int32](x []T, length int, byThree, byTwo tile) Product[T] {
	var strips []strip[T]
	return func(out []float64, stride int, panel []T) {
		if strips == nil { // where buckets take every panel, they are never needed
			strips = inStrips(x, length, byThree, byTwo)
		}
		for top := 0; top*length < len(panel); top += PanelRows {
			rows := panel[top*length : min(len(panel), (top+PanelRows)*length)]
			for k := range strips {
				strips[k].times(out[top:], stride, rows, length)
			}
		}
	}
}

func inStrips[T float64 | int32](x []T, length int, byThree, byTwo tile) (strips []strip[T]) {
	lanes, count := vectorBytes/int(unsafe.Sizeof(x[0])), len(x)/length
	for first := 0; first < count; {
		s := strip[T]{first: first, width: 3 * lanes, multiply: byThree}
		if count-first <= 2*lanes {
			s.width, s.multiply = 2*lanes, byTwo
		}
		s.count = min(s.width, count-first)
		s.across, s.sums = make([]T, length*s.width), make([]T, PanelRows*s.width)
		for left := 0; left < length; left += blockColumns {
			block := s.across[left*s.width:]
			for t := range s.count {
				vector := x[(first+t)*length:][:length]
				for j, v := range vector[left:min(left+blockColumns, length)] {
					block[j*s.width+t] = v
				}
			}
		}
		strips, first = append(strips, s), first+s.count
	}
	return strips
}

// times is a Product for at most PanelRows rows.
func (s *strip[T]) times(out []float64, stride int, panel []T, length int) {
	rows, rowBytes := len(panel)/length, length*int(unsafe.Sizeof(panel[0]))
	inTiles := rows &^ (tileRows - 1)
	clear(s.sums)
	for left := 0; left < length; left += blockColumns {
		x, columns := start(s.across[left*s.width:]), min(blockColumns, length-left)
		for i := 0; i < inTiles; i += tileRows {
			s.multiply(start(s.sums[i*s.width:]), start(panel[i*length+left:]), x, rowBytes, columns)
		}
	}
	s.addTo(out, stride, inTiles)
	// A row that is left over fills a tile by itself, four times over.
	for i := inTiles; i < rows; i++ {
		clear(s.sums)
		s.multiply(start(s.sums), start(panel[i*length:]), start(s.across), 0, length)
		s.addTo(out[i:], stride, 1)
	}
}

func (s *strip[T]) addTo(out []float64, stride, rows int) {
	for t := range s.count {
		to := out[(s.first+t)*stride:][:rows]
		for i := range to {
			to[i] += float64(s.sums[i*s.width+t])
		}
	}
}
