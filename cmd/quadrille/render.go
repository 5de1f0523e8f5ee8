package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"github.com/quadrille-editor/quadrille/engine/project"
	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// pictureCommands holds the commands that draw a file.
type pictureCommands struct {
	Render renderCommand `cmd:"" help:"Draw a file as SVG."`
}

type renderCommand struct {
	File          string           `arg:"" help:"The file to draw, or - for standard input."`
	Peer          string           `help:"Draw this peer's own machine." placeholder:"P" xor:"view"`
	Fold          bool             `help:"Draw one branch for each family of peers." xor:"view"`
	LayoutTimeout positiveDuration `default:"60s" placeholder:"TIME" help:"Give up on a layout after this long (default: ${default})."`
	Budget        budgetFlags      `embed:""`
	Input         inputFlags       `embed:""`
}

func (renderCommand) Help() string {
	return `The SVG holds its own font, and follows the reader's light or dark theme.
The peers of a peer system stand side by side. --timeout and --memory bound
the projection that --peer needs.

Examples:

	quadrille render order.chor > order.svg
	quadrille render order.chor --peer Shop > shop.svg
	quadrille render workers.chor --set n=64 --fold > workers.svg`
}

func (c *renderCommand) Run(ctx context.Context) error {
	doc, err := c.Input.loadDraft(c.File)
	if err != nil {
		return err
	}
	diagrams, err := c.diagrams(ctx, doc)
	if err != nil {
		return fmt.Errorf("%s: %w", c.File, err)
	}
	pool := render.NewPool(1, time.Duration(c.LayoutTimeout))
	defer pool.Close()
	pictures := make([]*render.Picture, len(diagrams))
	for i, diagram := range diagrams {
		if pictures[i], err = pool.Layout(ctx, diagram); err != nil {
			return fmt.Errorf("%s: %w", c.File, err)
		}
	}
	if c.Peer != "" {
		return render.SVG(os.Stdout, pictures...)
	}
	return render.SVGWithSource(os.Stdout, doc.Text, pictures...)
}

func (c *renderCommand) diagrams(ctx context.Context, doc *syntax.Document) ([]render.Diagram, error) {
	if c.Fold && doc.HasFamilies() {
		return foldedDiagrams(doc), nil
	}
	var diagrams []render.Diagram
	for i := range doc.Drawings {
		diagrams = append(diagrams, render.FromDocument(doc, i))
	}
	if c.Peer == "" {
		return diagrams, nil
	}
	peer, peers := norm.NFC.String(c.Peer), diagrams[0].Peers
	if doc.Kind == syntax.Choreography {
		peers = diagrams[0].Machine.Peers
	}
	index := slices.Index(peers, peer)
	if index < 0 {
		return nil, fmt.Errorf("no peer is named %q; the peers are %s", peer, cmp.Or(strings.Join(peers, ", "), "none"))
	}
	if doc.Kind == syntax.System {
		return diagrams[index : index+1], nil
	}
	ctx, cancel := c.Budget.limit(ctx)
	defer cancel()
	projection, err := project.New(ctx, diagrams[0].Machine, int64(c.Budget.Memory)).Machine(peer)
	if err != nil {
		return nil, err
	}
	return []render.Diagram{render.FromProjection(projection, peers)}, nil
}
