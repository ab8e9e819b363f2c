//go:build !js

// App is the Freivalds page. Compiled to WebAssembly it is the page itself and
// its worker. Run natively, from the project's root, it writes and serves the site:
//
//	app build FOLDER
//	app serve FOLDER
//	app messages
package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"

	"freivalds/app/site"
)

func main() {
	if err := run(os.Args[1:]); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func run(args []string) error {
	switch {
	case len(args) == 2 && args[0] == "build":
		return site.Build(args[1], os.Getenv("RELEASE"))
	case len(args) == 1 && args[0] == "messages":
		return site.UpdateMessages(os.Stdout)
	case len(args) == 2 && args[0] == "serve":
		return site.Serve(args[1], cmp.Or(os.Getenv("PORT"), "8080"), os.Stdout)
	}
	return errors.New("usage: app build FOLDER | serve FOLDER | messages")
}
