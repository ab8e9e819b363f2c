package worker

import (
	"slices"

	"freivalds/wasm/command"
)

// Requests from the command line. Each is answered in Response.Result.
const (
	Parse   Op = "parse"   // what Arguments ask for, and which files to open
	Command Op = "command" // the check of those files, which are in Sources, or the grading of Files
)

// CommandResult is what a command prints, and its exit status.
type CommandResult struct {
	Output string `json:"output"`
	Errors string `json:"errors"`
	Status int    `json:"status"`
}

// Refused is the result of a command line that could not be run.
func Refused(err error, arguments []string) *CommandResult {
	result := &CommandResult{Errors: command.Refusal(err, false), Status: command.NoVerdict}
	if slices.Contains(arguments, "--json") {
		result.Output, _ = command.JSON(command.ErrorReport(err)) // strings and numbers always encode
	}
	return result
}

func (s *Session) command(request Request) (*CommandResult, error) {
	in, err := command.Parse(request.Arguments)
	if err != nil {
		return nil, err
	}
	if in.Action == command.Grade {
		return s.grade(request.Files), nil
	}
	var result verifyResult
	err = guarded(func() (err error) {
		if result, err = s.checkFor(in, request); err != nil {
			return err
		}
		return s.confirmFiles(request.Sources)
	})
	if err != nil {
		refused := &CommandResult{Errors: command.Refusal(err, len(in.Paths) == 1), Status: command.NoVerdict}
		if in.JSON {
			refused.Output, err = command.JSON(command.ErrorReport(err))
			return refused, err
		}
		return refused, nil
	}
	said := s.inWords(result.Report, in.Settings)
	done := &CommandResult{Output: command.Text(result.Report, said, result.Notes), Status: command.Status(said)}
	if in.JSON {
		done.Output, err = command.JSON(result)
	}
	return done, err
}

func (s *Session) checkFor(in *command.Invocation, request Request) (result verifyResult, err error) {
	var notes []string
	for which, reading := range in.Readings {
		request.Sources[which].Reading = reading
	}
	if len(in.Paths) == 1 {
		if request.Sources, notes, err = s.unpack(request.Sources[0], in.Readings); err != nil {
			return result, err
		}
	}
	request.Settings, request.Map = in.Settings, true
	return s.verifyOut(request, notes)
}
