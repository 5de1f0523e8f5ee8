package peers

import (
	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
)

// Unused returns a shortest history of a peer that no rendezvous run uses, if it has
// one. Otherwise the peer is its projection from the composition.
func (g *Group) Unused(peer int32) (history []int32, found bool) {
	meter := g.Meter.Child()
	defer meter.Release()
	meter.Spend(len(g.Letters))
	rename := make([]int32, len(g.Letters))
	for letter := range int32(len(rename)) {
		if rename[letter] = letter; !g.Involves(letter, peer) {
			rename[letter] = automaton.None
		}
	}
	return automaton.Extra(meter, g.Local(peer), automaton.Determinise(meter, g.Traces(), rename))
}

// Showing returns a shortest rendezvous trace that gives a peer a view. There must be one.
func (g *Group) Showing(peer int32, view []int32) []int32 {
	meter := g.Meter.Child()
	defer meter.Release()
	traces, tree := g.Traces(), automaton.NewTree(meter, automaton.Start, 0)
	for id := int32(0); ; id++ {
		state, seen := tree.At(id)[0], tree.At(id)[1]
		if int(seen) == len(view) {
			return tree.Path(id)
		}
		for _, move := range traces.Moves(state) {
			if move.Letter == view[seen] {
				tree.Grow(id, move.Letter, move.To, seen+1)
			} else if !g.Involves(move.Letter, peer) {
				tree.Grow(id, move.Letter, move.To, seen)
			}
		}
	}
}
