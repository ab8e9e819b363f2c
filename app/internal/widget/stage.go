package widget

import (
	"math"

	"freivalds/app/figure"
	"freivalds/app/ui"
	"freivalds/wasm/say"
)

// Turning is a pointer that is down on a cube, if there is one.
type Turning struct {
	isDown bool
	x, y   float64
	from   figure.Turn
	corner string // what it would choose, until it moves
}

const (
	// Dragging across the whole stage turns the cube by so many radians, and an arrow key by so many.
	radiansAcross, radiansPerKey = 4, 0.12
	// A finger that moves less than this share of the stage is tapping.
	tapping = 0.02
)

// Stage shows a cube that turns by drag, touch and arrow keys, and whose corners can be chosen. Its ids begin with prefix.
func (t *Turning) Stage(prefix string, cube figure.Cube, turn *figure.Turn, choose func(corner string)) ui.Node {
	stage, canvas := prefix+"stage", prefix+"cube"
	cube.Turn = *turn
	if cube.Dimension < 3 {
		return ui.E("div.stage", ui.ID(stage), ui.On("click", func(e ui.Event) { choose(e.Data("corner")) }), ui.Canvas(canvas, cube.SVG()))
	}
	return ui.E("div.stage.turns", ui.ID(stage), ui.Attr("tabindex", 0), ui.Role("group"), ui.Aria("label", say.Text("The cube. Arrow keys turn it.")),
		ui.On("pointerdown", func(e ui.Event) {
			*t = Turning{isDown: true, from: *turn, corner: e.Data("corner")}
			t.x, t.y = e.Position(stage)
			if e.Get("isTrusted").Bool() {
				ui.Element(stage).Call("setPointerCapture", e.Get("pointerId"))
			}
		}),
		ui.On("pointermove", func(e ui.Event) {
			if !t.isDown {
				return
			}
			x, y := e.Position(stage)
			if dx, dy := x-t.x, y-t.y; t.corner == "" || math.Hypot(dx, dy) > tapping {
				t.corner, *turn = "", t.from.By(-radiansAcross*dx, radiansAcross*dy)
				cube.Turn = *turn
				ui.Paint(canvas, cube.SVG())
			}
		}),
		ui.On("pointerup", func(ui.Event) {
			if t.isDown {
				choose(t.corner)
			}
			t.isDown = false
		}),
		ui.On("pointercancel", func(ui.Event) { t.isDown = false }),
		ui.On("keydown", func(e ui.Event) {
			if right, down, pressed := Arrow(e); pressed {
				*turn = turn.By(-radiansPerKey*float64(right), radiansPerKey*float64(down))
			}
		}),
		ui.Canvas(canvas, cube.SVG()),
	)
}
