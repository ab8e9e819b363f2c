package figure_test

import (
	"math"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"freivalds/app/figure"
	"freivalds/wasm/geometry"
)

var (
	number     = regexp.MustCompile(`-?[\d.]+`)
	labels     = regexp.MustCompile(`<text class="((?:corner|axis)-name[^"]*)" x="([^"]+)" y="([^"]+)">([^<]+)`)
	edgePaths  = regexp.MustCompile(`class="edge[^"]*" d="([^"]*)"`)
	loneLines  = regexp.MustCompile(`<line class="[^"]*" x1="([^"]+)" y1="([^"]+)" x2="([^"]+)" y2="([^"]+)"`)
	nullspaces = regexp.MustCompile(`class="nullspace[^"]*" points="([^"]*)"`)
)

func numbersIn(texts ...string) (values []float64) {
	for _, text := range number.FindAllString(strings.Join(texts, " "), -1) {
		value, _ := strconv.ParseFloat(text, 64)
		values = append(values, value)
	}
	return values
}

// linesIn reads every straight line of a drawing, as x, y, x, y.
func linesIn(drawing string) (lines [][]float64) {
	for _, path := range edgePaths.FindAllStringSubmatch(drawing, -1) {
		for _, line := range strings.Split(path[1], "M")[1:] {
			lines = append(lines, numbersIn(line))
		}
	}
	for _, line := range loneLines.FindAllStringSubmatch(drawing, -1) {
		lines = append(lines, numbersIn(line[1:]...))
	}
	for _, shape := range nullspaces.FindAllStringSubmatch(drawing, -1) {
		closed := numbersIn(shape[1])
		closed = append(closed, closed[:2]...)
		for k := 0; k+4 <= len(closed); k += 2 {
			lines = append(lines, closed[k:k+4])
		}
	}
	return lines
}

// crosses walks along a line, a unit at a time, and looks for a point within a label.
func crosses(line []float64, label []string) bool {
	size, foot := 16.0, numbersIn(label[2:4]...)
	if strings.Contains(label[1], "small") {
		size = 11
	}
	width, height := 0.55*size*float64(len([]rune(label[4]))), 0.75*size
	steps := math.Ceil(math.Hypot(line[2]-line[0], line[3]-line[1]))
	for step := 0.0; step < steps; step++ {
		x, y := line[0]+(line[2]-line[0])*step/steps, line[1]+(line[3]-line[1])*step/steps
		if math.Abs(x-foot[0]) < width/2 && y < foot[1] && y > foot[1]-height {
			return true
		}
	}
	return false
}

func TestNoLabelOfACubeIsCrossedAtAnyAngle(t *testing.T) {
	for _, cube := range []figure.Cube{
		{Dimension: 2, Solved: true, Nullspace: [][]string{{"1", "1"}}},
		{Dimension: 3, PairAxis: 1},
		{Dimension: 3, Solved: true, Nullspace: [][]string{{"1", "1", "1"}}},
		{Dimension: 3, Solved: true, Nullspace: [][]string{{"1", "0", "1"}, {"0", "1", "0"}}},
		{Dimension: 3, Solved: true, Nullspace: [][]string{{"1", "1", "0"}, {"0", "0", "1"}}},
		{Dimension: 4},
		{Dimension: 6, Lit: []geometry.Corner{63}},
	} {
		cube.Fooled = func(c geometry.Corner) bool { return c%3 == 0 }
		views, names := 0, 0
		for yaw := range 30 {
			for pitch := -9; pitch <= 6; pitch++ {
				cube.Turn = figure.Turn{Yaw: 0.21 * float64(yaw), Pitch: 0.2 * float64(pitch)}
				drawing := cube.SVG()
				lines, named := linesIn(drawing), strings.Count(drawing, "corner-name")
				views, names = views+1, names+named
				if cube.Turn == (figure.Turn{}) && cube.Dimension <= 4 && named != 1<<cube.Dimension {
					t.Errorf("p = %d, nullspace %v: opens with %d names", cube.Dimension, cube.Nullspace, named)
				}
				for _, label := range labels.FindAllStringSubmatch(drawing, -1) {
					for _, line := range lines {
						if crosses(line, label) {
							t.Fatalf("p = %d at %v: %v crosses %s", cube.Dimension, cube.Turn, line, label[4])
						}
					}
				}
			}
		}
		// Leaving names out must stay the exception.
		if share := float64(names) / float64(views<<cube.Dimension); cube.Dimension <= 4 && share < 0.9 {
			t.Errorf("p = %d, nullspace %v: only %.2f of the corners are named", cube.Dimension, cube.Nullspace, share)
		}
	}
}
