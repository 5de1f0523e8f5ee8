package analysis

import (
	"github.com/quadrille-editor/quadrille/engine/convert"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Read reads a file of any format within the limits. name and diagram may be empty.
func (s *Service) Read(name string, source []byte, diagram string) convert.File {
	return convert.Read(name, source, convert.Options{
		Limits:  syntax.Limits{Bytes: s.limits.FileBytes, Edges: s.limits.Edges},
		Nesting: s.limits.Nesting,
		Diagram: diagram,
	})
}
