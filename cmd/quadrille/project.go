package main

import (
	"context"
	"fmt"
	"os"
	"slices"

	"golang.org/x/text/unicode/norm"

	"github.com/quadrille-editor/quadrille/engine/project"
)

type projectCommand struct {
	File   string      `arg:"" help:"The choreography, or - for standard input."`
	Peer   string      `placeholder:"P" help:"Print only this peer."`
	Form   string      `enum:"machine,minimal,epsilon" default:"machine" placeholder:"FORM" help:"machine keeps forks and joins, minimal is the minimal automaton, and epsilon is the choreography with other peers' messages made silent (default: ${default})."`
	Budget budgetFlags `embed:""`
	Input  inputFlags  `embed:""`
}

func (projectCommand) Help() string {
	return `Prints a peer system, with the states where each peer may stop in a comment. The epsilon form is only for reading.

Examples:

	quadrille project order.chor > peers.chor
	quadrille project order.chor --peer Shop --form minimal`
}

func (c *projectCommand) Run(ctx context.Context) error {
	doc, m, err := c.Input.loadChoreography(c.File)
	if err != nil {
		return err
	}
	noteSize(c.File, doc)
	ctx, cancel := c.Budget.limit(ctx)
	defer cancel()
	projector := project.New(ctx, m, int64(c.Budget.Memory))
	form := map[string]func(string) (project.Projection, error){
		"machine": projector.Machine, "minimal": projector.Minimal, "epsilon": projector.Epsilon,
	}[c.Form]

	names := m.Peers
	if c.Peer != "" {
		names = []string{norm.NFC.String(c.Peer)}
	}
	var projections []project.Projection
	for _, name := range names {
		projection, err := form(name)
		if err != nil && slices.Contains(m.Peers, name) {
			// The peer is known, so the time or the memory ran out.
			fmt.Fprintf(os.Stderr, "%s: %v\n", c.File, err)
			return exitUndecided
		} else if err != nil {
			return err
		}
		projections = append(projections, projection)
	}
	_, err = os.Stdout.WriteString(project.Print(doc.Title, projections))
	return err
}
