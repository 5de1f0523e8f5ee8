package main

import (
	"context"
	"os"

	"github.com/quadrille-editor/quadrille/engine/convert"
)

type convertCommand struct {
	File      string        `arg:"" help:"The file, or - for standard input."`
	To        string        `enum:"chor,dot,mermaid,promela,json" default:"chor" placeholder:"FORMAT" help:"Print chor, dot, mermaid, promela or json (default: ${default})."`
	Semantics semanticsFlag `placeholder:"S" help:"For promela: rendezvous, p2p, queue or mailbox (default: the file's, or p2p)."`
	Buffer    positive      `default:"4" placeholder:"N" help:"For promela: how many messages each buffer holds (default: ${default})."`
	Budget    budgetFlags   `embed:""`
	Input     inputFlags    `embed:""`
}

func (convertCommand) Help() string {
	return `Every command reads Mermaid and PlantUML sequence diagrams (also in Markdown), BPMN choreographies, Scribble, Corinne's DOT, KMC's machines, and the SVG and JSON that Quadrille wrote. What cannot be carried over gets a warning on standard error.

Examples:

	quadrille convert login.mmd > login.chor
	quadrille convert README.md --diagram 2
	quadrille convert order.chor --to dot | dot -Tpdf > order.pdf
	quadrille convert order.chor --to promela --semantics queue --buffer 2 > order.pml`
}

func (c *convertCommand) Run(ctx context.Context) error {
	text, err := c.convert(ctx)
	if err != nil {
		return err
	}
	_, err = os.Stdout.WriteString(text)
	return err
}

func (c *convertCommand) convert(ctx context.Context) (string, error) {
	if c.To == "promela" {
		return c.promela(ctx)
	}
	doc, err := c.Input.loadDraft(c.File)
	if err != nil {
		return "", err
	}
	return convert.Write(doc, convert.Format(c.To))
}

func (c *convertCommand) promela(ctx context.Context) (string, error) {
	doc, m, err := c.Input.loadChoreography(c.File)
	if err != nil {
		return "", err
	}
	ctx, cancel := c.Budget.limit(ctx)
	defer cancel()
	return convert.Promela(ctx, m, convert.PromelaOptions{Semantics: c.Semantics.or(doc), Buffer: int(c.Buffer), Memory: int64(c.Budget.Memory)})
}
