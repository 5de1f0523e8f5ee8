package syntax

import "strings"

// noteLines returns the lines of those notes that are still there.
func (e *editor) noteLines(refs []NoteRef) []int {
	var lines []int
	for _, note := range e.drawing().findNotes(refs) {
		lines = append(lines, e.lineAt(e.drawing().Notes[note].Range.Start.Offset))
	}
	return lines
}

// findNotes returns the indexes of the named notes, ascending.
func (d *Drawing) findNotes(refs []NoteRef) []int {
	type name struct {
		key  string
		twin int
	}
	wanted := map[name]bool{}
	for _, ref := range refs {
		wanted[name{ref.key(), ref.Twin}] = true
	}
	var found []int
	for note, ref := range d.noteRefs() {
		if wanted[name{ref.key(), ref.Twin}] {
			found = append(found, note)
		}
	}
	return found
}

func (e *editor) noteLine(ref NoteRef) (line int, ok bool) {
	if lines := e.noteLines([]NoteRef{ref}); len(lines) > 0 {
		return lines[0], true
	}
	return 0, false
}

// findNote returns the line of the intent's note.
func (e *editor) findNote() (int, error) {
	if e.Note == nil {
		return 0, refuse("Select a note first.")
	}
	line, ok := e.noteLine(*e.Note)
	if !ok {
		return 0, refuse("The note %s is no longer there.", shown(e.Note.Text))
	}
	return line, nil
}

func cleanNote(text string) string {
	return cleanName(strings.ReplaceAll(text, "\r\n", "\n"))
}

// noteText writes a note's line. That of a note on an edge is indented.
func noteText(note NoteRef) string {
	text := ": " + QuoteLabel(note.Text)
	switch {
	case note.Edge != nil:
		return "  note above" + text
	case note.State != "":
		return "note on " + QuoteName(note.State) + text
	case note.At != nil:
		return "note at " + pointText(*note.At) + text
	}
	return "note" + text
}

// notePlace returns a note at the place that the intent names.
func (e *editor) notePlace(text string) (NoteRef, error) {
	switch {
	case e.Edge != nil:
		edge, err := e.findEdge()
		return NoteRef{Text: text, Edge: &edge}, err
	case e.State != "":
		return NoteRef{Text: text, State: e.State}, e.requireStates(e.State)
	case e.At != nil:
		return NoteRef{Text: text, At: e.At}, withinReach(*e.At)
	}
	return NoteRef{Text: text}, nil
}

func (e *editor) addNote() error {
	note, err := e.notePlace(cleanNote(e.Text))
	switch {
	case err != nil:
		return err
	case note.Text == "":
		return refuse("A note needs some text.")
	}
	e.writeNote(note, "")
	return nil
}

// writeNote adds a note's line, with a tail such as a comment.
func (e *editor) writeNote(note NoteRef, tail string) {
	if note.Edge != nil {
		e.addAfter(e.mentionsOf(*note.Edge)[0].lines[0], noteText(note)+tail)
	} else {
		e.addNotes(noteText(note) + tail)
	}
	e.selectNote(note)
}

// addNotes puts notes that are on no edge after the others, or else after the edges.
func (e *editor) addNotes(lines ...string) {
	if len(lines) == 0 {
		return
	}
	if last := e.last(e.block(), noteKinds...); last >= 0 {
		e.addAfter(last, lines...)
	} else if last := e.lastStructure(); last >= 0 {
		e.addAfter(last, append([]string{""}, lines...)...)
	} else {
		e.addAtEnd(lines...)
	}
}

// selectNote ends the step, and selects the last note that is like this one.
func (e *editor) selectNote(note NoteRef) {
	e.commit()
	for _, ref := range e.drawing().noteRefs() {
		if ref.key() == note.key() {
			e.outcome.Select.Notes = []NoteRef{ref}
		}
	}
}

func (e *editor) setNote() error {
	line, err := e.findNote()
	if err != nil {
		return err
	}
	note := *e.Note
	if note.Text = cleanNote(e.Text); note.Text == "" {
		e.remove(line)
		return nil
	}
	e.setLabel(line, note.Text)
	e.selectNote(note)
	return nil
}

func (e *editor) moveNote() error {
	line, err := e.findNote()
	if err != nil {
		return err
	}
	note, err := e.notePlace(e.Note.Text)
	if err != nil {
		return err
	}
	switch {
	case note.Edge != nil && note.key() == e.Note.key():
	case note.Edge != nil || e.statement(line).kind == edgeNoteLine:
		e.cut(line)
		e.writeNote(note, e.tail(line))
		return nil
	case note.At != nil:
		err = e.placeNote(line, *note.At)
	case note.key() != e.Note.key() || e.statement(line).kind == placedNoteLine:
		e.replace(line, e.statement(line).start, e.statement(line).end, noteText(note))
	}
	e.selectNote(note)
	return err
}

// placeNote makes a note free, with its centre at a point.
func (e *editor) placeNote(line int, at Point) error {
	words := e.words(line)
	if e.statement(line).kind == placedNoteLine {
		if pointText(point(words[0], words[1])) != pointText(at) {
			e.setPoint(line, words, at)
		}
		return withinReach(at)
	}
	e.addAbove(line, e.indent(line), noteText(NoteRef{Text: words[len(words)-1].text, At: &at})+e.tail(line))
	e.cut(line)
	return withinReach(at)
}
