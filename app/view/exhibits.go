package view

import (
	"fmt"
	"strconv"
	"strings"
	"time"

	"freivalds/app/figure"
	"freivalds/app/internal/essay"
	"freivalds/app/internal/widget"
	"freivalds/app/ui"
	"freivalds/wasm/geometry"
)

// exhibits is the state of the figures that only the lesson has.
type exhibits struct {
	size   int // an index into costSizes
	spots  *essay.Spots
	summed string // the link of the product whose rows are added up
	tried  int    // how many of everyX
}

func newExhibits() exhibits {
	return exhibits{size: 2, spots: essay.NewSpots(), summed: essay.OneWrongEntry}
}

func (v *View) exhibit(name essay.Exhibit) ui.Node {
	if name == essay.Onward {
		return v.onwardFromLesson()
	}
	parts := map[essay.Exhibit]func() figureParts{
		essay.Cost: v.costExhibit, essay.SpotCheck: v.spotExhibit, essay.RowSums: v.rowSumsExhibit, essay.EveryX: v.everyExhibit,
	}[name]()
	return ui.E("figure.figure", ui.Data("exhibit", string(name)), parts.body, widget.Paragraph("figcaption", parts.caption))
}

var costSizes = []int{2, 3, 5, 10, 20, 100, 1000, 10_000, 100_000}

func (v *View) costExhibit() figureParts {
	n := costSizes[v.lesson.size]
	const stepsEachSecond = 1e9
	return figureParts{
		body: ui.E("div.stack",
			ui.E("div.drawing", ui.Markup(figure.Product(n, "A row of A and a column of B make one entry of C"))),
			widget.Slider("cost-size", "Size n", widget.Grouped(n), &v.lesson.size, 0, len(costSizes)-1),
			ui.E("p.reckoning", ui.Aria("live", "polite"),
				ui.E("strong", widget.Grouped(n*n*n)+" multiplications"),
				ui.E("span.note", fmt.Sprintf("That is %s for each of %s entries.", widget.Grouped(n), widget.Grouped(n*n))),
				ui.E("span.note", "At a billion a second, it takes "+howLong(float64(n*n*n)/stepsEachSecond)+"."))),
		caption: "Each entry of $C$ comes from a row of $A$ and a column of $B$, with $n$ multiplications. Drag the slider to make the matrices larger.",
	}
}

func howLong(seconds float64) string {
	const minute, day = 60, 24 * 60 * 60
	switch {
	case seconds < 1:
		return "no time at all"
	case seconds < 2:
		return "a second"
	case seconds < day:
		return fmt.Sprintf("%.0f minutes", seconds/minute)
	}
	return fmt.Sprintf("%.0f days", seconds/day)
}

func (v *View) spotExhibit() figureParts {
	s := v.lesson.spots
	status := fmt.Sprintf("%d of %d checked, no error yet.", s.Count, len(s.Checked))
	if s.Found() {
		status = fmt.Sprintf("Found, after %d of %d entries. It is %s, and should be %s.", s.Count, len(s.Checked), widget.Numeral(s.Wrong.Found), widget.Numeral(s.Wrong.Expected))
	}
	afresh := func() {
		if s.Found() {
			s.Again()
		}
	}
	pick := func(e ui.Event) {
		x, y := e.Position("spots")
		afresh()
		s.Check(int(y*essay.SpotSide)*essay.SpotSide + int(x*essay.SpotSide))
	}
	return figureParts{
		body: ui.E("div.stack",
			ui.E("div.drawing.square", ui.ID("spots"), ui.On("click", pick), ui.Markup(figure.Spots(essay.SpotSide, s.Checked[:], s.WrongEntry(), "The entries of C. "+status))),
			ui.E("div.actions.centred",
				widget.Button("button", "Check one", func() { afresh(); s.CheckAny() }),
				widget.Button("button.primary", "Check until it is found", func() { afresh(); v.keepChecking(len(s.Searches), ui.Calm()) })),
			ui.E("p.reckoning", ui.E("span", status), ui.E("span.note", ui.Aria("live", "polite"), searchesSoFar(s.Searches)))),
		caption: "Each tile is an entry of $C$. Choose one to recompute it: a dot means that it is right. Once you find the error, it hides somewhere new.",
	}
}

// keepChecking goes on with a search, if that is still the one on screen.
func (v *View) keepChecking(search int, calm bool) {
	s := v.lesson.spots
	for len(s.Searches) == search {
		s.CheckAny()
		if !calm {
			v.After(40*time.Millisecond, func() { v.keepChecking(search, calm) })
			return
		}
	}
}

