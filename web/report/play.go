package report

import (
	"context"

	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/simulate"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A run is events, and their frames or else why they could not be played.
type run struct {
	semantics network.Semantics
	events    []network.Event
	frames    []simulate.Frame
	err       error
}

func (t Tools) play(ctx context.Context, doc *syntax.Document, semantics network.Semantics, events []network.Event) run {
	played := run{semantics: semantics, events: events}
	simulator, err := simulate.New(ctx, doc.Drawings[0].Machine, semantics, t.Limits.Memory)
	if err == nil {
		played.frames, err = simulator.Play(ctx, events)
	}
	if err != nil {
		played.frames, played.err = nil, err
	}
	return played
}

func (t Tools) playFindings(ctx context.Context, doc *syntax.Document, findings []finding) []run {
	ctx, cancel := t.limit(ctx)
	defer cancel()
	runs := make([]run, len(findings))
	for i, f := range findings {
		runs[i] = t.play(ctx, doc, f.under[0], f.events)
	}
	return runs
}

// skipped counts the events before the last so many. A run is shown from its end, where the fault is.
func (r run) skipped(shown int) int {
	return max(0, len(r.events)-shown)
}
