package peers

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// A Hub is a peer that takes part in every message, and whose every trace the others
// can follow. Its drawing, read as a choreography, is the composition.
type Hub struct {
	Drawing *machine.Machine
	Forks   bool
	// Exact says that the other peers do nothing else: they are its projections.
	Exact bool
}

// Hub returns a hub, with forks if there is such a one, or nil. It builds only the
// other peers' automata, so it gets past a wide fork.
func (g *Group) Hub() (best *Hub) {
	for peer, name := range g.Peers {
		if len(g.Machines[peer].Edges) == 0 || slices.ContainsFunc(g.Letters, func(m machine.Message) bool { return !m.Involves(name) }) {
			continue
		}
		if hub := g.asHub(int32(peer)); hub != nil && (best == nil || hub.Forks && !best.Forks) {
			best = hub
		}
	}
	return best
}

func (g *Group) asHub(center int32) *Hub {
	meter := g.Meter.Child()
	defer meter.Release()
	drawing := *g.Machines[center]
	drawing.Peers = g.Peers
	m := model.New(meter, firing.ArrowsOf(&drawing))
	defer m.Forget()
	letters := make([]int32, len(m.Letters))
	for i, message := range m.Letters {
		letters[i], _ = g.Letter(message)
	}

	hub := &Hub{Drawing: &drawing, Forks: m.Shape.Forks, Exact: true}
	for peer := range int32(len(g.Peers)) {
		if peer == center {
			continue
		}
		view := automaton.Determinise(meter, m.View(peer), letters)
		if _, found := automaton.Extra(meter, view, g.Local(peer)); found {
			return nil
		}
		if _, found := automaton.Extra(meter, g.Local(peer), view); found {
			hub.Exact = false
		}
	}
	return hub
}
