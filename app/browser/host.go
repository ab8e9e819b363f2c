package browser

import (
	"encoding/json"
	"time"

	"github.com/maxence-charriere/go-app/v9/pkg/app"

	"freivalds/wasm/worker"
)

// host is the browser, as the model and the view see it. web/src/host.js is its other half.
type host struct{ page *page }

func glue() app.Value { return app.Window().Get("freivaldsHost") }

// once makes a JavaScript function that may be called one time.
func (h host) once(do func(argument app.Value)) app.Func {
	var callback app.Func
	callback = app.FuncOf(func(_ app.Value, arguments []app.Value) any {
		callback.Release()
		h.page.change(func() { do(append(arguments, app.Undefined())[0]) })
		return nil
	})
	return callback
}

func (h host) Ask(request worker.Request, progress func(worker.Progress), done func(worker.Response)) {
	text, err := json.Marshal(request)
	if err != nil {
		done(worker.Response{Error: worker.Failed(err)})
		return
	}
	onProgress := app.FuncOf(func(_ app.Value, arguments []app.Value) any {
		var news worker.Progress
		if json.Unmarshal([]byte(arguments[0].String()), &news) == nil {
			h.page.change(func() { progress(news) })
		}
		return nil
	})
	glue().Call("ask", string(text), onProgress, h.once(func(reply app.Value) {
		onProgress.Release()
		if text := reply.String(); text != "" {
			var response worker.Response
			if err := json.Unmarshal([]byte(text), &response); err != nil {
				response = worker.Response{Error: worker.Failed(err)}
			}
			done(response)
		}
	}))
}

func (host) Cancel() { glue().Call("cancel") }

func (h host) After(delay time.Duration, do func()) {
	app.Window().Call("setTimeout", h.once(func(app.Value) { do() }), delay.Milliseconds())
}

func (host) Remember(fragment, state string, isNew bool) {
	if fragment != "" {
		fragment = "#" + fragment
	}
	glue().Call("remember", fragment, state, isNew)
}

func (host) Save(name, mediaType, content string) { glue().Call("save", name, mediaType, content) }

func (host) Keep(file app.Value) worker.File {
	return worker.File{Name: file.Get("name").String(), Size: int64(file.Get("size").Float()), Handle: glue().Call("keep", file).Int()}
}

func (host) SavePicture(id, name string) { glue().Call("savePicture", id, name) }
