package engine_test

import (
	"context"
	"fmt"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

func ExampleCheck() {
	doc := syntax.Parse([]byte(`
start -> asked: Client -> Server: request
asked -> done: Server -> Client: reply
asked -> gone: Client -> Server: cancel
`), syntax.Limits{})

	report := engine.Check(context.Background(), "race.chor", doc, verify.Options{}, nil)
	for _, semantics := range network.All() {
		fmt.Printf("%s: %s\n", semantics, report.Semantics[semantics].Grade.Title())
	}
	// Output:
	// rendezvous: Realisable
	// p2p: Not realisable
	// queue: Not realisable
	// mailbox: Not realisable
}
