// Freivalds checks a claimed matrix product A·B = C with random vectors, without multiplying.
//
//	freivalds a.npy b.npy c.npy
//
// It exits with 0 for YES, 1 for NO, 2 for bad input and 3 for a suspect YES. See freivalds --help.
//
// Package command reads the arguments and writes the output, and package worker runs the check.
// This program adds only the files and the terminal.
package main

import (
	"fmt"
	"io"
	"os"

	"freivalds/wasm/command"
	"freivalds/wasm/refusal"
	"freivalds/wasm/worker"
)

// version is that of package.json.
const version = "1.0.0"

func main() { os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr)) }

// run gives the exit status.
func run(arguments []string, stdin io.Reader, stdout, stderr io.Writer) int {
	result, err := perform(arguments, stdin, newProgressLine(stderr))
	if err != nil {
		result = worker.Refused(err, arguments)
	}
	// A reader such as head may leave early. The verdict's status stands.
	_, _ = io.WriteString(stderr, result.Errors)
	_, _ = io.WriteString(stdout, result.Output)
	return result.Status
}

func perform(arguments []string, stdin io.Reader, line progressLine) (_ *worker.CommandResult, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = refusal.New(refusal.Internal, "the program failed (%v). No verdict is given.", cause)
		}
	}()
	in, err := command.Parse(arguments)
	switch {
	case err != nil:
		return nil, err
	case in.Action == command.Help:
		return &worker.CommandResult{Output: command.NativeUsage()}, nil
	case in.Action == command.Version:
		return &worker.CommandResult{Output: version + "\n"}, nil
	case in.Action != command.Check && in.Action != command.Grade:
		return nil, refusal.New(refusal.Option, "Only the npm package's command has %s. For a file of that name, write ./%[1]s.", in.Action)
	}

	link := &link{progressLine: line}
	defer link.close()
	request := worker.Request{Op: worker.Command, Arguments: arguments}
	for which, path := range in.Paths {
		file, err := link.open(path, stdin)
		switch {
		case err != nil:
			return nil, err
		case in.Action == command.Grade:
			request.Files = append(request.Files, *file)
		default:
			request.Sources[which].File = file
		}
	}
	defer line.show("")
	response := new(worker.Session).Do(request, link)
	if response.Error != nil {
		return nil, &response.Error.Error
	}
	return response.Result.(*worker.CommandResult), nil
}

// progressLine is the one line that tells how far a check has come. Only a terminal gets it.
type progressLine struct{ terminal io.Writer }

func newProgressLine(stderr io.Writer) progressLine {
	if file, isFile := stderr.(*os.File); isFile && os.Getenv("TERM") != "dumb" {
		if about, err := file.Stat(); err == nil && about.Mode()&os.ModeCharDevice != 0 {
			return progressLine{file}
		}
	}
	return progressLine{io.Discard}
}

func (p progressLine) show(text string) { _, _ = io.WriteString(p.terminal, "\r\x1b[K"+text) }

// Tell implements worker.Link.
func (p progressLine) Tell(news worker.Progress) {
	p.show(fmt.Sprintf("%s: %d%%", news.Stage, int(100*news.Fraction)))
}
