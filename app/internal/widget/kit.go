package widget

import "freivalds/app/ui"

// Kit is the parts of a tab that depend on the page around it.
type Kit struct {
	// ID is an element's id, which differs between the figures of one page.
	ID func(name string) string
	// Headline states what a figure shows.
	Headline func(text string, parts ...any) ui.Node
	// Fold is a part that opens on a click, and is drawn only then.
	Fold func(title string, body func() ui.Node) ui.Node
	// Savers offer the picture in an element as a file.
	Savers func(id, name string) ui.Node
}

// Instruction says what to do with a figure. It stands before the controls.
func Instruction(text string) ui.Node { return Paragraph("p.instruction", text) }
