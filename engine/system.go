package engine

import (
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Peers returns the machines of a peer system, in the order of its Drawings. A
// choreography has none.
func Peers(doc *syntax.Document) []machine.Peer {
	if doc.Kind != syntax.System {
		return nil
	}
	peers := make([]machine.Peer, len(doc.Drawings))
	for i, drawing := range doc.Drawings {
		peers[i] = machine.Peer{Name: drawing.Peer, Machine: drawing.Machine}
	}
	return peers
}
