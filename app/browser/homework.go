package browser

import (
	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"freivalds/app/internal/homework"
)

var _ homework.Browser = host{}

func (h host) SinglePage(fragment string, done func(page []byte)) {
	glue().Call("singlePage", fragment, h.once(func(text app.Value) {
		if !text.Truthy() {
			done(nil)
			return
		}
		done([]byte(text.String()))
	}))
}

func (host) Course(function string, arguments ...string) string {
	all := []any{function}
	for _, argument := range arguments {
		all = append(all, argument)
	}
	return glue().Call("course", all...).String()
}
