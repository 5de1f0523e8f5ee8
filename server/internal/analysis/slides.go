package analysis

import "github.com/quadrille-editor/quadrille/engine/syntax"

// Arrange works out the changes that give the text these slides. It does not make them.
func (t *Text) Arrange(slides []syntax.Slide) ([]Change, error) {
	changes, err := syntax.SetSlides(t.Document, slides)
	converted, offsets := []Change{}, utf16Offsets(t.Document.Text)
	for _, change := range changes {
		converted = append(converted, Change{Range{offsets[change.Start], offsets[change.End]}, change.Insert})
	}
	return converted, err
}
