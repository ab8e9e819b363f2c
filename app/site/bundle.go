//go:build !js

package site

import (
	"encoding/json"
	"errors"
	"os"
	"path/filepath"
	"strings"

	"github.com/evanw/esbuild/pkg/api"
)

// bundler bundles the files of web/ with esbuild. It gathers its errors in err.
type bundler struct {
	runtime   string // the toolchain's wasm_exec.js
	constants map[string]string
	err       error
}

func newBundler(constants map[string]string) (*bundler, error) {
	root, err := goForWasm("env", "GOROOT")
	return &bundler{runtime: filepath.Join(root, "lib", "wasm", "wasm_exec.js"), constants: constants}, err
}

// define makes a value a constant of the scripts that are bundled from now on.
func (b *bundler) define(name string, value any) {
	literal, err := json.Marshal(value)
	b.constants[name], b.err = string(literal), errors.Join(b.err, err)
}

func (b *bundler) script(name string) []byte { return b.bundle("src/"+name, api.FormatIIFE) }
func (b *bundler) module(name string) []byte { return b.bundle("src/"+name, api.FormatESModule) }
func (b *bundler) style(name string) []byte  { return b.bundle("css/"+name, api.FormatDefault) }

func (b *bundler) source(name string) []byte {
	content, err := os.ReadFile(filepath.Join("web", "src", name))
	b.err = errors.Join(b.err, err)
	return content
}

func (b *bundler) bundle(path string, format api.Format) []byte {
	// A module stays readable, and keeps its notes to other bundlers.
	minify := format != api.FormatESModule
	result := api.Build(api.BuildOptions{
		EntryPoints: []string{"web/" + path}, Bundle: true, Format: format,
		MinifyWhitespace: minify, MinifyIdentifiers: minify, MinifySyntax: minify,
		Define: b.constants, Alias: map[string]string{"go-runtime": b.runtime},
		Engines: []api.Engine{
			{Name: api.EngineChrome, Version: "109"}, {Name: api.EngineFirefox, Version: "114"}, {Name: api.EngineSafari, Version: "16.4"},
		},
	})
	if problems := append(result.Errors, result.Warnings...); len(problems) > 0 {
		b.err = errors.Join(b.err, errors.New(strings.Join(api.FormatMessages(problems, api.FormatMessagesOptions{}), "")))
		return nil
	}
	return result.OutputFiles[0].Contents
}
