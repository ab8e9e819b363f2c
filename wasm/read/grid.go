package read

import (
	"freivalds/wasm/matrix"
	"freivalds/wasm/refusal"
)

// grid collects a dense matrix row by row, and sees that the rows are of one length.
type grid struct {
	room   matrix.Room
	style  style
	scale  int // a power of ten that multiplies every entry
	scaled bool
	offset int // columns skipped at the left, which messages still count

	values               matrix.Written
	rows, columns, inRow int
	firstLine            int
	scratch              []matrix.Short
}

// add appends an entry to the current row.
func (g *grid) add(line int, cell string) error {
	g.inRow++
	n, err := g.style.number(cell)
	if err != nil {
		return err.At(line, g.offset+g.inRow)
	}
	if g.scaled {
		n = scaledBy(n, g.scale)
	}
	if g.values.Len() >= g.room.Entries() {
		return g.room.Check(g.values.Len()+1, 1)
	}
	g.values.Append(n)
	return nil
}

// endRow closes the current row, if it has begun.
func (g *grid) endRow(line int) error {
	switch {
	case g.inRow == 0:
		return nil
	case g.rows == 0:
		g.columns, g.firstLine = g.inRow, line
	case g.inRow != g.columns:
		above := "the rows above have"
		if g.rows == 1 {
			above = "the row above has"
		}
		return refusal.New(refusal.Syntax, "this row has %s, but %s %d.",
			refusal.Count(g.inRow, "entry", "entries"), above, g.columns).At(line, 0)
	}
	g.rows++
	g.inRow = 0
	return nil
}

func (g *grid) addRow(line int, cells []string) error {
	for _, cell := range cells {
		if err := g.add(line, cell); err != nil {
			return err
		}
	}
	return g.endRow(line)
}

// addQuickly takes a line that is a row like those before it, and gives its length or 0.
func (g *grid) addQuickly(text string, separator byte) (length int) {
	if g.rows == 0 || g.scaled || g.values.Len()+g.columns > g.room.Entries() || g.style.point() == separator {
		return 0
	}
	if g.scratch, length = quickLine(g.scratch[:0], text, separator, g.style.point()); length == 0 || len(g.scratch) != g.columns {
		return 0
	}
	g.values.AppendShort(g.scratch)
	g.rows++
	return length
}

func (g *grid) matrix() (*matrix.Matrix, error) {
	if err := g.room.Check(g.rows, g.columns); err != nil {
		return nil, err
	}
	return matrix.New(g.rows, g.columns, g.values.Values(), matrix.Plain), nil
}
