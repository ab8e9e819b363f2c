package job

import (
	"regexp"
	"sync"
)

// Pattern compiles on first use: the page should not pay at start for
// formats that it may never meet. Inlined at each of its many calls, it would add to the download.
//
//go:noinline
func Pattern(expression string) Matcher {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(expression) })
}

// Matcher gives a compiled Pattern.
type Matcher = func() *regexp.Regexp
