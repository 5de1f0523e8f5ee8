package render

import "github.com/quadrille-editor/quadrille/engine/syntax"

func noteLabel(note syntax.Note) *Label {
	label := newLabel(wrap(note.Text, styleNote, widestNote, noteLines), notePadding)
	if note.At != nil {
		label.moveTo(label.Box.movedTo(Point(*note.At)))
	}
	return label
}

// addPinnedNotes puts the notes that have a place into the space, so that the rest avoids them.
func (s *sketch) addPinnedNotes() {
	for i, note := range s.Notes {
		if note.At != nil {
			s.space.addBox(s.notes[i].Box)
		}
	}
}

// drawNote puts a note near what it is on. A free one goes near the initial state.
func (s *sketch) drawNote(index int) Note {
	note := Note{Label: *s.notes[index]}
	if s.Notes[index].At != nil {
		return note
	}
	subject, tied := s.subjectOf(s.Notes[index])
	box := note.Box.beside(subject.centre(), right, subject.Width/2+32)
	for centre := range spiral(box.centre(), 24, 200) {
		if box = box.movedTo(centre); s.space.isFree(box.grown(ambiguous)) {
			break
		}
	}
	note.moveTo(box)
	s.space.addBox(box)
	if tied {
		note.Tie = straight(box.centre(), subject.centre()).leaving(box.holds).entering(subject.grown(3).holds)
	}
	return note
}

func (s *sketch) subjectOf(note syntax.Note) (subject Box, tied bool) {
	switch {
	case note.State >= 0:
		return s.nodes[note.State], true
	case note.Edge >= 0:
		return s.edges[note.Edge].Label.Box, true
	case note.Draft >= 0:
		line := s.links[s.edges[len(s.Machine.Edges)+note.Draft].arrowLink()].curve.flattened()
		middle, _ := line.along(line.length() / 2)
		return boxAt(middle, 0, 0), true
	}
	return s.nodes[s.Machine.Initial], false
}
