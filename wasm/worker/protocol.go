// Package worker is the core as a service: requests in, responses out.
//
// Every request carries its matrices, or handles to them, so a worker can be terminated at any moment and the request sent
// to a new one. A Session only caches.
// serve_js.go is the core's one border with JavaScript; the rest is plain Go.
package worker

import (
	"errors"
	"io"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/generate"
	"freivalds/wasm/race"
	"freivalds/wasm/read"
	"freivalds/wasm/refusal"
)

// Op names what a request asks for.
type Op string

// Requests from the page. Their matrices stay cached for the next request.
const (
	Describe Op = "describe" // Summaries
	Run      Op = "run"      // Summaries and a Report
	Open     Op = "open"     // the Report of one Product of a batch
	Inspect  Op = "inspect"  // the Working of one trial
	Export   Op = "export"   // the trials as CSV, in Text
	Examine  Op = "examine"  // a Study of D
	Repeat   Op = "repeat"   // Count Experiments
	Race     Op = "race"     // Laps, for up to Count milliseconds
)

// Requests from the JavaScript API. Each is answered in Response.Result.
const (
	Verify   Op = "verify"
	Read     Op = "read"
	Generate Op = "generate"
	Corners  Op = "corners"
)

// Request is one job.
type Request struct {
	Op       Op                 `json:"op"`
	Sources  [3]Source          `json:"sources"`
	Settings freivalds.Settings `json:"settings"`

	// All, in the JavaScript API, is one source in place of Sources. Members may say which of its parts are A, B and C.
	All     *Source  `json:"all,omitempty"`
	Members []string `json:"members,omitempty"`
	// Transposed names the parts of All that are read transposed, such as "B".
	Transposed string `json:"transposed,omitempty"`
	// Loose is the index in Sources, from 1, of a file that was opened alone. Describe and Run test whether it holds all
	// three matrices, and if so set Response.Whole.
	Loose int `json:"loose,omitempty"`

	// Product narrows the request to one product of a batch, counted from 1. It is 0 for the whole problem.
	Product int `json:"product,omitempty"`

	// Inspect runs X if given, else the vector of Trial, and shows rows from First.
	Trial int    `json:"trial,omitempty"`
	X     string `json:"x,omitempty"`
	First int    `json:"first,omitempty"`

	Look Look `json:"look,omitzero"`

	// Voice, if there is one, is the language and the notation of this answer and of later ones.
	Voice *Voice `json:"voice,omitempty"`

	Count int `json:"count,omitempty"`
	// Map makes Verify locate the wrong rows and columns, as Run always does.
	Map bool `json:"map,omitempty"`
	// Arguments are those of the command line, for Parse and Command.
	Arguments []string `json:"arguments,omitempty"`
	// Files are those whose links the command grades.
	Files []File `json:"files,omitempty"`
}

// Source is a matrix as the user gave it: the first of File, Recipe and Cells
// that is there, or else Text.
type Source struct {
	File    *File            `json:"file,omitempty"`
	Recipe  *generate.Recipe `json:"recipe,omitempty"`
	Cells   [][]string       `json:"cells,omitempty"`
	Text    string           `json:"text,omitempty"`
	Reading read.Options     `json:"reading,omitzero"`
	// Batch cuts the rows of Cells or of a typed array into the pages of a batch with these dimensions.
	Batch []int `json:"batch,omitempty"`
	// Real says that Cells includes JavaScript numbers with fractional values.
	Real bool `json:"real,omitempty"`
	// Texts lists, in row order from 0, which of those cells were given as strings, and so are taken exactly as written.
	Texts []int `json:"texts,omitempty"`

	// Guessed says that the source's role is a guess, so it may be swapped with other guessed sources.
	Guessed bool `json:"guessed,omitempty"`
	// A piece of a longer text has a Title, and may have Notes on how that was cut.
	Title string   `json:"title,omitempty"`
	Notes []string `json:"notes,omitempty"`
	// firstLine is where the piece starts in that text, or 0.
	firstLine int
}

// File is bytes that JavaScript holds.
type File struct {
	Name   string `json:"name"`
	Size   int64  `json:"size"`
	Handle int    `json:"handle,omitempty"` // 0 if the file is no longer at hand
	// A typed array has a Type, such as Float32Array, and a shape.
	Type    string `json:"type,omitempty"`
	Rows    int    `json:"rows,omitempty"`
	Columns int    `json:"columns,omitempty"`
}

// Response is the outcome of a request.
type Response struct {
	Error       *Failure           `json:"error,omitempty"`
	Summaries   []Summary          `json:"summaries,omitempty"`
	Report      *freivalds.Report  `json:"report,omitempty"`
	Working     *freivalds.Working `json:"working,omitempty"`
	Study       *Study             `json:"study,omitempty"`
	Experiments *Experiments       `json:"experiments,omitempty"`
	Laps        []race.Lap         `json:"laps,omitempty"`
	Looked      *Looked            `json:"looked,omitempty"`
	Text        string             `json:"text,omitempty"`
	// Whole is the three matrices that the Loose file holds, if it is a text that does.
	Whole *[3]Source `json:"whole,omitempty"`
	// Failed lists all the products of a batch that a Run found wrong or suspect, counted from 1.
	Failed []int `json:"failed,omitempty"`
	// Arithmetic is the one that the settings resolve to for these matrices.
	Arithmetic string `json:"arithmetic,omitempty"`
	Result     any    `json:"result,omitempty"`
	// Parts are passed to JavaScript as bytes, beside the JSON.
	Parts [][]byte `json:"-"`
	// Handle stands for Parts in the page, whose JavaScript keeps them as one file.
	Handle int `json:"handle,omitempty"`
}

// Failure is a refusal with its message written out.
type Failure struct {
	refusal.Error
	Message string `json:"message"`
	// Orders is non-nil if the refusal asks which matrix is which.
	Orders *[]Order `json:"orders,omitempty"`
}

// Failed is the Failure for an error, or nil for nil.
func Failed(err error) *Failure {
	if err == nil {
		return nil
	}
	e := refusal.From(err)
	failure := &Failure{Error: *e, Message: e.Error()}
	if asked, isQuestion := errors.AsType[question](err); isQuestion {
		failure.Orders = &asked.orders
	}
	return failure
}

// Progress is an update on a request that is still running.
type Progress struct {
	Stage    string  `json:"stage"`
	Fraction float64 `json:"fraction"`
	// Experiments and Laps are the results so far.
	Experiments *Experiments `json:"experiments,omitempty"`
	Laps        []race.Lap   `json:"laps,omitempty"`
	// Early is a Run's response without the causes and the map, which are still being looked for.
	Early *Response `json:"early,omitempty"`
	// Part is some of a Read's entries. It is passed to JavaScript as bytes, without the other fields.
	Part []byte `json:"-"`
}

// Link is the connection to the sender of a request.
type Link interface {
	Open(handle int) io.ReaderAt
	Tell(Progress)
}
