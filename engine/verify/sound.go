package verify

import (
	"context"

	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// Sound says whether a choreography is both realisable and stuck_free under one
// semantics. It gives no reasons and searches only briefly, so that many drawings can
// be tried in turn. Where it says yes or no, Check says the same.
func Sound(ctx context.Context, m *machine.Machine, semantics network.Semantics, memory int64) Answer {
	c := newChecker(m, Options{Memory: memory})
	a := c.answers[semantics]
	if a == nil || len(m.States) == 0 {
		return Unknown
	}
	c.only = semantics
	c.stopped = c.meter.Run(ctx, func() { c.rounds(firing.ArrowsOf(m)) })
	switch a.grade() {
	case Realisable:
		return Yes
	case Undecided:
		return Unknown
	default:
		return No
	}
}
