package matrix

// A large product is cut into bands of rows or columns, and the cores take one band after another. The bands depend only
// on the shape, so no result depends on the number of cores.

import (
	"runtime"
	"sync"
	"sync/atomic"

	"freivalds/wasm/kernel"
	"freivalds/wasm/progress"
)

// bandEntries is the minimum size of a band: a tenth of a millisecond of work, against microseconds to hand it to a core.
const bandEntries = 1 << 18

func cores() int { return runtime.GOMAXPROCS(0) }

// linesHolding returns how many lines of a length hold at least so many entries: a power of two, and a multiple of
// kernel.PanelRows.
func linesHolding(entries, length int) int {
	lines := kernel.PanelRows
	for lines*length < entries {
		lines *= 2
	}
	return lines
}

// coresFor is how many cores may read m at once. Views that compute their values may have state, and get one.
func (m *Matrix) coresFor() int {
	switch m.values.(type) {
	case joiner, streamed:
		return cores()
	}
	return 1
}

// shareOut runs tasks 0 to count−1 on at most so many goroutines. Each goroutine calls prepare once, to get the function
// that runs a task. Only the caller's goroutine reports to the meter, and any panic is raised again there.
func shareOut(count, goroutines int, meter progress.Meter, prepare func() func(task int)) {
	var next atomic.Int64
	var caught atomic.Pointer[any]
	work := func(meter progress.Meter) {
		do := prepare()
		for task := int(next.Add(1)) - 1; task < count; task = int(next.Add(1)) - 1 {
			do(task)
			meter.Report(task+1, count)
		}
	}
	if min(count, goroutines) <= 1 {
		work(meter)
		return
	}
	guarded := func(meter progress.Meter) {
		defer func() {
			if cause := recover(); cause != nil {
				caught.Store(&cause)
				next.Store(int64(count))
			}
		}()
		work(meter)
	}
	var others sync.WaitGroup
	for range min(count, goroutines) - 1 {
		others.Go(func() { guarded(nil) })
	}
	guarded(meter)
	others.Wait()
	if cause := caught.Load(); cause != nil {
		panic(*cause)
	}
}

// turns lets tasks that run at once finish in order.
type turns struct {
	changed *sync.Cond
	next    int
}

func newTurns() *turns { return &turns{changed: sync.NewCond(new(sync.Mutex))} }

// take waits until all earlier tasks have had their turn, and then finishes this one.
func (t *turns) take(task int, finish func()) {
	t.changed.L.Lock()
	defer t.changed.L.Unlock()
	for t.next != task {
		t.changed.Wait()
	}
	finish()
	t.next++
	t.changed.Broadcast()
}
