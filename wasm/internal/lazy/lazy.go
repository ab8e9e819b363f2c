// Package lazy has regular expressions that are compiled when they are first used.
package lazy

import (
	"regexp"
	"sync"
)

// Pattern returns a Matcher that compiles on first use, so that the page does not pay at startup for formats that it may
// never read. It is not inlined, as its many calls would enlarge the download.
//
//go:noinline
func Pattern(expression string) Matcher {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Matcher gives a compiled Pattern.
type Matcher = func() *regexp.Regexp
