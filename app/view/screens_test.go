package view

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"freivalds/app/state"
	"freivalds/app/ui"
)

// screen is the HTML of a page. The attributes of an element come in no fixed order.
type screen string

func screenOf(link string) screen {
	model := state.New(&state.Direct{})
	model.Open(link)
	root, _ := ui.Render(New(model, nil).Page)
	return screen(ui.HTML(root))
}

var tag = regexp.MustCompile(`<[^>]*>`)

func (s screen) text() string { return html.UnescapeString(tag.ReplaceAllString(string(s), "")) }

// values lists one attribute of the elements whose tags hold a mark, in the order of the page.
func (s screen) values(mark, attribute string) (values []string) {
	for _, opening := range tag.FindAllString(string(s), -1) {
		if _, rest, has := strings.Cut(opening, " "+attribute+`="`); has && strings.Contains(opening, mark) {
			value, _, _ := strings.Cut(rest, `"`)
			values = append(values, value)
		}
	}
	return values
}

func TestTheRightElementsAreMarked(t *testing.T) {
	for _, c := range []struct{ link, mark, attribute, want string }{
		{"example=first", "data-wrong", "id", "cell-C-2-1 cell-C-2-3"},
		{"a=1&b=1,2,3,4,5,6,7&c=0,2,3,4,5,9,9", "data-wrong", "id", "cell-C-1-1 cell-C-1-6 cell-C-1-7"},
		{"a=1&b=1,2,3&c=3,3,4&arithmetic=mod2", "data-wrong", "id", "cell-C-1-2 cell-C-1-3"},
		// Row 2 of D is (1, 1, −1).
		{"example=rectangular&view=proof&proof=probability&step=4", `data-zero="true"`, "data-corner", "000 011 101"},
		// The first step of the proof shows a right product, whatever C is.
		{"example=worst&view=proof", `data-fooled="true"`, "data-corner", "000 001 010 011 100 101 110 111"},
		// A hint may name these, so the list must hold them, and show them as chosen.
		{"a=0.5&b=0.5&c=0.25&arithmetic=printed-loose", `id="arithmetic"`, "value", "printed-loose"},
		{"a=0.5&b=0.5&c=0.25&arithmetic=float8-sums", `id="arithmetic"`, "value", "float8-sums"},
		{"a=0.5&b=0.5&c=0.25&arithmetic=printed-loose", `value="printed-loose"`, "value", "printed-loose"},
		{"a=0.5&b=0.5&c=0.25&arithmetic=float8-sums", `value="float8-sums"`, "value", "float8-sums"},
		{"view=practice&answer=1,0;0,0;0,0&solutions=0", "data-answer", "data-answer", "wrong"},
		{"a=1,2;3,4&b=1,0;0,1&c=0,0;0,0&atol=100", "data-verdict", "data-verdict", "yes"},
		// A D of long entries stands above its cube, and a short one beside it.
		{"a=1&b=1,1,1&c=0.77,0.81,0.87", "drawn-from", "class", "drawn-from"},
		{"a=1&b=1,1,1&c=2,3,4", "drawn-from", "class", "drawn-from slim"},
	} {
		got := screenOf(c.link+"&seed=1").values(c.mark, c.attribute)
		slices.Sort(got)
		if strings.Join(slices.Compact(got), " ") != c.want {
			t.Errorf("%s has %s on %v, want %s", c.link, c.mark, got, c.want)
		}
	}
}

func TestAScreenSaysWhatItMust(t *testing.T) {
	for _, c := range []struct{ link, says, never string }{
		{link: "example=first", says: "2 wrong entries"},
		{link: "a=1&b=1,2,3,4,5,6,7&c=0,2,3,4,5,9,9", says: "3 wrong entries"},
		{link: "a=1&b=1,2,3&c=3,3,4&arithmetic=mod2", says: "2 wrong entries"},
		{link: "example=worst&view=proof", says: "253454611"}, // the entries of AB
		{link: "figure=exercise&a=1&b=2&c=3", says: "cannot use your own matrices"},
		{link: "view=practice&answer=1,0;0,0;0,0", says: "Worked solution"},
		{link: "view=practice&answer=1,0;0,0;0,0&solutions=0", says: "row 1 of", never: "Hint|Worked solution|It comes to"},
	} {
		text := screenOf(c.link + "&seed=1").text()
		if !strings.Contains(text, c.says) {
			t.Errorf("%s does not say %q", c.link, c.says)
		}
		if c.never != "" && regexp.MustCompile(c.never).MatchString(text) {
			t.Errorf("%s says one of %q", c.link, c.never)
		}
	}
}

func TestAYesThatShowsLittleIsNotPaintedAsAPass(t *testing.T) {
	shown := screenOf("a=1,2;3,4&b=1,0;0,1&c=0,0;0,0&atol=100")
	classes := shown.values(`aria-label="The result"`, "class")
	if !strings.Contains(shown.text(), "shows little") || len(classes) != 1 || !strings.Contains(classes[0], "suspected") {
		t.Errorf("the result has the classes %q", classes)
	}
}
