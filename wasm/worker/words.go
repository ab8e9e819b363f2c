package worker

import (
	"strings"

	"freivalds/wasm/freivalds"
	"freivalds/wasm/words"
)

// WordsContext returns the context for wording a report on matrices of these kinds, as Summary.Kind names them.
func WordsContext(kinds [3]string, settings freivalds.Settings) words.Context {
	context := words.Context{OwnTolerance: strings.TrimSpace(settings.RTol+settings.ATol) != ""}
	for _, kind := range kinds {
		context.Decimals = context.Decimals || strings.Contains(kind, "decimals") || strings.Contains(kind, "float")
	}
	return context
}

// inWords words a report on the matrices that are held.
func (s *Session) inWords(report *freivalds.Report, settings freivalds.Settings) words.Verdict {
	var kinds [3]string
	var sources [3]Source
	for which, held := range s.slots {
		if held.source != nil {
			sources[which] = *held.source
		}
		kinds[which] = kind(held.result.Matrix)
	}
	context := WordsContext(kinds, settings)
	context.GuessedOrder = GuessedOrder(sources)
	return words.Of(report, context)
}
