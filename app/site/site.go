//go:build !js

// Package site writes the static site and serves it. It needs Go alone.
package site

import (
	"crypto/sha256"
	_ "embed"
	"encoding/hex"
	"errors"
	"fmt"
	"html/template"
	"os"
	"path/filepath"
	"strconv"
	"strings"

	"freivalds/app/state"
	"freivalds/app/ui"
	"freivalds/app/view"
)

//go:embed shell.html
var shellSource string

// files are a site being put together, by name.
type files map[string][]byte

// addVersioned adds a file under a name that changes with its content, so that
// no cache can pair it with the files of another build.
func (f files) addVersioned(stem, ending string, content []byte) (name string) {
	name = stem + "-" + digest(content)[:10] + ending
	f[name] = content
	return name
}

func digest(content []byte) string {
	sum := sha256.Sum256(content)
	return hex.EncodeToString(sum[:])
}

// Build writes the site into a folder. It runs from the project's root.
func Build(folder string) error {
	site := files{"package.json": []byte(`{ "type": "module" }` + "\n")}
	core, err := compileCore()
	if err != nil {
		return err
	}
	coreFile := site.addVersioned("core", ".wasm.gz", core)
	b, err := newBundler(map[string]string{"CORE_FILE": strconv.Quote(coreFile), "CORE_SIZE": strconv.Itoa(len(core))})
	if err != nil {
		return err
	}
	b.define("WORKER_SOURCE", string(b.script("worker.js")))
	site["freivalds.js"] = b.module("freivalds.js")
	site["freivalds.d.ts"] = b.source("api.d.ts")
	page := shell{
		Style:  site.addVersioned("style", ".css", b.style("style.css")),
		Script: site.addVersioned("page", ".js", b.script("page.js")),
		Body:   prerendered(),
	}
	var pageErr, noticesErr error
	site["index.html"], pageErr = page.render()
	site["NOTICES.txt"], noticesErr = notices()
	if err := errors.Join(b.err, pageErr, noticesErr); err != nil {
		return err
	}
	return site.write(folder)
}

// shell is what goes into shell.html.
type shell struct {
	Style, Script string
	Body          template.HTML
}

func (s shell) render() ([]byte, error) {
	page, err := template.New("shell").Parse(shellSource)
	if err != nil {
		return nil, err
	}
	var out strings.Builder
	err = page.Execute(&out, s)
	return []byte(out.String()), err
}

// prerendered is the first example, already run, drawn by the page's own code.
func prerendered() template.HTML {
	model := state.New(&state.Direct{})
	model.Open("")
	root, _ := ui.Render(view.New(model, nil).Page)
	return template.HTML(ui.HTML(root))
}

// write replaces an earlier build, and refuses a folder that holds anything else.
func (f files) write(folder string) error {
	if entries, _ := os.ReadDir(folder); len(entries) > 0 {
		if _, err := os.Stat(filepath.Join(folder, "NOTICES.txt")); err != nil {
			return fmt.Errorf("%s holds files that no build wrote; choose an empty folder", folder)
		}
	}
	if err := errors.Join(os.RemoveAll(folder), os.MkdirAll(folder, 0o755)); err != nil {
		return err
	}
	for name, content := range f {
		if err := os.WriteFile(filepath.Join(folder, name), content, 0o644); err != nil {
			return err
		}
	}
	return nil
}
