package matrix

// Random access to a stream. A few values of a line cost a small read, but a column costs a whole pass. So many columns
// are gathered in one pass, and both blocks and columns are cached.

import (
	"slices"
	"sort"
	"sync"
)

const (
	// blockEntries is the smallest read. Reading 16 KiB of float32 takes no longer than the overhead of the call.
	blockEntries = 1 << 12
	// cachedBlocks hold a sample of 128 scattered values, with room to spare.
	cachedBlocks = 256
	// gatheredEntries hold the 32 columns that accuracy is measured on, for sides up to 2^16.
	gatheredEntries = 1 << 21
	// neighbours is how many extra columns are gathered on each side of a column, as a viewer is likely to need them next.
	neighbours = 8
)

// cache holds what a stream has read recently.
type cache[T Machine] struct {
	lock    sync.Mutex
	blocks  map[int]Slice[T] // by their first index
	memory  Slice[T]         // backs the blocks
	columns map[int]Slice[T] // each has the values at one place of all lines

	// These distinguish sequential reads, along the lines or down a column, from scattered reads.
	lastMiss, lastEnd, lastBlocks, linesWalked int
}

// visit passes count values, stride apart, to take in runs. done is the number of values before the run.
func (s *stream[T]) visit(start, stride, count int, take func(done int, run Slice[T])) {
	if stride == s.Width && stride > 1 && count > neighbours {
		take(0, s.column(start % s.Width)[start/s.Width:][:count])
		return
	}
	for done := 0; done < count; {
		run := s.from(start+done*stride, stride == 1 && count > 1)
		if stride != 1 {
			run = run[:1]
		}
		run = run[:min(len(run), count-done)]
		take(done, run)
		done += len(run)
	}
}

// from returns a slice that starts with the value at an index. If isRun is set, it is read as a block, with the values after it.
func (s *stream[T]) from(index int, isRun bool) Slice[T] {
	first := index - index%blockEntries
	if block, held := s.blocks[first]; held {
		return block[index-first:]
	}
	s.linesWalked++
	if index != s.lastMiss+s.Width {
		s.linesWalked = 0
	}
	s.lastMiss = index
	if _, held := s.columns[index%s.Width]; !isRun && (held || s.linesWalked > neighbours) {
		return s.column(index % s.Width)[index/s.Width:][:1]
	}
	s.readBlocks(first)
	return s.blocks[first][index-first:]
}

// readBlocks reads the block that begins at an index. During sequential reads, it doubles the number of blocks each time.
func (s *stream[T]) readBlocks(first int) {
	blocks := 1
	if first == s.lastEnd {
		blocks = max(1, min(2*s.lastBlocks, chunkEntries/blockEntries))
	}
	size := min(blocks*blockEntries, s.Count-first)
	if s.memory == nil {
		s.blocks, s.memory = map[int]Slice[T]{}, make(Slice[T], 0, cachedBlocks*blockEntries)
	}
	if len(s.memory)+size > cap(s.memory) {
		clear(s.blocks)
		s.memory = s.memory[:0]
	}
	fresh := s.memory[len(s.memory):][:size]
	s.fill(fresh, first)
	s.memory = s.memory[:len(s.memory)+size]
	for at := 0; at < size; at += blockEntries {
		s.blocks[first+at] = fresh[at:min(at+blockEntries, size)]
	}
	s.lastEnd, s.lastBlocks = first+size, blocks
}

func (s *stream[T]) column(place int) Slice[T] {
	if _, held := s.columns[place]; !held {
		s.gatherLocked([]int{place})
	}
	return s.columns[place]
}

// gather reads some columns in one pass: as many of them as the cache holds, from the first on.
func (s *stream[T]) gather(places []int) {
	s.lock.Lock()
	defer s.lock.Unlock()
	s.gatherLocked(places)
}

func (s *stream[T]) gatherLocked(places []int) {
	lines := s.Count / s.Width
	room := max(1, gatheredEntries/lines)
	if len(places) == 0 || s.columns[places[0]] != nil && !slices.ContainsFunc(places[:min(len(places), room)], func(place int) bool { return s.columns[place] == nil }) {
		return
	}
	wanted := slices.Clone(places)
	for step := 1; step <= neighbours; step++ {
		wanted = append(wanted, min(places[0]+step, s.Width-1), max(places[0]-step, 0))
	}
	fresh := map[int]Slice[T]{}
	for _, place := range wanted {
		if fresh[place] == nil && len(fresh) < room {
			fresh[place] = make(Slice[T], lines)
		}
	}

	size := s.chunkSize()
	shareOut(s.chunks(), cores(), nil, func() func(int) {
		readChunk := s.chunkReader()
		return func(k int) {
			chunk, firstLine := readChunk(k*size), k*size/s.Width
			for place, column := range fresh {
				for line := range len(chunk) / s.Width {
					column[firstLine+line] = chunk[line*s.Width+place]
				}
			}
		}
	})
	for place, column := range s.columns {
		if fresh[place] == nil && len(fresh) < room {
			fresh[place] = column
		}
	}
	s.columns = fresh
}

// pickAt lists the values at some indices, and reads no part of the file twice.
func (s *stream[T]) pickAt(indices []int) Values {
	if len(indices) >= s.Count {
		whole := s.section(0, 1, s.Count).(Slice[T])
		values := make(Slice[T], len(indices))
		for k, index := range indices {
			values[k] = whole[index]
		}
		return values
	}
	values, size := make(Slice[T], len(indices)), s.chunkSize()
	readChunk, first := s.chunkReader(), -1
	var chunk Slice[T]
	for _, k := range inFileOrder(indices) {
		if wanted := indices[k] - indices[k]%size; wanted != first {
			first, chunk = wanted, readChunk(wanted)
		}
		values[k] = chunk[indices[k]-first]
	}
	return values
}

// inFileOrder returns the positions in indices, sorted by the index that each holds.
func inFileOrder(indices []int) []int {
	places := make([]int, len(indices))
	for k := range places {
		places[k] = k
	}
	sort.Slice(places, func(i, j int) bool { return indices[places[i]] < indices[places[j]] })
	return places
}
