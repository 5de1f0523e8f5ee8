package convert

import (
	"errors"
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/dot"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/graph"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/jsonfile"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/mermaid"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Write returns a document as [Chor], [DOT], [Mermaid] or [JSON]. [Read] gets the same
// traces back from each; for a peer system, only from Chor and JSON.
func Write(doc *syntax.Document, to Format) (string, error) {
	if len(doc.Errors) > 0 {
		return "", errors.New("a document with errors cannot be exported")
	}
	switch to {
	case Chor:
		return doc.Text, nil
	case DOT:
		return dot.Write(doc.Title, graphsOf(doc)), nil
	case Mermaid:
		return mermaid.Write(doc.Title, graphsOf(doc)), nil
	case JSON:
		return jsonfile.Write(doc)
	}
	return "", fmt.Errorf("cannot export as %q: expected chor, dot, mermaid or json", to)
}

func graphsOf(doc *syntax.Document) []*graph.Graph {
	graphs := make([]*graph.Graph, len(doc.Drawings))
	for i, drawing := range doc.Drawings {
		graphs[i] = graph.Of(drawing)
	}
	return graphs
}
