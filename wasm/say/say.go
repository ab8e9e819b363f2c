// Package say writes the sentences that a person sees, in their language and their course's notation.
//
// A message is one whole sentence or label, written in English where it is used, with fmt's verbs for its values.
// It must be a constant, so that "./build.sh messages" finds it. Letters of the notation stand between dollar
// signs, as in "Row %d of $C$ is wrong."
//
// A page and its worker each have one reader, so the Voice is the program's. Unless Use is called, it is English.
package say

import (
	"fmt"
	"strings"
	"sync/atomic"
)

// Voice is a language and a notation. The zero Voice is English, with our own letters.
type Voice struct {
	Catalogue *Catalogue
	Notation  Notation
}

var inUse atomic.Pointer[Voice]

// Use changes the voice of all that is said from now on.
func Use(voice Voice) { inUse.Store(&voice) }

func current() Voice {
	if voice := inUse.Load(); voice != nil {
		return *voice
	}
	return Voice{}
}

// Text is a message as plain text.
func Text(message string, values ...any) string {
	return filled(withoutMarks(current().Catalogue.translated(message)), values)
}

// Prose is a message that keeps its marks for formulas and strong words, for figure.Prose. Its values must not be a user's text.
func Prose(message string, values ...any) string {
	return filled(current().Catalogue.translated(message), values)
}

// Count is Text for a message whose wording depends on a count. The count is not one of its values unless it is given again.
func Count(count int, one, other string, values ...any) string {
	return filled(withoutMarks(current().Catalogue.formFor(count, one, other)), values)
}

// ProseCount is Count for Prose.
func ProseCount(count int, one, other string, values ...any) string {
	return filled(current().Catalogue.formFor(count, one, other), values)
}

// Sentences joins whole sentences, and leaves out empty ones. No space follows a full-width stop, which has room of its own.
func Sentences(sentences ...string) string {
	var text string
	for _, sentence := range sentences {
		if text != "" && sentence != "" && !strings.HasSuffix(text, "。") {
			text += " "
		}
		text += sentence
	}
	return text
}

// List writes some items as "A, B and C".
func List(items []string) string {
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	last := len(items) - 1
	return Text("%s and %s", strings.Join(items[:last], ", "), items[last])
}

// Symbols is notation without words, such as "A(Bx)", as plain text.
func Symbols(notation string) string { return strings.Map(Letter, notation) }

// Letter is what the reader's notation has for one of our letters. Any other character stays as it is.
func Letter(ours rune) rune {
	if theirs, isMoved := current().Notation[ours]; isMoved {
		return theirs
	}
	return ours
}

// Thousands is the mark between the thousands of a count.
func Thousands() string {
	if c := current().Catalogue; c != nil && c.Thousands != "" {
		return c.Thousands
	}
	return ","
}

// withoutMarks drops a message's dollar signs, and changes the letters between them, but not those of its verbs.
func withoutMarks(message string) string {
	if !strings.Contains(message, "$") {
		return message
	}
	var text strings.Builder
	inFormula, inVerb := false, false
	for _, c := range message {
		switch {
		case c == '$':
			inFormula = !inFormula
			continue
		case inVerb:
			inVerb = strings.ContainsRune("[]0123456789.+-# ", c)
		case c == '%':
			inVerb = true
		case inFormula:
			c = Letter(c)
		}
		text.WriteRune(c)
	}
	return text.String()
}

// filled puts the values in. A form of a message may leave some out, as "one trial" does its count.
func filled(message string, values []any) string {
	if len(values) == 0 {
		return message
	}
	// This verb writes nothing. As it has an index, fmt does not mind values that are left over.
	return fmt.Sprintf(message+"%.0[1]T", values...)
}
