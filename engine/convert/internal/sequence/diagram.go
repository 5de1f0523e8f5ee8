// Package sequence gives sequence diagrams their meaning, whatever their notation.
// A reader tells a [Diagram] what it meets, line by line.
package sequence

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/flow"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// A Kind says how a block runs its sections.
type Kind int

// The kinds of block. A Frame only decorates; with several sections, a Frame or a
// Critical is a choice.
const (
	Frame Kind = iota
	Critical
	Alt
	Opt
	Loop
	Par
	Break
)

// An item is a message, or a block if it has sections.
type item struct {
	at foreign.Span

	sender, receiver, label string
	remarks                 flow.Remarks

	kind     Kind
	keyword  string
	sections [][]*item
}

// A Diagram is a sequence diagram that is being read.
type Diagram struct {
	Title string

	file *foreign.File
	// open lists the blocks that are not closed yet. The first is the diagram itself.
	open  []*item
	ids   []string
	shown map[string]string
	// waiting are the remarks for the next message, and latest is the message just read.
	waiting flow.Remarks
	latest  *item
}

// New starts the diagram that begins at a place.
func New(file *foreign.File, at foreign.Span) *Diagram {
	return &Diagram{file: file, open: []*item{{at: at, sections: make([][]*item, 1)}}, shown: map[string]string{}}
}

// Participant declares a peer, with the name that the picture shows for it, if any.
func (d *Diagram) Participant(id, shown string) {
	if _, known := d.shown[id]; !known {
		d.ids = append(d.ids, id)
	} else if shown == "" {
		return
	}
	d.shown[id] = shown
}

// Message adds a message between two participants, named by their ids.
func (d *Diagram) Message(at foreign.Span, sender, receiver, label string) {
	d.Participant(sender, "")
	d.Participant(receiver, "")
	message := &item{at: at, sender: sender, receiver: receiver, label: label}
	if sender != receiver {
		message.remarks, d.waiting, d.latest = d.waiting, flow.Remarks{}, message
	}
	d.add(message)
}

// Exchange adds an arrow with two heads.
func (d *Diagram) Exchange(at foreign.Span, left, right, label string) {
	d.Message(at, left, right, label)
	if left != right {
		d.file.Warn(at, "two-way-arrow", "an arrow with two heads does not say who sends first: it is read as a message from left to right, and one back")
		d.Message(at, right, left, label)
	}
}

// Note adds a note to the message before it in its section, or else to the next one.
func (d *Diagram) Note(at foreign.Span, text string) {
	remarks := &d.waiting
	if d.latest != nil {
		remarks = &d.latest.remarks
	}
	if text != "" {
		remarks.Notes = append(remarks.Notes, flow.Note{Text: text, At: at})
	}
}

// Open starts a block. Its caption is kept as a comment.
func (d *Diagram) Open(at foreign.Span, kind Kind, keyword, caption string) {
	d.file.Nest(at, len(d.open))
	if kind == Critical && slices.ContainsFunc(d.open, func(block *item) bool { return block.kind == Par }) {
		d.file.Warn(at, "critical-in-par", "a fork cannot hold back its other branches, so their messages may come between those of this critical block")
	}
	block := &item{at: at, kind: kind, keyword: keyword}
	d.add(block)
	d.open = append(d.open, block)
	d.Section(at, keyword, caption)
}

// Section starts another section of the innermost block.
func (d *Diagram) Section(at foreign.Span, keyword, caption string) {
	if len(d.open) == 1 {
		d.file.Error(at, "syntax", "%q stands outside any block", keyword)
		return
	}
	block := d.open[len(d.open)-1]
	block.sections = append(block.sections, nil)
	d.latest = nil
	if len(block.sections) > 1 {
		d.waiting.Comments = nil
	}
	if caption != "" {
		d.waiting.Comments = append(d.waiting.Comments, keyword+": "+caption)
	}
}

// Inside returns the keyword of the innermost block, or "" outside all blocks.
func (d *Diagram) Inside() string {
	return d.open[len(d.open)-1].keyword
}

// Close ends the innermost block.
func (d *Diagram) Close(at foreign.Span) {
	if len(d.open) == 1 {
		d.file.Error(at, "syntax", `this "end" has no block to close`)
		return
	}
	d.open, d.latest, d.waiting.Comments = d.open[:len(d.open)-1], nil, nil
}

// CloseAll ends the blocks that are still open, with a warning.
func (d *Diagram) CloseAll() {
	for _, block := range d.open[1:] {
		d.file.Warn(block.at, "no-end", `this %q block has no "end", so it runs to the end of the diagram`, block.keyword)
	}
	d.open = d.open[:1]
}

func (d *Diagram) add(it *item) {
	sections := d.open[len(d.open)-1].sections
	sections[len(sections)-1] = append(sections[len(sections)-1], it)
}
