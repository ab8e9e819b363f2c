package worker

import (
	"cmp"

	"freivalds/wasm/command"
	"freivalds/wasm/freivalds"
	"freivalds/wasm/generate"
	"freivalds/wasm/matrix"
	"freivalds/wasm/random"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
)

// answerAPI serves the JavaScript API, whose callers bring new matrices each time.
func (s *Session) answerAPI(request Request, response *Response) (err error) {
	defer s.release(func(int) bool { return true })
	notes, err := s.unpackRequest(&request)
	if err != nil {
		return err
	}
	switch request.Op {
	case Verify:
		var result verifyResult
		if result, err = s.verifyOut(request, notes); err == nil {
			response.Result, response.Parts = result, [][]byte{packedNumbers(result.Trials)}
		}
	case Repair:
		err = s.repairOut(request, response)
	case Read:
		err = s.readOut(request.Sources[0], response)
	case Generate:
		err = generateOut(request, response)
	case Corners:
		response.Result, err = s.corners(request)
	case Parse:
		response.Result, err = command.Parse(request.Arguments)
	case Command:
		response.Result, err = s.command(request)
	default:
		err = refusal.New(refusal.Internal, "the worker knows no request %s.", refusal.Quote(string(request.Op)))
	}
	if err != nil {
		response.Result = nil
	}
	return err
}

type verifyResult struct {
	*freivalds.Report
	Summary string   `json:"summary"`
	Notes   []string `json:"notes,omitempty"`
}

// verifyOut runs verify, and adds the readers' notes on what they skipped or chose, which a caller would otherwise never see.
func (s *Session) verifyOut(request Request, notes []string) (result verifyResult, err error) {
	if result.Report, err = s.verify(request); err != nil {
		return result, err
	}
	result.Notes = notes
	result.Summary = s.inWords(result.Report, request.Settings).Summary()
	for which, name := range freivalds.Names {
		for _, note := range s.slots[which].result.Notes {
			result.Notes = append(result.Notes, name+": "+note)
		}
	}
	return result, nil
}

// packedNumbers packs each trial's Numbers as float64s: the length of each vector, then its entries. JavaScript formats
// them as FormatFloat would, and several times as fast.
func packedNumbers(trials []freivalds.Trial) []byte {
	var packed []float64
	for _, trial := range trials {
		for _, vector := range cmp.Or(trial.Numbers, new([4][]float64)) {
			packed = append(append(packed, float64(len(vector))), vector...)
		}
	}
	return read.Bytes(packed)
}

// maxListed is the most entries that read gives back.
const maxListed = 1 << 20

type readResult struct {
	Rows    int           `json:"rows"`
	Columns int           `json:"columns"`
	Batch   []int         `json:"batch,omitempty"`
	Notes   []string      `json:"notes"`
	Choices []read.Choice `json:"choices,omitempty"`
	Members []string      `json:"members,omitempty"`
}

// readOut sends the entries a few rows at a time, with spaces within rows and line breaks between them, so that JavaScript
// can split one part while the next is written.
func (s *Session) readOut(source Source, response *Response) error {
	result, err := s.read(source, "", 0)
	if err != nil {
		return err
	}
	m := result.Matrix
	s.slots[0].result = result
	response.Result = readResult{m.Rows, m.Columns, m.Batch, append([]string{}, result.Notes...), result.Choices, result.Members}
	m = m.Stacked()
	if m.Rows*m.Columns > maxListed || s.link == nil {
		return nil
	}
	var text []byte
	for i := range m.Rows {
		text = m.AppendRow(text, i)
		if text[len(text)-1] = '\n'; len(text) > 1<<18 || i == m.Rows-1 {
			s.link.Tell(Progress{Part: text[:len(text)-1]})
			text = text[:0]
		}
	}
	return nil
}

// generateOut gives A, B and C as the bytes of typed arrays.
func generateOut(request Request, response *Response) error {
	var recipe generate.Recipe
	if given := request.Sources[0].Recipe; given != nil {
		recipe = *given
	}
	recipe.Seed = cmp.Or(recipe.Seed, random.FreshSeed())
	a, b, c, err := generate.Problem(recipe, nil)
	if err != nil {
		return err
	}
	var shapes []File
	for _, m := range []*matrix.Matrix{a, b, c} {
		shape := File{Rows: m.Rows, Columns: m.Columns}
		switch values := m.Values().(type) {
		case matrix.Slice[int32]:
			shape.Type, response.Parts = "Int32Array", append(response.Parts, read.Bytes(values))
		case matrix.Slice[int64]:
			shape.Type, response.Parts = "BigInt64Array", append(response.Parts, read.Bytes(values))
		}
		shapes = append(shapes, shape)
	}
	response.Result = shapes
	return nil
}

// readBatch reads a source whose rows are those of several matrices.
func (s *Session) readBatch(source Source, name string, room matrix.Room) (read.Result, error) {
	batch, transpose := source.Batch, source.Reading.Transpose
	source.Batch, source.Reading.Transpose = nil, false
	result, err := s.read(source, name, room)
	if err != nil {
		return result, err
	}
	pages := result.Matrix.AsBatch(batch)
	if err := pages.Err(); err != nil {
		return read.Result{}, err
	}
	if transpose {
		pages = pages.InMemory().Transposed()
	}
	result.Matrix = pages
	return result, nil
}
