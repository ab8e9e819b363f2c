package worker

import (
	"freivalds/wasm/freivalds"
	"freivalds/wasm/internal/mend"
	"freivalds/wasm/internal/write"
	"freivalds/wasm/read"
	"freivalds/wasm/say"
)

// Requests from the page to examine and fix C. Each is answered in Response.Looked.
const (
	Window Op = "window" // the Cells around Look's place
	Survey Op = "survey" // the Extent of the errors, and their List if that is quick or Look insists
	Mend   Op = "mend"   // the List, and the fixed C as a Source; a file's bytes are in Parts
	Write  Op = "write"  // C as a file of Look's Format, in Parts
)

// Repair is the JavaScript API's Mend.
const Repair Op = "repair"

// The size of a Window: two of them fit side by side on a laptop.
const (
	WindowRows    = 7
	WindowColumns = 5
)

// Look holds the parameters of those requests, apart from the problem.
type Look struct {
	// Row and Column count from 1. Snap moves them to wrong lines close by.
	Row    int  `json:"row,omitempty"`
	Column int  `json:"column,omitempty"`
	Snap   bool `json:"snap,omitempty"`

	Insist bool   `json:"insist,omitempty"`
	Format Format `json:"format,omitempty"`
}

// Aliases that let the page name the parts of an answer.
type (
	// Entry is an entry of C beside that of AB.
	Entry = mend.Entry
	// Cell is an Entry with a flag that says whether it is wrong.
	Cell = mend.Cell
	// Extent is how much would be recomputed to list or fix the wrong entries.
	Extent = mend.Extent
	// List is the wrong entries.
	List = mend.List
	// Format is a kind of file, named by its ending.
	Format = write.Format
)

// Looked is the answer to one of those requests.
type Looked struct {
	// Row and Column are the place that Cells surround.
	Row    int      `json:"row,omitempty"`
	Column int      `json:"column,omitempty"`
	Cells  [][]Cell `json:"cells,omitempty"`

	Extent *Extent `json:"extent,omitempty"`
	List   *List   `json:"list,omitempty"`

	Source Source `json:"source,omitzero"`
	// Formats are those in which the fixed C can be written.
	Formats []Format `json:"formats,omitempty"`
}

// quickMultiplications is the most that a Survey does without Look.Insist. That covers two whole rows at n = 4096.
const quickMultiplications = 1 << 25

func (s *Session) look(request Request, response *Response) error {
	checked, err := s.checked(request)
	if err != nil {
		return err
	}
	looked, claimed := &Looked{}, checked.Problem[freivalds.C]
	switch asked := request.Look; request.Op {
	case Window:
		row := max(1, min(asked.Row, claimed.Rows)) - 1
		column := max(1, min(asked.Column, claimed.Columns)) - 1
		if asked.Snap {
			row, column = checked.Snapped(row, column)
		}
		looked.Row, looked.Column = row+1, column+1
		looked.Cells, err = checked.Window(row, column, WindowRows, WindowColumns)
	case Survey:
		looked.Extent = new(checked.Extent())
		if asked.Insist || looked.Extent.Multiplications <= quickMultiplications {
			looked.List, err = checked.List(s.meter(say.Text("Recomputing entries")))
		}
	case Mend:
		response.Parts, err = s.mendInto(looked, checked, request)
	case Write:
		response.Parts = make([][]byte, 1)
		response.Parts[0], err = write.File(claimed.InMemory(), asked.Format)
	}
	if err == nil {
		response.Looked = looked
	}
	return err
}

// checked returns the completed check for a request. It runs the check again only if the session no longer holds it.
func (s *Session) checked(request Request) (mend.Checked, error) {
	problem, _, err := s.problem(request)
	if err == nil && (s.check == nil || s.report == nil || s.settings != request.Settings) {
		_, err = s.verdict(request)
	}
	return mend.Checked{Problem: problem, Check: s.check, Report: s.report}, err
}

func (s *Session) mended(checked mend.Checked, request Request) (*mend.Result, error) {
	options, err := request.Settings.Options()
	if err != nil {
		return nil, err
	}
	options.Meter = s.meter(say.Text("Fixing"))
	checked.Problem[freivalds.C] = checked.Problem[freivalds.C].InMemory()
	return mend.Mend(checked, options)
}

// mendInto gives a small C as cells, which can be edited and put in a link, and any other as a file.
func (s *Session) mendInto(looked *Looked, checked mend.Checked, request Request) (parts [][]byte, err error) {
	result, err := s.mended(checked, request)
	if err != nil {
		return nil, err
	}
	c := result.C
	looked.List, looked.Formats = &result.List, write.Formats(c)
	if c.Rows*c.Columns <= MaxCells && !c.Sparse() && c.Batch == nil {
		looked.Source = Source{Cells: c.Cells(), Reading: read.Options{Type: read.TypeOf(c)}}
		return nil, nil
	}
	content, format, reading := write.Faithful(c)
	looked.Source = Source{File: &File{Name: MendedName(format), Size: int64(len(content))}, Reading: reading}
	return [][]byte{content}, nil
}

// MendedName is the name of a fixed C's file.
func MendedName(format Format) string { return "C-mended." + string(format) }

// repairResult describes the fixed C, whose bytes are the response's part: a typed array, or else a file.
type repairResult struct {
	*mend.Result
	File    File         `json:"file"`
	Reading read.Options `json:"reading"`
}

func (s *Session) repairOut(request Request, response *Response) error {
	checked, err := s.checked(request)
	if err = s.doubtOrder(request, checked.Report, err); err != nil {
		return err
	}
	mended, err := s.mended(checked, request)
	if err != nil {
		return err
	}
	content, arrayType := write.Typed(mended.C)
	result := repairResult{Result: mended, File: File{Type: arrayType, Rows: mended.C.Rows, Columns: mended.C.Columns}}
	if arrayType == "" {
		var format Format
		content, format, result.Reading = write.Faithful(mended.C)
		result.File.Name = MendedName(format)
	}
	response.Result, response.Parts = result, [][]byte{content}
	return nil
}
