// Package compose turns a peer system into a choreography with exactly its
// rendezvous traces.
package compose

import (
	"context"
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// Looking for forks may take this much work, and a little more for each edge.
const forkEffort = 1 << 26

// Of returns the composition of some peers, within so many bytes of memory, or 1 GB
// for 0. It is the drawing of a peer that takes part in every message, if the others
// can follow that. Otherwise it is the minimal automaton, in which branches that run
// side by side are folded into forks.
func Of(ctx context.Context, drawn []machine.Peer, memory int64) (composition *machine.Machine, err error) {
	meter := budget.New(memory)
	if err := meter.Run(ctx, func() { composition = compose(peers.New(meter, drawn)) }); err != nil {
		return nil, fmt.Errorf("cannot compose the peers: %w", budget.Reason(err))
	}
	return composition, nil
}

func compose(g *peers.Group) *machine.Machine {
	effort := int64(forkEffort)
	for _, m := range g.Machines {
		effort += 1000 * int64(len(m.Edges))
	}
	var hub *peers.Hub
	g.Meter.Try(effort, func() { hub = g.Hub() })
	g.Forget()
	if hub != nil && hub.Forks {
		return hub.Drawing
	}

	g.Build()
	best := draw(g, false)
	g.Meter.Try(effort, func() {
		if folded := draw(g, true); len(folded.Edges) < len(best.Edges) {
			best = folded
		}
	})
	// A hub's states have names that its author chose.
	if hub != nil && len(hub.Drawing.Edges) <= len(best.Edges) {
		return hub.Drawing
	}
	return best
}
