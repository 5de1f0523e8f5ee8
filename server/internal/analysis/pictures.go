package analysis

import (
	"context"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Pictures lays out each drawing of a document: the choreography, or each peer of a system.
func (s *Service) Pictures(ctx context.Context, doc *syntax.Document) ([]*render.Picture, error) {
	pictures := make([]*render.Picture, len(doc.Drawings))
	for i := range pictures {
		picture, err := s.layouts.Layout(ctx, render.FromDocument(doc, i))
		if err != nil {
			return nil, err
		}
		pictures[i] = picture
	}
	return pictures, nil
}
