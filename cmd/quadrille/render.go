package main

import (
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// pictureCommands holds the commands that draw a file.
type pictureCommands struct {
	Render renderCommand `cmd:"" help:"Draw a file as SVG."`
}

type renderCommand struct {
	File          string        `arg:"" help:"The file to draw, or - for standard input."`
	Peer          string        `help:"Draw this peer's own machine." placeholder:"NAME"`
	LayoutTimeout time.Duration `help:"Give up on a layout that takes longer than this." default:"60s"`
	Input         inputFlags    `embed:""`
}

func (renderCommand) Help() string {
	return `The SVG holds its own font, and follows the reader's light or dark theme.
The peers of a peer system stand side by side.

Examples:

	quadrille render order.chor > order.svg
	quadrille render order.chor --peer Shop > shop.svg`
}

func (c *renderCommand) Run(ctx context.Context) error {
	if c.LayoutTimeout <= 0 {
		return fmt.Errorf("--layout-timeout must be more than zero, not %v", c.LayoutTimeout)
	}
	doc, err := c.Input.load(c.File)
	if err != nil {
		return err
	}
	// Work in progress can be drawn, as long as there is something to see.
	if !slices.ContainsFunc(doc.Drawings, func(d syntax.Drawing) bool { return len(d.Machine.States) > 0 }) {
		printErrors(c.File, doc.RequireMessages())
		return exitBadInput
	}
	printWarnings(c.File, doc.Warnings)
	diagrams, err := c.diagrams(ctx, doc)
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	pool := render.NewPool(1, c.LayoutTimeout)
	defer pool.Close()
	pictures := make([]*render.Picture, len(diagrams))
	for i, diagram := range diagrams {
		if pictures[i], err = pool.Layout(ctx, diagram); err != nil {
			return fmt.Errorf("%s: %w", c.File, err)
		}
	}
	return render.SVG(os.Stdout, pictures...)
}

func (c *renderCommand) diagrams(ctx context.Context, doc *syntax.Document) ([]render.Diagram, error) {
	var diagrams []render.Diagram
	for i := range doc.Drawings {
		diagrams = append(diagrams, render.FromDocument(doc, i))
	}
	if c.Peer == "" {
		return diagrams, nil
	}
	peers := diagrams[0].Peers
	if i := slices.Index(peers, c.Peer); i >= 0 {
		return diagrams[i : i+1], nil
	}
	return nil, fmt.Errorf("no peer %q among %s", c.Peer, strings.Join(peers, ", "))
}
