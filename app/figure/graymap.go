package figure

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"freivalds/wasm/geometry"
	"freivalds/wasm/say"
)

// Map lays all 2^p corners flat. The first half of x chooses the column and
// the rest the row, each in Gray-code order, so squares that touch are
// neighbours on the cube.
type Map struct{ Dimension int }

const (
	mapSide, mapMargin = 384.0, 28.0
	// Past this, an element for each corner would stall the page.
	maxMappedOneByOne = 12
)

func (g Map) acrossBits() int { return (g.Dimension + 1) / 2 }

func (g Map) size() (columns, rows int) { return 1 << g.acrossBits(), 1 << (g.Dimension / 2) }

func (g Map) square() float64 { return mapSide / float64(int(1)<<g.acrossBits()) }

func (g Map) extent() (width, height float64) {
	_, rows := g.size()
	return mapSide + mapMargin + 8, g.square()*float64(rows) + mapMargin + 8
}

func (g Map) corner(column, row int) geometry.Corner {
	return geometry.Corner(column ^ column>>1 | (row^row>>1)<<g.acrossBits())
}

func (g Map) place(c geometry.Corner) (column, row int) {
	for shift := range g.acrossBits() {
		column ^= int(c) & (1<<g.acrossBits() - 1) >> shift
		row ^= int(c) >> g.acrossBits() >> shift
	}
	return column, row
}

// Moved is the corner some squares away. The map wraps round, as a Gray code does.
func (g Map) Moved(c geometry.Corner, right, down int) geometry.Corner {
	columns, rows := g.size()
	column, row := g.place(c)
	return g.corner((column+right+columns)%columns, (row+down+rows)%rows)
}

// At is the corner at a point of the picture, given from 0 to 1 each way.
func (g Map) At(x, y float64) (geometry.Corner, bool) {
	width, height := g.extent()
	columns, rows := g.size()
	column, row := (x*width-mapMargin)/g.square(), (y*height-mapMargin)/g.square()
	return g.corner(int(column), int(row)), column >= 0 && row >= 0 && int(column) < columns && int(row) < rows
}

// SVG draws the map, with the fooled corners filled.
func (g Map) SVG(fooled func(geometry.Corner) bool, description string) string {
	width, height := g.extent()
	columns, rows := g.size()
	var m markup
	m.picture("map", width, height, description)
	m.label("axis-name", say.Symbols("x₁ … x")+Subscript(g.acrossBits()), point{mapMargin + mapSide/2, 17})
	m.leaf("text", say.Symbols("x"+Subscript(g.acrossBits()+1)+" … x"+Subscript(g.Dimension)), "class", "axis-name",
		"transform", "translate(17 "+coordinate((height+mapMargin)/2)+") rotate(-90)")
	m.open("g", "transform", "translate("+coordinate(mapMargin)+" "+coordinate(mapMargin)+") scale("+strconv.FormatFloat(g.square(), 'f', -1, 64)+")")
	m.leaf("rect", "", "class", "ground", "width", columns, "height", rows)
	var path strings.Builder
	for row := range rows {
		for column := range columns {
			switch c := g.corner(column, row); {
			case g.Dimension <= maxMappedOneByOne:
				m.leaf("rect", "", "data-corner", c.Name(g.Dimension), "data-fooled", fooled(c), "x", column, "y", row, "width", 1, "height", 1)
			case fooled(c):
				path.WriteString("M" + strconv.Itoa(column) + " " + strconv.Itoa(row) + "h1v1h-1z")
			}
		}
	}
	m.leaf("path", "", "class", "fooled", "d", path.String())
	m.close("g")
	return m.finished()
}

// Overlay draws what changes while trials play, to lie over the map.
func (g Map) Overlay(lit []geometry.Corner, tally map[geometry.Corner]int) string {
	width, height := g.extent()
	centre := func(c geometry.Corner) point {
		column, row := g.place(c)
		return point{mapMargin + (float64(column)+0.5)*g.square(), mapMargin + (float64(row)+0.5)*g.square()}
	}
	var m markup
	m.picture("overlay", width, height, say.Text("Where the trials landed"))
	// A stroke of no length, with round ends, is a dot. Thicker ones stand for more trials.
	var dots [4]strings.Builder
	for _, c := range slices.Sorted(maps.Keys(tally)) {
		dots[min(tally[c], len(dots))-1].WriteString("M" + pointList([]point{centre(c)}) + "h0")
	}
	for k := range dots {
		m.leaf("path", "", "class", "landed", "stroke-width", max(3, g.square()/4)*(1+0.5*float64(k)), "d", dots[k].String())
	}
	for _, c := range lit {
		m.leaf("circle", "", "class", "ring", "cx", centre(c).x, "cy", centre(c).y, "r", max(7, 0.8*g.square()))
	}
	return m.finished()
}
