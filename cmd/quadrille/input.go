package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"slices"

	"golang.org/x/term"

	"github.com/quadrille-editor/quadrille/engine/convert"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// inputFlags is embedded by every command that reads a file.
type inputFlags struct {
	Set         sizeFlags `mapsep:"," placeholder:"NAME=SIZE" help:"Give a parameter of the file another value: a number, or any."`
	MaxFileSize byteSize  `default:"64MB" placeholder:"SIZE" help:"Refuse a larger file (default: ${default})."`
	MaxEdges    positive  `default:"1000000" placeholder:"N" help:"Refuse a file with more edges (default: ${default})."`
	MaxNesting  positive  `default:"200" placeholder:"N" help:"Refuse an imported file whose blocks nest deeper (default: ${default})."`
	Diagram     string    `placeholder:"N" help:"Of several diagrams in a file, take the one with this number or name."`
}

// read parses or imports a file, or standard input for "-". A file that cannot be
// read gives a document with that error.
func (f inputFlags) read(path string) *syntax.Document {
	return f.readFile(path).Document
}

func (f inputFlags) readFile(path string) convert.File {
	source, err := f.readBytes(path)
	file := f.parse(path, source)
	if err != nil {
		start := syntax.Position{Line: 1, Column: 1}
		file.Document.Errors = []syntax.Problem{{Code: "unreadable", Message: "cannot read the file: " + cause(err), Range: syntax.Range{Start: start, End: start}}}
	}
	return file
}

// load is read for a command that stops at errors: it prints them, and returns exitBadInput.
func (f inputFlags) load(path string) (*syntax.Document, error) {
	doc := f.read(path)
	if len(doc.Errors) > 0 {
		printErrors(path, doc.Errors)
		return nil, exitBadInput
	}
	return doc, nil
}

// loadDraft is load for a command that takes work in progress, as long as it has a state. It prints the warnings.
func (f inputFlags) loadDraft(path string) (*syntax.Document, error) {
	doc, err := f.load(path)
	if err != nil {
		return nil, err
	}
	if !slices.ContainsFunc(doc.Drawings, func(d syntax.Drawing) bool { return len(d.Machine.States) > 0 }) {
		printErrors(path, doc.RequireMessages())
		return nil, exitBadInput
	}
	printWarnings(path, doc.Warnings)
	return doc, nil
}

// limitFlags names the flag that lifts each limit.
var limitFlags = map[string]string{
	syntax.CodeFileTooLarge: " (--max-file-size)",
	syntax.CodeTooManyEdges: " (--max-edges)",
	convert.CodeTooDeep:     " (--max-nesting)",
}

func (f inputFlags) parse(name string, source []byte) convert.File {
	file := convert.Read(name, source, convert.Options{
		Limits:  syntax.Limits{Bytes: int(f.MaxFileSize), Edges: int(f.MaxEdges)},
		Nesting: int(f.MaxNesting),
		Diagram: f.Diagram,
	})
	file.Document = f.Set.apply(file.Document)
	for i, problem := range file.Document.Errors {
		file.Document.Errors[i].Message += limitFlags[problem.Code]
	}
	return file
}

// readBytes stops one byte past the limit, which is enough for the parser to refuse.
func (f inputFlags) readBytes(path string) ([]byte, error) {
	file := os.Stdin
	if path != "-" {
		var err error
		if file, err = os.Open(path); err != nil {
			return nil, err
		}
		defer file.Close()
	}
	return io.ReadAll(io.LimitReader(file, int64(f.MaxFileSize)+1))
}

// cause leaves out the path, with which every message starts anyway.
func cause(err error) string {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err.Error()
	}
	return err.Error()
}

func printErrors(path string, problems []syntax.Problem) {
	printProblems(path, "", "1;31", problems)
}

func printWarnings(path string, problems []syntax.Problem) {
	printProblems(path, "warning: ", "1;33", problems)
}

func printProblems(path, prefix, colour string, problems []syntax.Problem) {
	out := bufio.NewWriter(os.Stderr)
	defer out.Flush()
	coloured := useColour(os.Stderr)
	for _, problem := range problems {
		lead := fmt.Sprintf("%s:%d:%d: %s", path, problem.Range.Start.Line, problem.Range.Start.Column, prefix)
		if coloured {
			lead = "\x1b[" + colour + "m" + lead + "\x1b[0m"
		}
		fmt.Fprintln(out, lead+problem.Message)
	}
}

func isTerminal(file *os.File) bool {
	return term.IsTerminal(int(file.Fd()))
}

func useColour(file *os.File) bool {
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && isTerminal(file)
}
