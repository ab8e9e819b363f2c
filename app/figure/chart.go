package figure

import (
	"math"
	"strconv"
)

// Axis maps values to one direction of a chart.
type Axis struct {
	Title     string
	Low, High float64
	Log       bool
	Ticks     []Tick
}

// Tick is a labelled value on an axis.
type Tick struct {
	Value float64
	Label string
}

// Datum is a point of a series, with an interval if High is not 0.
type Datum struct {
	X, Y, Low, High float64
	// Label stands over a bar, at the top of the plot, where falling lines leave it alone.
	Label string
}

// Series is one set of points. Class styles it.
type Series struct {
	Class string
	Data  []Datum
	Line  bool
	Bars  bool
	// Marker is "disc", "square", "triangle" or "".
	Marker string
	// Label stands after the last point.
	Label string
}

// Chart is a plot with two axes.
type Chart struct {
	Description string
	X, Y        Axis
	Series      []Series
	Height      float64
	// Marks are labelled vertical lines.
	Marks []Tick
}

const (
	chartWidth                       = 460.0
	chartLeft, chartRight, chartFoot = 62.0, 14.0, 44.0
	chartHead                        = 28.0
)

// Decades is a logarithmic axis from 10^low to 10^high.
func Decades(title string, low, high int) Axis {
	axis := Axis{Title: title, Low: math.Pow10(low), High: math.Pow10(high), Log: true}
	for power := high; power >= low; power -= 1 + (high-low)/9 {
		label := "10" + Superscript(power)
		if power >= -1 && power <= 3 {
			label = strconv.FormatFloat(math.Pow10(power), 'f', -1, 64)
		}
		axis.Ticks = append(axis.Ticks, Tick{math.Pow10(power), label})
	}
	return axis
}

// fraction is how far along the axis a value lies.
func (a Axis) fraction(v float64) float64 {
	if a.Log {
		return math.Log(max(v, math.SmallestNonzeroFloat64)/a.Low) / math.Log(a.High/a.Low)
	}
	return (v - a.Low) / (a.High - a.Low)
}

// at keeps a point within the plot.
func (c Chart) at(x, y float64) point {
	return point{
		chartLeft + (chartWidth-chartLeft-chartRight)*max(0, min(1, c.X.fraction(x))),
		c.Height - chartFoot - (c.Height-chartFoot-chartHead)*max(0, min(1, c.Y.fraction(y))),
	}
}

// SVG draws the chart.
func (c Chart) SVG() string {
	var m markup
	m.picture("chart", chartWidth, c.Height, c.Description)
	for _, tick := range c.Y.Ticks {
		left := c.at(c.X.Low, tick.Value)
		m.line("rule", left, c.at(c.X.High, tick.Value))
		m.label("end", tick.Label, point{left.x - 7, left.y + 5})
	}
	for _, tick := range c.X.Ticks {
		foot := c.at(tick.Value, c.Y.Low)
		m.line("axis", foot, point{foot.x, foot.y + 4})
		m.label("", tick.Label, point{foot.x, foot.y + 19})
	}
	m.line("axis", c.at(c.X.Low, c.Y.Low), c.at(c.X.High, c.Y.Low))
	m.label("start", c.Y.Title, point{2, 14})
	m.label("", c.X.Title, point{(chartLeft + chartWidth - chartRight) / 2, c.Height - 5})
	for _, mark := range c.Marks {
		top := c.at(mark.Value, c.Y.High)
		m.line("mark", top, c.at(mark.Value, c.Y.Low))
		m.label("start", mark.Label, point{top.x + 6, top.y + 16})
	}
	for _, series := range c.Series {
		c.series(&m, series)
	}
	return m.finished()
}

func (c Chart) series(m *markup, s Series) {
	m.open("g", "class", "series "+s.Class)
	var points []point
	for k, d := range s.Data {
		if d.High > 0 {
			m.line("interval", c.at(d.X, d.Low), c.at(d.X, d.High))
		}
		if c.Y.fraction(d.Y) >= 0 {
			points = append(points, c.at(d.X, d.Y))
		} else if s.Line && k > 0 && c.Y.fraction(s.Data[k-1].Y) >= 0 {
			// The line leaves through the bottom of the plot.
			above := s.Data[k-1]
			share := c.Y.fraction(above.Y) / (c.Y.fraction(above.Y) - c.Y.fraction(d.Y))
			from, to := c.at(above.X, above.Y), c.at(d.X, d.Y)
			points = append(points, point{from.x + share*(to.x-from.x), to.y})
		}
		if s.Bars {
			from, to := c.at(d.X-0.38, d.Y), c.at(d.X+0.38, c.Y.Low)
			m.leaf("rect", "", "x", from.x, "y", from.y, "width", to.x-from.x, "height", to.y-from.y)
			if d.Label != "" {
				m.label("count", d.Label, point{(from.x + to.x) / 2, chartHead + 20})
			}
		}
	}
	if s.Line {
		m.leaf("polyline", "", "points", pointList(points))
	}
	for _, p := range points {
		switch s.Marker {
		case "disc":
			m.leaf("circle", "", "cx", p.x, "cy", p.y, "r", 3.8)
		case "square":
			m.leaf("rect", "", "x", p.x-3.5, "y", p.y-3.5, "width", 7, "height", 7)
		case "triangle":
			m.leaf("polygon", "", "points", pointList([]point{{p.x, p.y - 5}, {p.x + 4.5, p.y + 3.5}, {p.x - 4.5, p.y + 3.5}}))
		}
	}
	if s.Label != "" && len(points) > 0 {
		last := points[len(points)-1]
		m.label("start count", s.Label, point{last.x + 7, last.y + 5})
	}
	m.close("g")
}
