//go:build !js

package catalogue

import (
	"slices"
	"testing"

	"freivalds/wasm/say"
)

const root = "../../../.."

func TestEveryLanguageFitsTheSource(t *testing.T) {
	messages, err := Extract(root)
	if err != nil {
		t.Fatal(err)
	}
	languages, err := Languages(root)
	if err != nil || len(languages) < 2 {
		t.Fatalf("found %d languages: %v", len(languages), err)
	}
	for _, language := range languages {
		for _, fault := range language.Faults(messages) {
			t.Errorf("%s.po, %s. Run ./build.sh messages.", language.Code, fault)
		}
	}
}

func TestFaultsAreFound(t *testing.T) {
	const english = "Row %d of $C$ is *%s*."
	for translation, want := range map[string]string{
		"La fila %d de $C$ es *%s*.":       "",
		"*%[2]s* es la fila %[1]d de $C$.": "",
		"La fila %d de $C$ es *otra*.":     "placeholders",
		"La fila %s de $C$ es *%d*.":       "placeholders",
		"La fila %d de C es *%s*.":         "formulas",
		"La fila %d de $D$ es *%s*.":       "formulas",
		"La fila %d de $C$ es %s.":         "marks",
	} {
		if got := misfitOf(translation, english); got != want {
			t.Errorf("%q: got %q, want %q", translation, got, want)
		}
	}

	language := Language{forms: 2, Catalogue: say.Catalogue{Messages: map[string][]string{"Old": {"Viejo"}, "%d row": {"%d fila"}}}}
	got := language.Faults([]Message{{One: "New"}, {One: "%d row", Other: "%d rows"}})
	if want := []string{`missing: "New"`, `missing: "%d row"`, `unused: "Old"`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
