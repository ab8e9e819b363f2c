package figure

// Mood is how the checker of the opening dare looks.
type Mood string

// The moods.
const (
	Watchful   Mood = "watchful"
	Fooled     Mood = "fooled"
	Triumphant Mood = "triumphant"
)

// Face draws the checker, a pair of matrix brackets with eyes.
func Face(mood Mood, description string) string {
	var m markup
	m.picture("face", 72, 72, description)
	m.leaf("rect", "", "class", "head", "x", 5, "y", 7, "width", 62, "height", 58, "rx", 5)
	m.leaf("path", "", "class", "feature brackets", "d", "M15 6H4V66H15M57 6H68V66H57")
	if mood != Fooled {
		for _, x := range []float64{25, 47} {
			m.leaf("circle", "", "class", "eye", "cx", x, "cy", 32, "r", 7.5)
			m.leaf("circle", "", "class", "pupil", "cx", x+1.5, "cy", 34.5, "r", 3.4)
		}
	}
	m.leaf("path", "", "class", "feature", "d", map[Mood]string{
		Watchful:   "M17 20H32M40 19L55 15M29 52H44",                         // one brow raised
		Fooled:     "M18 31Q25 38 32 31M40 31Q47 38 54 31M30 49Q36 54 42 49", // eyes shut, content
		Triumphant: "M17 16L32 22M40 22L55 16M23 46Q36 62 49 46Z",            // a grin
	}[mood])
	return m.finished()
}
