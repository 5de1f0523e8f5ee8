package render

import (
	"cmp"

	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// FromFolding returns the diagram of a document's drawing with its families folded.
func FromFolding(doc *syntax.Document, folding syntax.Folding) Diagram {
	d := folding.Drawing
	return Diagram{
		Title:   cmp.Or(d.Peer, doc.Title, "Choreography"),
		Machine: d.Machine,
		Peer:    d.Peer,
		Peers:   folding.Peers,
		Drafts:  d.Drafts,
		Notes:   d.Notes,
	}
}
