package worker

import (
	"math"
	"reflect"
	"runtime"
	"runtime/debug"
	"slices"
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/generate"
	"freivalds/wasm/internal/settle"
	"freivalds/wasm/matrix"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// slot holds one of A, B and C: its source, and the result of reading it.
type slot struct {
	source  *Source
	plain   read.Result  // the source's default reading
	reading read.Reading // another reading that makes the three shapes fit, if one is needed
	result  read.Result
	err     error
	summary *Summary
}

// parts are the matrix's real part and its imaginary one, as far as it has them.
func (s *slot) parts() (parts []*matrix.Matrix) {
	for part := s.result.Matrix; part != nil; part = part.Imaginary {
		parts = append(parts, part)
	}
	return parts
}

// stored counts the numbers that are held, of which a complex entry has two.
func (s *slot) stored() (count int) {
	for _, part := range s.parts() {
		if !part.Streamed() {
			count += part.Values().Len()
		}
	}
	return count
}

// load reads the sources that have changed. It returns the error of the first matrix that has one.
func (s *Session) load(sources [3]Source) (problem freivalds.Problem, err error) {
	s.release(func(which int) bool {
		held := s.slots[which]
		return held.err != nil || !reflect.DeepEqual(held.source, &sources[which])
	})
	for which := range sources {
		if s.slots[which].source == nil {
			s.fill(which, &sources)
		}
	}
	s.settleShapes()
	for which, held := range s.slots {
		problem[which] = held.result.Matrix
		if err == nil {
			err = held.err
		}
	}
	s.pace()
	return problem, err
}

// settleShapes chooses the three readings together. A change to one source can change
// how the others are read, and those are then laid out anew, but not parsed again.
func (s *Session) settleShapes() {
	readings := settle.Readings([3]read.Result{s.slots[0].plain, s.slots[1].plain, s.slots[2].plain})
	for which, reading := range readings {
		held := &s.slots[which]
		if reading == held.reading {
			continue
		}
		held.reading, held.result, held.summary = reading, held.plain, nil
		s.forgetCheck()
		if reading.Way != 0 {
			held.result = held.plain.As(reading)
		}
	}
}

// release drops the stale matrices. WebAssembly memory never shrinks, so large ones are kept as spares or collected at
// once, so that the next matrices reuse their memory.
func (s *Session) release(stale func(which int) bool) {
	freed, wasStreaming := 0, s.isStreaming()
	for which := range s.slots {
		if stale(which) {
			for _, part := range s.slots[which].parts() {
				s.spares.Keep(part)
			}
			freed += s.slots[which].stored()
			s.slots[which] = slot{}
			s.forgetCheck()
		}
	}
	// A streamed matrix stores no entries, but its caches are as large.
	if freed > manyEntries || wasStreaming && !s.isStreaming() {
		runtime.GC()
	}
}

const manyEntries = 1 << 18

func (s *Session) stored() int {
	return s.slots[0].stored() + s.slots[1].stored() + s.slots[2].stored()
}

func (s *Session) isStreaming() bool {
	return slices.ContainsFunc(s.slots[:], func(held slot) bool { return held.result.Matrix != nil && held.result.Matrix.Streamed() })
}

// tidy collects a request's garbage when the matrices are large, so that the next request reuses the same memory. The
// first time, it also grows the heap a little, as the next request may not fit into exactly the same gaps.
func (s *Session) tidy() {
	if s.stored() <= 16*manyEntries && (s.isCommand || !s.isStreaming()) {
		return
	}
	if !s.hasSlack {
		s.hasSlack = true
		runtime.KeepAlive(make([]byte, 24<<20))
	}
	runtime.GC()
}

// pace tunes the collector to keep garbage to about 64 MB. By default, Go would let it grow to the size of the matrices.
func (s *Session) pace() {
	const entriesIn64MB = 8 << 20
	if percent := min(100, 100*entriesIn64MB/(s.stored()+1)); percent != s.percent {
		s.percent = percent
		debug.SetGCPercent(percent)
	}
}

func (s *Session) fill(which int, sources *[3]Source) {
	source := &sources[which]
	if source.File == nil && source.Recipe != nil {
		s.spares.Drop()
		a, b, c, err := generate.Problem(*source.Recipe, s.meter(say.Text("Generating and multiplying")))
		for other, m := range []*matrix.Matrix{a, b, c} {
			if reflect.DeepEqual(sources[other].Recipe, source.Recipe) {
				s.slots[other] = slot{source: &sources[other], plain: read.Result{Matrix: m}, result: read.Result{Matrix: m}, err: err}
			}
		}
		return
	}
	result, err := s.read(*source, freivalds.Names[which], matrix.RoomAfter(s.stored()))
	if err != nil {
		refused := refusal.From(err).In(freivalds.Names[which])
		if refused.Line > 0 && !refused.InGrid && source.firstLine > 0 {
			refused.Line += source.firstLine - 1
		}
		err = refused
	}
	s.slots[which] = slot{source: source, plain: result, result: result, err: err}
}

func (s *Session) read(source Source, name string, room matrix.Room) (read.Result, error) {
	if source.Batch != nil {
		return s.readBatch(source, name, room)
	}
	options := source.Reading
	options.Name, options.Room, options.Meter = name, room, s.meter(strings.TrimSpace(say.Text("Reading %s", say.Symbols(name))))
	options.Spares, options.StreamAbove = &s.spares, s.streamAbove(source.File)
	switch file := source.File; {
	case file != nil && file.Handle == 0:
		return read.Result{}, refusal.New(refusal.Unsupported, "open %s again. A page cannot keep a large file.", refusal.Quote(file.Name))
	case file != nil && file.Type != "":
		return read.Typed(linkedFile{s, file.Handle}, file.Size, file.Type, file.Rows, file.Columns, options)
	case file != nil:
		return read.File(linkedFile{s, file.Handle}, file.Size, options)
	case source.Cells != nil:
		result, err := read.Cells(source.Cells, options)
		if err == nil && source.Real {
			result.Matrix = read.WithNumbers(result.Matrix, func(index int) bool {
				_, isText := slices.BinarySearch(source.Texts, index)
				return !isText
			})
		}
		return result, err
	}
	return read.Text(source.Text, options)
}

// ownVector reads an x that the user typed, such as "1 0 1", "(1, 0, 1)" or "101".
func ownVector(text string, length int) (*matrix.Vectors, error) {
	entries := strings.FieldsFunc(text, func(c rune) bool { return strings.ContainsRune(" \t\n,;()[]", c) })
	if len(entries) == 1 && length > 1 && strings.Trim(entries[0], "01") == "" {
		entries = strings.Split(entries[0], "")
	}
	if len(entries) != length {
		return nil, refusal.New(refusal.Shape, "$x$ has %s, but needs %d: one for each column of $B$.", say.Entries(len(entries)), length)
	}
	x := matrix.NewVectors(length, 1)
	for j, entry := range entries {
		v, err := read.Number(entry)
		if err == nil {
			x.Floats[j], _ = v.Float64()
		}
		if err != nil || !v.IsInt() || math.Abs(x.Floats[j]) > freivalds.WideRange {
			return nil, refusal.New(refusal.Syntax, "entry %d of $x$ is %s, but must be a whole number within ±1,048,576.", j+1, refusal.Quote(entry))
		}
	}
	return x, nil
}
