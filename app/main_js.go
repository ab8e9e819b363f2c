//go:build js && wasm

package main

import (
	"freivalds/app/browser"
	"freivalds/wasm/worker"
)

// One wasm file is started twice: in the page, and in its worker.
func main() {
	if worker.InWorker() {
		panic(worker.Serve())
	}
	browser.Run()
}
