package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// analysisCommands holds the commands that check and project a file.
type analysisCommands struct {
	Check   checkCommand   `cmd:"" help:"Say whether the peers can follow a choreography, or a peer system is synchronisable."`
	Project projectCommand `cmd:"" help:"Print each peer's own machine."`
	Traces  tracesCommand  `cmd:"" help:"List or count traces."`
	Repair  repairCommand  `cmd:"" help:"Add the messages that make a choreography realisable."`
}

// budgetFlags is embedded by every command that searches.
type budgetFlags struct {
	Timeout positiveDuration `default:"10s" placeholder:"TIME" help:"Give up on a file after this long (default: ${default})."`
	Memory  byteSize         `default:"1GB" placeholder:"SIZE" help:"Give up on a file past this much memory (default: ${default})."`
}

func (f budgetFlags) options() verify.Options {
	return verify.Options{Timeout: time.Duration(f.Timeout), Memory: int64(f.Memory)}
}

func (f budgetFlags) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, time.Duration(f.Timeout))
}

type positiveDuration time.Duration

func (d *positiveDuration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(string(text))
	if err != nil || parsed <= 0 {
		return fmt.Errorf("expected a time such as 500ms, 10s or 2m, found %q", text)
	}
	*d = positiveDuration(parsed)
	return nil
}

// loadMessages loads a file that must have a message, and prints its warnings.
func (f inputFlags) loadMessages(path string) (*syntax.Document, error) {
	doc := f.read(path)
	if errs := doc.RequireMessages(); len(errs) > 0 {
		printErrors(path, errs)
		return nil, exitBadInput
	}
	printWarnings(path, doc.Warnings)
	warnOfAnySize(path, doc)
	return doc, nil
}

// noteSize says which size stands in for a family of any size.
func noteSize(path string, doc *syntax.Document) {
	if size := doc.AnySize(); size != nil {
		fmt.Fprintf(os.Stderr, "%s: %s is \"any\", and this is for %[2]s = %d (--set)\n", path, size.Name, size.Value)
	}
}

// loadChoreography loads a file that must be a choreography with a message.
func (f inputFlags) loadChoreography(path string) (*syntax.Document, *machine.Machine, error) {
	doc, err := f.loadMessages(path)
	if err != nil {
		return nil, nil, err
	}
	if doc.Kind != syntax.Choreography {
		return nil, nil, fmt.Errorf(`%s is a peer system, and this command takes a choreography; "quadrille compose" makes one of it`, path)
	}
	return doc, doc.Drawings[0].Machine, nil
}
