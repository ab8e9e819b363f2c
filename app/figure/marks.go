package figure

import "freivalds/wasm/say"

// The outcomes of a trial, by their classes in the style sheet.
const passes, isFooled, catches = "passes", "fooled", "catches"

// mark draws a disc with the sign of an outcome: =, ! or a tick. Without an outcome it is blank.
func (m *markup) mark(outcome string, at point, radius float64) {
	m.leaf("circle", "", "class", "dot"+when(outcome != "", " "+outcome), "cx", at.x, "cy", at.y, "r", radius)
	// Each stroke runs from (x, y) to (x, y), in radii from the middle.
	lines := map[string][][4]float64{
		passes:   {{-0.4, -0.2, 0.4, -0.2}, {-0.4, 0.2, 0.4, 0.2}},
		isFooled: {{0, -0.5, 0, 0.1}, {0, 0.48, 0, 0.5}},
		catches:  {{-0.45, 0.05, -0.12, 0.38}, {-0.12, 0.38, 0.45, -0.32}},
	}[outcome]
	var sign strokes
	for _, l := range lines {
		sign = sign.with(point{at.x + l[0]*radius, at.y + l[1]*radius}, point{at.x + l[2]*radius, at.y + l[3]*radius})
	}
	if sign != nil {
		m.leaf("path", "", "class", "glyph "+outcome, "d", sign)
	}
}

// outcomeOf is the class of a trial's outcome, and its sign as text.
func outcomeOf(passed, isWrong bool) (class, sign string) {
	switch {
	case !passed:
		return catches, "✓"
	case isWrong:
		return isFooled, "!"
	}
	return passes, "="
}

// trialName tells a screen reader what became of a trial.
func trialName(number int, outcome string) string {
	switch outcome {
	case catches:
		return say.Text("Trial %d caught it", number)
	case isFooled:
		return say.Text("Trial %d was fooled", number)
	}
	return say.Text("Trial %d passed", number)
}
