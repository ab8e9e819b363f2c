package figure

import (
	"strconv"

	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

// Tiles gives every corner a tile of the same area. The upper row has a 0 in
// bit Axis, counted from 0, and the lower row has the same corners with a 1.
type Tiles struct {
	Dimension, Axis int
	Description     string
	Groups          []TileGroup
	// Value is the number that a corner gives.
	Value func(geometry.Corner) (text string, isZero bool)
	Lit   geometry.Corner
}

// TileGroup is a run of columns, each named by its upper corner, with a title above and a total below.
type TileGroup struct {
	Title, Total string
	Columns      []geometry.Corner
}

const (
	tilesWidth, tilesHeight = 360.0, 214.0
	tilesLeft, tilesTop     = 50.0, 28.0
	tileHeight, groupGap    = 78.0, 14.0
	// digitWidth is that of a digit of the style sheet's 14 px text, rounded up.
	digitWidth = 9.0
)

// SVG draws the tiles.
func (t Tiles) SVG() string {
	var m markup
	m.picture("tiles", tilesWidth, tilesHeight, t.Description)
	for bit := range 2 {
		middle := tilesTop + (float64(bit)+0.5)*tileHeight
		m.label("start", say.Symbols("x")+Subscript(t.Axis+1)+" = "+strconv.Itoa(bit), point{0, middle + 5})
	}
	width := (tilesWidth - tilesLeft - groupGap) / float64(int(1)<<(t.Dimension-1))
	left := tilesLeft
	for _, group := range t.Groups {
		if len(group.Columns) == 0 {
			continue
		}
		middle := left + width*float64(len(group.Columns))/2
		m.label("axis-name", group.Title, point{middle, tilesTop - 10})
		m.label("total", group.Total, point{middle, tilesHeight - 9})
		for _, upper := range group.Columns {
			t.tile(&m, upper, point{left, tilesTop}, width)
			t.tile(&m, upper.Flipped(t.Axis), point{left, tilesTop + tileHeight}, width)
			left += width
		}
		left += groupGap
	}
	return m.finished()
}

// tile writes as much on a tile as there is room for.
func (t Tiles) tile(m *markup, corner geometry.Corner, at point, width float64) {
	name := corner.Name(t.Dimension)
	value, isZero := t.Value(corner)
	outcome, _ := outcomeOf(isZero, true)
	fits := func(text string) bool { return digitWidth*float64(len([]rune(text))) <= width }
	middle := at.x + width/2
	m.open("g", "data-corner", name, "data-zero", isZero)
	m.leaf("title", say.Symbols("x = ")+name)
	m.leaf("rect", "", "class", "tile"+when(corner == t.Lit, " chosen"), "x", at.x+1, "y", at.y+1, "width", width-2, "height", tileHeight-2, "rx", 3)
	if fits(name) {
		m.label("", name, point{middle, at.y + 21})
	}
	m.mark(outcome, point{middle, at.y + tileHeight/2}, min(9, width/2-1.5))
	if fits("r = " + value) {
		m.label("", say.Symbols("r = ")+value, point{middle, at.y + 67})
	}
	m.close("g")
}
