package figure

import (
	"math"
	"strconv"
)

// Walk is one row of Dx as steps along a number line, one for each column of D.
type Walk struct {
	Name string
	// Steps are the row's entries. End is their sum over the columns that are On, as text.
	Steps []float64
	End   string
	// AtZero is exact, where the steps may be rounded.
	AtZero bool
}

// Walks draws rows of Dx. A column that is on takes its step; the column that was Flipped last is marked, on or not.
type Walks struct {
	Rows        []Walk
	On          []bool
	Flipped     int
	Description string
}

const (
	walksWidth, walksHeight = 360.0, 132.0
	walksLeft, walksRight   = 62.0, 338.0
)

// SVG draws a number line for each row, all to one scale, which no flip changes.
func (w Walks) SVG() string {
	low, high := 0.0, 0.0
	for _, row := range w.Rows {
		down, up := 0.0, 0.0
		for _, step := range row.Steps {
			down, up = down+min(step, 0), up+max(step, 0)
		}
		low, high = min(low, down), max(high, up)
	}
	at := func(value float64) float64 { return walksLeft + (walksRight-walksLeft)*(value-low)/(high-low) }

	var m markup
	m.picture("walks", walksWidth, walksHeight, w.Description)
	const footer = 18 // for the name of zero
	band := (walksHeight - footer) / float64(len(w.Rows))
	m.line("zero", point{at(0), 0}, point{at(0), walksHeight - footer + 2})
	m.label("", "0", point{at(0), walksHeight - 2})
	for k, row := range w.Rows {
		w.walk(&m, row, at, band*float64(k), band)
	}
	return m.finished()
}

func (w Walks) walk(m *markup, row Walk, at func(float64) float64, top, height float64) {
	radius := min(10, height/4)
	base := top + height - radius - 1
	lane := min(22, (height-2*radius-4)/float64(len(row.Steps)))
	m.label("start", row.Name, point{0, base + 5})
	m.line("rule", point{walksLeft - radius, base}, point{walksRight + radius, base})
	sum := 0.0
	for j, step := range row.Steps {
		y := base - radius - lane*(float64(len(row.Steps)-j)-0.5)
		if step != 0 && (w.On[j] || j == w.Flipped) {
			m.open("g", "data-link", "c"+strconv.Itoa(j+1), "class", "stride"+when(!w.On[j], " off")+when(j == w.Flipped, " flipped"))
			m.arrow(point{at(sum), y}, at(sum+step), min(5, lane/2))
			m.close("g")
		}
		if w.On[j] {
			sum += step
		}
	}
	m.open("g", "data-link", "sum")
	m.leaf("circle", "", "class", "arrival"+when(row.AtZero, " home"), "cx", at(sum), "cy", base, "r", radius)
	m.label("small reached", row.End, point{at(sum), base + 4})
	m.close("g")
}

// arrow is level, and has a head of some half width.
func (m *markup) arrow(from point, toX, head float64) {
	neck := toX - math.Copysign(min(2*head, math.Abs(toX-from.x)), toX-from.x)
	m.line("shaft", from, point{neck, from.y})
	m.leaf("polygon", "", "points", pointList([]point{{toX, from.y}, {neck, from.y - head}, {neck, from.y + head}}))
}
