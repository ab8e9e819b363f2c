package figure

import "rsc.io/qr/coding"

// QR draws a text as a QR code, dark on light in any theme. It is "" if the text is too long for one.
func QR(text, description string) string {
	const quietZone = 4 // modules of margin, as the standard asks
	content, version := coding.String(text), coding.Version(coding.MinVersion)
	for content.Bits(version) > 8*version.DataBytes(coding.L) {
		if version++; version > coding.MaxVersion {
			return ""
		}
	}
	plan, err := coding.NewPlan(version, coding.L, 0)
	if err != nil {
		return ""
	}
	code, err := plan.Encode(content)
	if err != nil {
		return ""
	}

	var runs strokes
	for y := range code.Size {
		for x := 0; x < code.Size; x++ {
			from := x
			for code.Black(x, y) {
				x++
			}
			if middle := quietZone + float64(y) + 0.5; x > from {
				runs = runs.with(point{float64(quietZone + from), middle}, point{float64(quietZone + x), middle})
			}
		}
	}
	side := float64(code.Size + 2*quietZone)
	var m markup
	m.picture("qr", side, side, description)
	m.leaf("rect", "", "width", side, "height", side, "fill", "#fff")
	m.leaf("path", "", "d", runs, "stroke", "#000", "shape-rendering", "crispEdges")
	return m.finished()
}
