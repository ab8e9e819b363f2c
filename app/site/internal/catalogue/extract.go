//go:build !js

// Package catalogue finds the messages in the source, keeps the PO files in step with them, and compiles those for the page.
package catalogue

import (
	"errors"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// Message is an English message, with its plural if it has a count.
type Message struct {
	One, Other string
	// Files are those that say it.
	Files []string
}

// speaker is a function that takes a message.
type speaker struct {
	argument  int // the place of the message
	hasPlural bool
}

// speakers are by package and name, or for a method by a point and its name. All but say's own pass the message on to those.
var speakers = map[string]speaker{
	"say.Text": {0, false}, "say.Prose": {0, false}, "say.Count": {1, true}, "say.ProseCount": {1, true},
	"refusal.New": {1, false}, "refusal.Field": {1, false}, "exercise.right": {0, false}, "exercise.wrong": {0, false},
	"job.Syntax": {0, false}, "job.Unsupported": {0, false}, ".Note": {0, false}, ".expect": {1, false},
}

// passedOn is the name of the parameter by which a speaker takes its message.
const passedOn = "format"

// englishOnly are the folders of the commands, whose refusals nobody sees in another language.
var englishOnly = []string{"wasm/command", "app/cmd"}

// Extract lists the messages of the project at root, in the order of its files.
func Extract(root string) ([]Message, error) {
	found := &finder{root: root, positions: token.NewFileSet(), places: map[string]int{}}
	for _, folder := range []string{"app", "wasm"} {
		found.fail(filepath.WalkDir(filepath.Join(root, folder), found.visit))
	}
	return found.messages, found.err
}

type finder struct {
	root      string
	positions *token.FileSet
	messages  []Message
	places    map[string]int // in messages, by the singular
	err       error
}

func (f *finder) fail(err error) { f.err = errors.Join(f.err, err) }

func (f *finder) visit(path string, _ fs.DirEntry, err error) error {
	if err != nil {
		return err
	}
	name, err := filepath.Rel(f.root, path)
	if name = filepath.ToSlash(name); slices.Contains(englishOnly, name) {
		return filepath.SkipDir
	}
	if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
		return err
	}
	file, err := parser.ParseFile(f.positions, path, nil, parser.SkipObjectResolution)
	if err != nil {
		return err
	}
	for _, declaration := range file.Decls {
		function, _ := declaration.(*ast.FuncDecl)
		ast.Inspect(declaration, func(node ast.Node) bool {
			if call, isCall := node.(*ast.CallExpr); isCall {
				f.take(call, file.Name.Name, name, function)
			}
			return true
		})
	}
	return nil
}

func speakerOf(call *ast.CallExpr, inPackage string) (s speaker, speaks bool) {
	switch called := call.Fun.(type) {
	case *ast.Ident:
		s, speaks = speakers[inPackage+"."+called.Name]
	case *ast.SelectorExpr:
		if s, speaks = speakers["."+called.Sel.Name]; !speaks {
			s, speaks = speakers[fmt.Sprint(called.X)+"."+called.Sel.Name]
		}
	}
	return s, speaks && s.argument < len(call.Args)
}

func isSpeaker(function *ast.FuncDecl, inPackage string) bool {
	if function == nil {
		return false
	}
	if function.Recv != nil {
		inPackage = ""
	}
	_, isListed := speakers[inPackage+"."+function.Name.Name]
	return isListed
}

func (f *finder) take(call *ast.CallExpr, inPackage, file string, inside *ast.FuncDecl) {
	s, speaks := speakerOf(call, inPackage)
	if !speaks {
		return
	}
	place := f.positions.Position(call.Pos())
	if fmt.Sprint(call.Args[s.argument]) == passedOn {
		if !isSpeaker(inside, inPackage) {
			f.fail(fmt.Errorf("%s: a function that passes a message on must be among the speakers", place))
		}
		return
	}
	one, isConstant := constant(call.Args[s.argument])
	other := ""
	if s.hasPlural && isConstant {
		other, isConstant = constant(call.Args[s.argument+1])
	}
	switch {
	case !isConstant:
		f.fail(fmt.Errorf("%s: a message must be written out where it is said", place))
		return
	case inside == nil:
		f.fail(fmt.Errorf("%s: a package's variable is set before the language is known", place))
	case !hasWords(one + other):
		return
	}
	k, isKnown := f.places[one]
	if !isKnown {
		k, f.places[one] = len(f.messages), len(f.messages)
		f.messages = append(f.messages, Message{One: one, Other: other})
	}
	if f.messages[k].Other != other {
		f.fail(fmt.Errorf("%s: %q has another plural elsewhere", place, one))
	}
	if !slices.Contains(f.messages[k].Files, file) {
		f.messages[k].Files = append(f.messages[k].Files, file)
	}
}

// constant is the value of a string, or of a sum of strings.
func constant(expression ast.Expr) (value string, isConstant bool) {
	switch e := expression.(type) {
	case *ast.BasicLit:
		value, err := strconv.Unquote(e.Value)
		return value, err == nil
	case *ast.BinaryExpr:
		left, leftIs := constant(e.X)
		right, rightIs := constant(e.Y)
		return left + right, leftIs && rightIs
	}
	return "", false
}

var (
	formula = regexp.MustCompile(`\$[^$]*\$`)
	verb    = regexp.MustCompile(`%[-+# 0-9.]*(\[\d+\])?[a-zA-Z%]`)
	word    = regexp.MustCompile(`\pL`)
)

// hasWords is false for a message of values and formulas alone, which is the same in every language.
func hasWords(message string) bool {
	return strings.Contains(message, `\text{`) || word.MatchString(verb.ReplaceAllString(formula.ReplaceAllString(message, ""), ""))
}
