package ui

import (
	"strings"

	"github.com/maxence-charriere/go-app/v9/pkg/app"
)

// Event is a DOM event.
type Event struct{ app.Value }

// Prevent stops what the browser would do.
func (e Event) Prevent() { e.Call("preventDefault") }

// TargetValue is the text of the field that the event happened in.
func (e Event) TargetValue() string { return e.Get("target").Get("value").String() }

// Key is the key that was pressed, or "" if it was part of a shortcut.
func (e Event) Key() string {
	if e.Get("ctrlKey").Truthy() || e.Get("metaKey").Truthy() || e.Get("altKey").Truthy() || e.Get("isComposing").Truthy() {
		return ""
	}
	return e.Get("key").String()
}

// Shortcut is the letter that was pressed with Control or Command, in upper case if with Shift, or "".
func (e Event) Shortcut() string {
	if !e.Get("ctrlKey").Truthy() && !e.Get("metaKey").Truthy() || e.Get("altKey").Truthy() {
		return ""
	}
	letter := e.Get("key").String()
	// A keyboard without Latin letters has its shortcuts where an English one does.
	if len(letter) > 1 {
		letter = strings.TrimPrefix(e.Get("code").String(), "Key")
	}
	if e.Get("shiftKey").Truthy() {
		return strings.ToUpper(letter)
	}
	return strings.ToLower(letter)
}

// Within tells whether the event happened inside an element that matches a selector.
func (e Event) Within(selector string) bool {
	return e.Get("target").Call("closest", selector).Truthy()
}

// Data is the nearest data-* attribute of that name around the event's target, or "".
func (e Event) Data(name string) string {
	if holder := e.Get("target").Call("closest", "[data-"+name+"]"); holder.Truthy() {
		return holder.Call("getAttribute", "data-"+name).String()
	}
	return ""
}

// Caret tells whether the selection in a field touches its start, and its end.
func (e Event) Caret() (atStart, atEnd bool) {
	field := e.Get("target")
	return field.Get("selectionStart").Int() == 0, field.Get("selectionEnd").Int() >= len([]rune(e.TargetValue()))
}

// Pasted is the text that was pasted or dropped.
func (e Event) Pasted() string {
	for _, name := range []string{"clipboardData", "dataTransfer"} {
		if holder := e.Get(name); holder.Truthy() {
			return holder.Call("getData", "text/plain").String()
		}
	}
	return ""
}

// HasFiles tells whether files are being dragged.
func (e Event) HasFiles() bool {
	return e.Get("dataTransfer").Get("types").Call("includes", "Files").Bool()
}

// IsTaken tells whether an earlier handler has dealt with the event.
func (e Event) IsTaken() bool { return e.Get("defaultPrevented").Bool() }

// Files are the files that were dropped, pasted or picked.
func (e Event) Files() (files []app.Value) {
	holder := e.Get("target")
	for _, name := range []string{"dataTransfer", "clipboardData"} {
		if e.Get(name).Truthy() {
			holder = e.Get(name)
		}
	}
	list := holder.Get("files")
	for k := 0; list.Truthy() && k < list.Length(); k++ {
		files = append(files, list.Index(k))
	}
	if holder.Equal(e.Get("target")) {
		holder.Set("value", "") // or picking the same file again would be no change
	}
	return files
}

// Element finds an element by its id. The result is not Truthy if there is none.
func Element(id string) app.Value { return app.Window().GetElementByID(id) }

// Focus moves the focus to an element, and selects a field's text.
func Focus(id string) {
	if element := Element(id); element.Truthy() {
		element.Call("focus")
		if element.Get("select").Truthy() {
			element.Call("select")
		}
	}
}

// Blur takes the focus from whatever has it.
func Blur() {
	if element := app.Window().Get("document").Get("activeElement"); element.Truthy() {
		element.Call("blur")
	}
}

// Paint replaces the markup inside an element at once, without a render. A
// handler of pointermove must use it, as that event draws nothing by itself.
func Paint(id, markup string) {
	if element := Element(id); element.Truthy() {
		element.Set("innerHTML", markup)
	}
}

// Canvas is an element that Paint can fill.
func Canvas(id, markup string) Node { return Markup(`<div id="` + id + `">` + markup + `</div>`) }

// Position is where the pointer is within an element, from 0 to 1 each way.
func (e Event) Position(id string) (x, y float64) { return e.PositionIn(Element(id)) }

// PositionIn is Position for an element that has no id.
func (e Event) PositionIn(element app.Value) (x, y float64) {
	box := element.Call("getBoundingClientRect")
	return (e.Get("clientX").Float() - box.Get("left").Float()) / box.Get("width").Float(),
		(e.Get("clientY").Float() - box.Get("top").Float()) / box.Get("height").Float()
}

// Calm tells whether the user has asked for reduced motion.
func Calm() bool {
	return app.Window().Call("matchMedia", "(prefers-reduced-motion: reduce)").Get("matches").Bool()
}

// ScrollToTop follows a step from the foot of one tab to the next.
func ScrollToTop() { app.Window().Call("scrollTo", 0, 0) }

// ToggleFullScreen does nothing where the browser has no full screen for a page, as on an iPhone.
func ToggleFullScreen() {
	switch document := app.Window().Get("document"); {
	case document.Get("fullscreenElement").Truthy():
		document.Call("exitFullscreen")
	case document.Get("fullscreenEnabled").Truthy():
		document.Get("documentElement").Call("requestFullscreen")
	}
}

// Print opens the browser's dialog once the present event is over, as that dialog stops the page.
func Print() { app.Window().Call("setTimeout", app.Window().Get("print").Call("bind", app.Window())) }

// Press clicks the first element that matches a selector, if there is one, once the present event is over.
func Press(selector string) {
	if element := app.Window().Get("document").Call("querySelector", selector); element.Truthy() {
		app.Window().Call("setTimeout", element.Get("click").Call("bind", element))
	}
}
