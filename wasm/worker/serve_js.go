//go:build js && wasm

package worker

import (
	"encoding/json"
	"errors"
	"io"
	"runtime"
	"runtime/debug"

	"github.com/hack-pad/safejs"

	"freivalds/wasm/refusal"
)

// InWorker tells whether the program was started where there is no document.
func InWorker() bool {
	document, err := safejs.Global().Get("document")
	return err != nil || document.IsUndefined()
}

// Serve answers requests until a call to JavaScript fails. Requests and responses pass through the object that the
// worker's script stores in freivaldsPort:
//
//	next()                        a promise of the next request, as JSON
//	read(handle, offset, length)  bytes, or a promise of them
//	tell(json), give("", part)    progress; a part of the answer that comes ahead of it
//	reply(json, parts)            the answer
func Serve() error {
	object, err := safejs.Global().Get("freivaldsPort")
	if err != nil {
		return err
	}
	// WebAssembly has 4 GiB in all, so garbage must not grow to the size of the live heap.
	debug.SetMemoryLimit(2 << 30)
	// Go collects whenever the heap has doubled, which for a small heap is every few requests. The unused ballast makes
	// that rarer.
	ballast := make([]byte, 4<<20)
	defer runtime.KeepAlive(ballast)
	var session Session
	for p := (port{object}); ; {
		request, err := p.next()
		response := Response{Error: Failed(err)}
		if err == nil {
			response = session.Do(request, p)
		}
		if err := p.reply(response); err != nil {
			return err
		}
	}
}

type port struct{ object safejs.Value }

func (p port) next() (request Request, err error) {
	value, err := p.await("next")
	if err != nil {
		return request, err
	}
	text, err := value.String()
	if err == nil {
		err = json.Unmarshal([]byte(text), &request)
	}
	return request, err
}

func (p port) reply(response Response) error {
	text, err := json.Marshal(response)
	if err != nil {
		return err
	}
	return p.send("reply", text, response.Parts...)
}

// send calls a method of the port with a text and some byte arrays.
func (p port) send(method string, text []byte, parts ...[]byte) error {
	byteArray, err := safejs.Global().Get("Uint8Array")
	if err != nil {
		return err
	}
	arguments := []any{string(text)}
	for _, part := range parts {
		array, err := byteArray.New(len(part))
		if err == nil {
			_, err = safejs.CopyBytesToJS(array, part)
		}
		if err != nil {
			return err
		}
		arguments = append(arguments, array)
	}
	_, err = p.object.Call(method, arguments...)
	return err
}

// Tell implements Link. Losing a progress update is harmless, but losing a Part of the entries is not.
func (p port) Tell(progress Progress) {
	if progress.Part != nil {
		if err := p.send("give", nil, progress.Part); err != nil {
			panic(err) // the caller is told that the worker died
		}
	} else if text, err := json.Marshal(progress); err == nil {
		_ = p.send("tell", text)
	}
}

// Open implements Link.
func (p port) Open(handle int) io.ReaderAt { return remoteFile{p, handle} }

// await calls a method of the port, and waits if what it returns is a promise.
func (p port) await(method string, arguments ...any) (safejs.Value, error) {
	promise, err := p.object.Call(method, arguments...)
	if err != nil {
		return safejs.Undefined(), err
	}
	if then, err := promise.Get("then"); err != nil || then.IsUndefined() {
		return promise, err
	}
	settled := make(chan []safejs.Value, 1)
	callback, err := safejs.FuncOf(func(_ safejs.Value, results []safejs.Value) any {
		settled <- results
		return nil
	})
	if err != nil {
		return safejs.Undefined(), err
	}
	defer callback.Release()
	if _, err = promise.Call("then", callback.Value()); err != nil {
		return safejs.Undefined(), err
	}
	// The port's promises never reject: they give null for a failure.
	if result := (<-settled)[0]; !result.IsNull() {
		return result, nil
	}
	return safejs.Undefined(), errors.New(method + " failed")
}

type remoteFile struct {
	port   port
	handle int
}

func (f remoteFile) ReadAt(into []byte, offset int64) (n int, err error) {
	const most = 4 << 20 // so that JavaScript never holds a second copy of a large file
	for n < len(into) {
		array, err := f.port.await("read", f.handle, offset+int64(n), min(len(into)-n, most))
		if err != nil {
			return n, refusal.New(refusal.Internal, "the file could not be read, so open it again. A page cannot keep a large file or a batch over a reload, nor follow one that has changed or moved.")
		}
		copied, err := safejs.CopyBytesToGo(into[n:], array)
		if err != nil {
			return n, err
		}
		if copied == 0 {
			return n, io.EOF
		}
		n += copied
	}
	return n, nil
}