func searchesSoFar(searches []int) string {
	const listed = 6
	if len(searches) == 0 {
		return "Your searches will be counted here."
	}
	sum := 0
	var counts []string
	for _, count := range searches {
		sum += count
		counts = append(counts, strconv.Itoa(count))
	}
	return fmt.Sprintf("Your latest searches took %s. The average is %.0f.", strings.Join(counts[max(0, len(counts)-listed):], ", "), float64(sum)/float64(len(searches)))
}

func (v *View) rowSumsExhibit() figureParts {
	const allOnes = "111"
	beside := v.viewOf(v.lesson.summed)
	if beside.OwnX != allOnes {
		beside.TryCoins(allOnes)
	}
	title := ui.E("h3", "The row sums differ", ui.E("span.caught", ": caught"))
	if beside.Working.Passed {
		title = ui.E("h3", "The row sums agree", ui.E("span.passes", ": missed"))
	}
	return figureParts{
		body: ui.E("div.stack",
			ui.E("div.centred", widget.Segments("The product", v.lesson.summed, func(link string) { v.lesson.summed = link },
				essay.OneWrongEntry, "One wrong entry", essay.CancellingErrors, "Two wrong entries")),
			beside.claim(true), beside.workingUnder(title)),
		caption: "The wrong entries are marked for you; the test does not know them. $A(Bx)$ holds the true row sums, and $Cx$ those of $C$.",
	}
}

// everyX is the order in which the lesson tries the corners of the square.
var everyX = []string{"10", "01", "11", "00"}

func (v *View) everyExhibit() figureParts {
	beside, tried := v.viewOf(essay.TwoByTwo+"&figure=cube"), v.lesson.tried
	cube := figure.Cube{Dimension: 2, Fooled: beside.Study.Fooled, Untried: map[geometry.Corner]bool{}}
	status, fooled := "No vector has been tried yet.", 0
	for k, name := range everyX {
		corner, _ := geometry.ParseCorner(name)
		cube.Untried[corner] = k >= tried
		if k < tried && beside.Study.Fooled(corner) {
			fooled++
		}
		if k == tried-1 {
			cube.Lit = []geometry.Corner{corner}
			status = beside.trialInWords()
		}
	}
	tally := fmt.Sprintf("%d of %d tried, %d fooled.", tried, len(everyX), fooled)
	cube.Description = "The square of vectors. " + tally
	label := "Try the next x"
	if tried == len(everyX) {
		label = "Start again"
	}
	next := func() {
		v.lesson.tried = (tried + 1) % (len(everyX) + 1)
		beside.TryCoins(everyX[max(0, v.lesson.tried-1)])
	}
	return figureParts{
		body: ui.E("div.stack", beside.claim(false), ui.E("div.drawing.square", ui.Markup(cube.SVG())),
			ui.E("div.actions.centred", widget.Button("button.primary", label, next)),
			ui.E("p.reckoning", ui.Aria("live", "polite"), widget.Prose("%s", status), ui.E("span.note", tally))),
		caption: "The first coin says how far right a vector lies, and the second how far up. A dot marks a vector that is fooled, and a cross one that catches the error.",
	}
}

func (v *View) trialInWords() string {
	w := v.Working
	relation, outcome := "≠", "catches the error"
	if w.Passed {
		relation, outcome = "=", "is fooled"
	}
	list := func(texts []string) string { return "(" + strings.Join(texts, ", ") + ")" }
	return fmt.Sprintf("$x = %s$ *%s*: $%s %s %s$.", list(w.X.Texts()), outcome, list(w.ABX.Texts()), relation, list(w.CX.Texts()))
}

// onwardFromLesson has links, which work before the wasm has arrived too.
func (v *View) onwardFromLesson() ui.Node {
	link := func(selector, label, view string) ui.Node {
		return ui.E(selector, ui.Attr("href", "index.html#view="+view), label, ui.On("click", func(e ui.Event) {
			e.Prevent()
			v.Show(view)
			ui.ScrollToTop()
		}))
	}
	return ui.E("div.recipe",
		widget.Paragraph("p", "Close this page for a moment. Can you write down the four steps of the algorithm, and say why at most half of the vectors are fooled? Then you are ready to try it."),
		ui.E("div.actions", link("a.button.primary", "On to Practice", "practice"), link("a.button", "Check your own matrices", "verify")))
}
