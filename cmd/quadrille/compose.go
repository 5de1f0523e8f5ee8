package main

import (
	"context"
	"fmt"
	"os"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/compose"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

type composeCommand struct {
	File   string      `arg:"" help:"The peer system, or - for standard input."`
	Budget budgetFlags `embed:""`
	Input  inputFlags  `embed:""`
}

func (composeCommand) Help() string {
	return `Prints a choreography with exactly the system's rendezvous traces, and with forks where branches plainly run side by side. "quadrille check" says whether buffers allow more.

Examples:

	quadrille compose peers.chor > order.chor
	quadrille project order.chor | quadrille compose - | quadrille diff order.chor -`
}

func (c *composeCommand) Run(ctx context.Context) error {
	doc, err := c.Input.loadMessages(c.File)
	if err != nil {
		return err
	}
	if doc.Kind != syntax.System {
		return fmt.Errorf(`%s is a choreography, and this command takes a peer system; "quadrille project" makes one of it`, c.File)
	}
	ctx, cancel := c.Budget.limit(ctx)
	defer cancel()
	composition, err := compose.Of(ctx, engine.Peers(doc), int64(c.Budget.Memory))
	if err != nil {
		fmt.Fprintf(os.Stderr, "%s: %v\n", c.File, err)
		return exitUndecided
	}
	if len(composition.Edges) == 0 {
		fmt.Fprintf(os.Stderr, "%s: the composition has no message: at the start no peer is ready for what another can send\n", c.File)
	}
	_, err = os.Stdout.WriteString(syntax.Print(composition, doc.Title))
	return err
}
