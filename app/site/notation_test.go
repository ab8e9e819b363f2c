//go:build !js

package site

import (
	"html"
	"regexp"
	"slices"
	"strings"
	"testing"

	"freivalds/app/site/internal/catalogue"
	"freivalds/app/state"
	"freivalds/wasm/say"
)

var (
	listing = regexp.MustCompile(`(?s)<(pre|code|textarea)\b.*?</(pre|code|textarea)>`)
	tag     = regexp.MustCompile(`<[^>]*>`)
	spoken  = regexp.MustCompile(` (?:aria-label|title|placeholder)="[^"]*"`)
	word    = regexp.MustCompile(`[A-Za-z\d]*[A-Za-z]`)
)

// symbolsOn lists the words of a screen, seen or spoken, that are made of some letters alone.
func symbolsOn(link, letters string) (symbols []string) {
	text := tag.ReplaceAllStringFunc(listing.ReplaceAllString(prerendered(link), ""), func(opening string) string {
		labels := spoken.FindAllString(opening, -1)
		slices.Sort(labels) // attributes come in no fixed order
		return strings.Join(labels, "") + " "
	})
	for _, found := range word.FindAllString(strings.Map(upright, html.UnescapeString(text)), -1) {
		if strings.Trim(found, letters) == "" {
			symbols = append(symbols, found)
		}
	}
	return symbols
}

// upright gives the plain letter for one of Unicode's mathematical italics.
func upright(c rune) rune {
	switch {
	case '𝐴' <= c && c <= '𝑍':
		return c - '𝐴' + 'A'
	case '𝑎' <= c && c <= '𝑧':
		return c - '𝑎' + 'a'
	}
	return c
}

// The letters go round in cycles, so one that is changed twice, or not at all, shows.
// In Chinese every Latin letter is a symbol, where English has the article "A".
func TestEachLetterIsChangedExactlyOnce(t *testing.T) {
	const letters = "ABCDxrkw"
	cycled := strings.NewReplacer("A", "B", "B", "C", "C", "D", "D", "A", "x", "r", "r", "k", "k", "w", "w", "x")
	notation, err := say.ParseNotation("A:B,B:C,C:D,D:A,x:r,r:k,k:w,w:x")
	if err != nil {
		t.Fatal(err)
	}
	languages, err := catalogue.Languages("../..")
	if err != nil {
		t.Fatal(err)
	}
	chinese := &languages[slices.IndexFunc(languages, func(l catalogue.Language) bool { return l.Code == "zh" })].Catalogue
	defer say.Use(say.Voice{})

	links := []string{
		"view=slides", "example=ten&view=geometry", "view=practice&exercise=fooled&answer=1,1,1",
		"view=practice&exercise=seed", "view=practice&exercise=order",
		"a=1,2;3&b=1;2&c=1;2", "a=1,2&b=1,2&c=1", "generate=64&fault=transposed", "a=0.5,0.25&b=0.1;0.2&c=0.1&arithmetic=float32",
	}
	for _, view := range state.Views {
		links = append(links, "view="+view)
	}
	for _, figure := range state.Figures {
		links = append(links, "figure="+figure)
	}
	for _, proof := range state.Proofs {
		for _, step := range "123456" {
			links = append(links, "view=proof&proof="+proof+"&step="+string(step))
		}
	}

	for _, link := range links {
		say.Use(say.Voice{Catalogue: chinese})
		ours := strings.Join(symbolsOn(link+"&seed=7", letters), " ")
		say.Use(say.Voice{Catalogue: chinese, Notation: notation})
		theirs := strings.Join(symbolsOn(link+"&seed=7", letters), " ")
		if ours == "" && !strings.HasSuffix(link, "=race") { // which speaks only of n
			t.Errorf("%s has no letters", link)
		}
		if want := cycled.Replace(ours); theirs != want {
			t.Errorf("%s has\n%s, want\n%s", link, theirs, want)
		}
	}
}
