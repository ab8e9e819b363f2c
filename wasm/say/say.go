// Package say writes the sentences that a person sees.
//
// A message is one whole sentence or label, written in English where it is used, with fmt's verbs for its values.
// Letters of the notation stand between dollar signs, as in "Row %d of $C$ is wrong."
package say

import (
	"fmt"
	"strings"
)

// Text is a message as plain text.
func Text(message string, values ...any) string {
	return filled(strings.ReplaceAll(message, "$", ""), values)
}

// Prose is a message that keeps its marks for formulas and strong words, for figure.Prose. Its values must not be a user's text.
func Prose(message string, values ...any) string { return filled(message, values) }

// Count is Text for a message whose wording depends on a count. The count is not one of its values unless it is given again.
func Count(count int, one, other string, values ...any) string {
	return Text(formFor(count, one, other), values...)
}

// ProseCount is Count for Prose.
func ProseCount(count int, one, other string, values ...any) string {
	return Prose(formFor(count, one, other), values...)
}

// Symbols is notation without words, such as "A(Bx)", as plain text.
func Symbols(notation string) string { return notation }

func formFor(count int, one, other string) string {
	if count == 1 {
		return one
	}
	return other
}

// filled puts the values in. A form of a message may leave some out, as "one trial" does its count.
func filled(message string, values []any) string {
	if len(values) == 0 {
		return message
	}
	// Once a verb has an index, fmt does not mind values that are left over.
	return fmt.Sprintf(message+"%.0[1]T", values...)
}
