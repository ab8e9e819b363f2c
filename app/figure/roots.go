package figure

import "strconv"

// Roots plots a polynomial modulo a prime, at every point that a trial can draw.
type Roots struct {
	// Values has the polynomial's value at 0, 1, … up to the prime. Fooled marks the points that pass.
	Values []int
	Fooled []bool
	Chosen int
	// Across and Up name the two axes.
	Across, Up, Description string
}

// SVG draws the plot. Each point has its number in data-point.
func (r Roots) SVG() string {
	const width, height, left, right, top, bottom = 360.0, 250.0, 40.0, 346.0, 32.0, 204.0
	last := len(r.Values) - 1
	place := func(x, y int) point {
		return point{left + (right-left)*float64(x)/float64(last), bottom - (bottom-top)*float64(y)/float64(last)}
	}
	var m markup
	m.picture("roots", width, height, r.Description)
	m.label("start", r.Up, point{0, 13})
	m.label("axis-name", r.Across, point{(left + right) / 2, height - 3})
	m.leaf("rect", "", "class", "nullspace", "x", left-13, "y", bottom-7, "width", right-left+26, "height", 14, "rx", 7)
	for _, tick := range []int{0, last / 2, last} {
		m.label("end", strconv.Itoa(tick), point{left - 17, place(0, tick).y + 5})
		m.label("", strconv.Itoa(tick), point{place(tick, 0).x, bottom + 29})
		if tick > 0 {
			m.line("rule", place(0, tick), place(last, tick))
		}
	}
	const largest, leastWithSign = 9.0, 5.0
	spacing := (right - left) / float64(last)
	for x, value := range r.Values {
		at, radius := place(x, value), max(2.2, min(largest, 0.55*spacing))
		if r.Fooled[x] {
			radius = largest
		}
		m.open("g", "data-point", x, "data-fooled", r.Fooled[x])
		m.leaf("rect", "", "class", "reach", "x", at.x-spacing/2, "y", top-largest, "width", spacing, "height", bottom-top+2*largest)
		if x == r.Chosen {
			m.leaf("circle", "", "class", "ring", "cx", at.x, "cy", at.y, "r", radius+4)
		}
		switch {
		case r.Fooled[x]:
			m.mark(isFooled, at, radius)
		case radius >= leastWithSign:
			m.mark(catches, at, radius)
		default:
			m.leaf("circle", "", "class", "dot catches", "cx", at.x, "cy", at.y, "r", radius)
		}
		m.close("g")
	}
	return m.finished()
}
