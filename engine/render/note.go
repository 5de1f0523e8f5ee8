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
	note.moveTo(s.roomForNote(note.Box, subject))
	s.space.addBox(note.Box)
	if tied {
		note.Tie = tie(note.Box, subject)
	}
	return note
}

// roomForNote prefers a place near by from which the tie crosses nothing.
func (s *sketch) roomForNote(box, subject Box) Box {
	const gap, near, far = 24, 12, 200
	for centre := range spiral(subject.centre(), gap, near) {
		if box = box.movedTo(centre); s.space.isFree(box.grown(ambiguous)) && !box.grown(gap).overlaps(subject) {
			line := tie(box, subject).flattened()
			if _, blocked := s.space.obstacle(line, 1, [2]Box{subject}); !blocked && s.space.crossings(line, noLink) == 0 {
				return box
			}
		}
	}
	for centre := range spiral(subject.centre(), gap, far) {
		if box = box.movedTo(centre); s.space.isFree(box.grown(ambiguous)) {
			break
		}
	}
	return box
}

func tie(note, subject Box) Curve {
	return straight(note.centre(), subject.centre()).leaving(note.holds).entering(subject.grown(3).holds)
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
