package diff

import (
	"strings"

	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// String gives the edge on one line, as a choreography has it. In a system the peer follows.
func (e Edge) String() string {
	sources := make([]string, len(e.Sources))
	for i, source := range e.Sources {
		sources[i] = syntax.QuoteName(source)
	}
	text := strings.Join(sources, " & ") + " -> " + syntax.QuoteName(e.Target) + ": " +
		syntax.QuoteName(e.Message.Sender) + " -> " + syntax.QuoteName(e.Message.Receiver) + ": " + syntax.QuoteLabel(e.Message.Label)
	if e.Peer != "" {
		text += "  (in " + syntax.QuoteName(e.Peer) + ")"
	}
	return text
}
