package read

import (
	"encoding/json"
	"slices"

	"freivalds/wasm/matrix"
	"freivalds/wasm/read/internal/arrays"
	"freivalds/wasm/read/internal/job"
	"freivalds/wasm/refusal"
	"freivalds/wasm/say"
)

// Options settle what a file leaves open. Each empty one is worked out. docs/formats.md lists them.
type Options job.OptionsWith[Spares]

func (o Options) forJob() job.Options {
	return job.WithSpares(job.OptionsWith[Spares](o), (*job.Spares)(o.Spares))
}

func optionsOf(o job.Options) Options { return Options(job.WithSpares(o, (*Spares)(o.Spares))) }

// Spares is the memory of matrices that are no longer in use, for the next ones to take. A nil Spares holds none.
type Spares job.Spares

// Keep takes the memory of a matrix, which nothing may use afterwards.
func (s *Spares) Keep(m *matrix.Matrix) { (*job.Spares)(s).Keep(m) }

// Drop gives all that memory back to the collector.
func (s *Spares) Drop() { (*job.Spares)(s).Drop() }

// Choice is another way to read the same input.
type Choice struct {
	Label   string  `json:"label"`
	Options Options `json:"options"`
}

// Result is a matrix and the account of how it was read. A refusal may come
// with a Result too, whose Choices or Members are ways out.
type Result struct {
	Matrix  *matrix.Matrix `json:"-"`
	Format  string         `json:"format,omitempty"`
	Notes   []string       `json:"notes,omitempty"`
	Choices []Choice       `json:"choices,omitempty"`
	Members []string       `json:"members,omitempty"` // all arrays or sheets, if there are several
	Taken   string         `json:"taken,omitempty"`   // the one that was read for want of a Member
	// Others are the other shapes that the input allows, among which the other inputs may decide.
	Others []Reading `json:"-"`
	// Certain are the ways that this reading took already, as the input left no doubt.
	Certain Way `json:"-"`

	ofJob job.Result
}

func resultOf(r job.Result) Result {
	result := Result{r.Matrix, r.Format, r.Notes, nil, r.Members, r.Taken, r.Others, r.Certain, r}
	for _, choice := range r.Choices {
		result.Choices = append(result.Choices, Choice{choice.Label, optionsOf(choice.Options)})
	}
	return result
}

// run does one reading.
func run(options Options, read func(*job.Reader) (*matrix.Matrix, error)) (Result, error) {
	ofJob, err := job.Run(options.forJob(), read)
	result := resultOf(ofJob)
	if err == nil || len(result.Choices) == 0 {
		return result, err
	}
	refused := refusal.From(err)
	for _, choice := range result.Choices {
		encoded, _ := json.Marshal(choice.Options) // strings and booleans always encode
		refused.Offer(refusal.Choice{Label: choice.Label, Options: encoded})
	}
	return result, refused
}

// ChoicesOf gives the readings that a refusal offers, whether it came from a reader or out of JSON.
func ChoicesOf(err error) (choices []Choice) {
	if err == nil {
		return nil
	}
	for _, offered := range refusal.From(err).Offered() {
		choice := Choice{Label: offered.Label}
		if json.Unmarshal(offered.Options, &choice.Options) == nil {
			choices = append(choices, choice)
		}
	}
	return choices
}

// As is the result under one of its Others. It says what was taken, and offers the rest.
// The two results may share their entries.
func (r Result) As(reading Reading) Result {
	if reading.Way != Pages {
		return resultOf(r.ofJob.As(reading))
	}
	r.Matrix, r.Others = r.Matrix.RowsAsPages(reading.Rows, reading.Columns), nil
	r.Notes = append(slices.Clone(r.Notes), say.Text("Each row was read as the result of one product, as NumPy gives a product of a batch and a vector."))
	return r
}

// OptionsFor gives the options under which the input is read in one of its other ways at once.
func (r Result) OptionsFor(reading Reading) Options { return optionsOf(r.ofJob.OptionsFor(reading)) }

type (
	// Reading is another shape that an input allows.
	Reading = job.Reading
	// Way is a set of ways in which a Reading departs from the plain one.
	Way = job.Way
)

// The ways to read an input that only the shapes of the other inputs can decide about.
const (
	SizeLine = job.SizeLine
	Header   = job.Header
	Index    = job.Index
	Vector   = job.Vector
	Folded   = job.Folded
	Pages    = job.Pages
)

// Types are the values of Options.Type.
var Types = job.Types

// TypeOf is the Options.Type under which m.Cells() are read as m again.
func TypeOf(m *matrix.Matrix) string { return job.TypeOf(m) }

// WithNumbers takes the decimals at some indices of m's values for JavaScript's
// numbers, and leaves those that were given as text as they are written.
func WithNumbers(m *matrix.Matrix, isNumber func(index int) bool) *matrix.Matrix {
	return job.WithNumbers(m, isNumber)
}

// Bytes is the memory of a slice of machine numbers.
func Bytes[T any](numbers []T) []byte { return job.Bytes(numbers) }

// RawTypes are the values of Options.Type for a raw dump, which needs a Shape such as 64x128 as well.
var RawTypes = job.RawTypes

// BytesOfRawType is the size of one number of such a type.
func BytesOfRawType(name string) int { return arrays.BytesOfRawType(name) }
