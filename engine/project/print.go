package project

import (
	"strings"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Print writes projections as a peer system, with the states where each peer may stop
// in a comment.
func Print(title string, projections []Projection) string {
	peers, comments := make([]machine.Peer, len(projections)), map[string]string{}
	for i, projection := range projections {
		peers[i] = machine.Peer{Name: projection.Name, Machine: projection.Machine}
		names := make([]string, len(projection.MayStop))
		for i, state := range projection.MayStop {
			names[i] = syntax.QuoteName(projection.Machine.States[state])
		}
		if len(names) > 0 {
			comments[projection.Name] = "may stop at " + strings.Join(names, ", ")
		}
	}
	return syntax.PrintSystem(title, peers, comments)
}
