package main

import (
	"context"
	"os"
	"time"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/internal/report"
)

// reviewCommands holds the commands that present results.
type reviewCommands struct {
	Report reportCommand `cmd:"" help:"Write a review report, as HTML or Markdown."`
	Replay replayCommand `cmd:"" help:"Hold a log of messages against a choreography."`
}

// layoutFlags is embedded by every command that writes a report.
type layoutFlags struct {
	LayoutTimeout positiveDuration `default:"60s" placeholder:"TIME" help:"Leave out the pictures that are not laid out after this long (default: ${default})."`
}

// tools has a pool of layouts, which must be closed.
func (f layoutFlags) tools(limits budgetFlags) report.Tools {
	limit := time.Duration(f.LayoutTimeout)
	return report.Tools{Limits: limits.options(), Layouts: render.NewPool(1, limit), LayoutTime: limit}
}

type reportCommand struct {
	File      string        `arg:"" help:"The file to report on, or - for standard input."`
	To        string        `enum:"html,markdown" default:"html" placeholder:"FORMAT" help:"Print html, or markdown for a pull request comment (default: ${default})."`
	Semantics semanticsFlag `placeholder:"S" help:"Lead with rendezvous, p2p, queue or mailbox (default: the file's, or p2p)."`
	Layout    layoutFlags   `embed:""`
	Budget    budgetFlags   `embed:""`
	Input     inputFlags    `embed:""`
}

func (reportCommand) Help() string {
	return `The HTML is one file that works offline and prints well: the picture, the grades, each counterexample as a chart to step through, the conditions and the projections. The Markdown has counterexamples as Mermaid diagrams.

Examples:

	quadrille report order.chor > order.html
	quadrille report order.chor --to markdown | gh pr comment --body-file -

Exit status: 0 the report was written, whatever it says; 2 bad input.`
}

func (c *reportCommand) Run(ctx context.Context) error {
	doc, err := c.Input.loadMessages(c.File)
	if err != nil {
		return err
	}
	checked := report.Report{Document: doc, Check: checkWithProgress(ctx, c.File, doc, c.Budget), Semantics: c.Semantics.or(doc)}
	tools := c.Layout.tools(c.Budget)
	defer tools.Layouts.Close()
	if c.To == "markdown" {
		return checked.Markdown(ctx, os.Stdout, tools)
	}
	return checked.HTML(ctx, os.Stdout, tools)
}
