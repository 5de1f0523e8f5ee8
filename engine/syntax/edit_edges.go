package syntax

import (
	"slices"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/machine"
)

// title names an edge at the start of a sentence.
func (e EdgeRef) title() string {
	if e.isDraft() {
		return "The edge to " + shown(e.Target)
	}
	return "The edge " + shown(e.Message.Label)
}

// findEdges returns the edges as the text has them, each once.
func (e *editor) findEdges(refs []EdgeRef) ([]EdgeRef, error) {
	written := map[string]EdgeRef{}
	for _, m := range slices.Backward(e.mentions()) {
		written[m.key] = m.EdgeRef
	}
	var edges []EdgeRef
	seen := map[string]bool{}
	for _, ref := range refs {
		key := ref.key()
		edge, ok := written[key]
		if !ok {
			return nil, refuse("%s is no longer there.", ref.title())
		}
		if !seen[key] {
			edges, seen[key] = append(edges, edge), true
		}
	}
	return edges, nil
}

// findEdge returns the intent's edge.
func (e *editor) findEdge() (EdgeRef, error) {
	if e.Edge == nil {
		return EdgeRef{}, refuse("Select an edge first.")
	}
	edges, err := e.findEdges([]EdgeRef{*e.Edge})
	if err != nil {
		return EdgeRef{}, err
	}
	return edges[0], nil
}

// edgeText writes an edge as a line of the drawing that is being edited.
func (e *editor) edgeText(edge EdgeRef) string {
	if edge.isDraft() {
		return arrowText(edge.Sources, edge.Target)
	}
	return arrowText(edge.Sources, edge.Target) + ": " + typedMessage(edge.Message, e.Peer)
}

func (e *editor) connect() error {
	if len(e.From) == 0 {
		return refuse("An edge needs a state to start from.")
	}
	if err := e.requireStates(e.From...); err != nil {
		return err
	}
	target, err := e.end()
	if err != nil {
		return err
	}
	edge := EdgeRef{Sources: distinct(e.From), Target: target}
	if edge.Message, err = e.newMessage(e.guessAt(e.From[0])); err != nil {
		return err
	}
	e.selectEdge(edge)
	if len(e.mentionsOf(edge)) > 0 {
		if edge.isDraft() && e.Edge == nil {
			return nil // the user gets to finish the draft that is there
		}
		return alreadyThere(edge)
	}
	if e.Edge == nil {
		e.addStructure(e.edgeText(edge))
		return nil
	}
	partner, err := e.findEdge()
	if err != nil {
		return err
	}
	if !partner.sharesSource(edge) {
		return refuse("Only edges that leave the same state can be parallel.")
	}
	e.addAfter(e.mentionsOf(partner)[0].relation(), e.edgeText(edge))
	e.commit()
	return e.unite([]EdgeRef{partner, edge})
}

func alreadyThere(edge EdgeRef) error {
	what := "with no message yet"
	if !edge.isDraft() {
		what = "with that message"
	}
	return refuse("There is already an edge from %s to %s %s.", shown(strings.Join(edge.Sources, " & ")), shown(edge.Target), what)
}

func (e *editor) selectEdge(edge EdgeRef) {
	e.outcome.Select.Edges = []EdgeRef{edge}
}

// change turns the intent's edge into another.
func (e *editor) change(how func(edge *EdgeRef) error) error {
	old, err := e.findEdge()
	if err != nil {
		return err
	}
	edge := old
	edge.Sources = slices.Clone(old.Sources)
	if err := how(&edge); err != nil {
		return err
	}
	e.selectEdge(edge)
	return e.rewrite(old, edge)
}

func (e *editor) setMessage() error {
	err := e.change(func(edge *EdgeRef) (err error) {
		if e.Message == nil && trimSpace(e.Text) == "" {
			return refuse("Type a message such as %s.", e.exampleMessage())
		}
		likely := edge.Message
		if edge.isDraft() {
			likely = e.guessAt(edge.Sources[0])
		}
		edge.Message, err = e.newMessage(likely)
		return err
	})
	if err == nil {
		e.followInSlides(e.Edge.Message, e.outcome.Select.Edges[0].Message)
	}
	return err
}

// followInSlides puts a message in place of one that no edge has any more.
func (e *editor) followInSlides(old, message machine.Message) {
	if slices.ContainsFunc(e.doc.Drawings, func(d Drawing) bool { return slices.Contains(d.Machine.Letters, old) }) {
		return
	}
	for line := range e.doc.tree.statements {
		if words := e.doc.tree.slideMessage(e.statement(line)); slices.Equal(texts(words), []string{old.Sender, old.Receiver, old.Label}) {
			e.setWord(line, words[0], message.Sender, QuoteName)
			e.setWord(line, words[1], message.Receiver, QuoteName)
			e.setLabel(line, message.Label)
		}
	}
}

func (e *editor) addSource() error {
	return e.change(func(edge *EdgeRef) error {
		if slices.Contains(edge.Sources, e.State) {
			return refuse("%s already starts at %s.", edge.title(), shown(e.State))
		}
		edge.Sources = append(edge.Sources, e.State)
		return e.requireStates(e.State)
	})
}

func (e *editor) removeSource() error {
	return e.change(func(edge *EdgeRef) error {
		at := slices.Index(edge.Sources, e.State)
		switch {
		case at < 0:
			return refuse("%s does not start at %s.", edge.title(), shown(e.State))
		case len(edge.Sources) == 1:
			return refuse("An edge needs a state to start from. Delete the edge instead.")
		}
		edge.Sources = slices.Delete(edge.Sources, at, at+1)
		return nil
	})
}

func (e *editor) setSource() error {
	return e.change(func(edge *EdgeRef) error {
		at := slices.Index(edge.Sources, e.State)
		if e.State == "" && len(edge.Sources) == 1 {
			at = 0
		}
		if at < 0 {
			return refuse("Say which of the edge's sources is to move.")
		}
		source, err := e.end()
		if source != edge.Sources[at] && slices.Contains(edge.Sources, source) {
			return refuse("%s already starts at %s.", edge.title(), shown(source))
		}
		edge.Sources[at] = source
		return err
	})
}

func (e *editor) setTarget() error {
	return e.change(func(edge *EdgeRef) (err error) {
		edge.Target, err = e.end()
		return err
	})
}

func (e *editor) reverse() error {
	return e.change(func(edge *EdgeRef) error {
		if len(edge.Sources) > 1 {
			return refuse("A join cannot be reversed, as an edge has only one target.")
		}
		edge.Sources[0], edge.Target = edge.Target, edge.Sources[0]
		return nil
	})
}

// rewrite turns one edge into another. It stays in its forks at the sources that
// it keeps, and comes to be parallel to nothing else.
func (e *editor) rewrite(old, edge EdgeRef) error {
	if old.key() == edge.key() {
		return nil
	}
	if len(e.mentionsOf(edge)) > 0 {
		return alreadyThere(edge)
	}
	if err := e.makeRoom(old, edge); err != nil {
		return err
	}
	for _, m := range e.mentionsOf(old) {
		switch {
		case m.generated:
			if err := e.rewriteGenerated(m.lines[0], old, edge); err != nil {
				return err
			}
		case slices.Equal(old.Sources, edge.Sources):
			for _, line := range m.lines {
				e.setEnd(line, edge)
			}
		default:
			e.keepOnly(m.lines[0], m.lines)
			e.setSources(m.lines[0], edge.Sources)
			e.setEnd(m.lines[0], edge)
		}
	}
	e.commit()
	return nil
}

// setEnd gives a line the target and the message of an edge.
func (e *editor) setEnd(line int, edge EdgeRef) {
	_, target, _ := e.doc.tree.edgeParts(e.statement(line))
	e.setWord(line, target, edge.Target, QuoteName)
	e.setMessageOn(line, edge.Message)
}

// makeRoom moves an edge, or its fork, out of any par block in which its new form
// would mean something else.
func (e *editor) makeRoom(old, edge EdgeRef) error {
	for {
		all, moved := e.mentions(), false
		for _, m := range only(all, old) {
			fork := forkOf(all, m)
			switch {
			case m.generated:
			case len(fork) > 1 && !edge.sharesSource(old):
				e.release(old)
				return nil
			case slices.ContainsFunc(fork[1:], func(other mention) bool { return edge.merges(other.EdgeRef) }):
				return wouldMerge(edge)
			case !moved && edge.disturbs(without(others(all, m), fork)):
				e.gather(fork)
				moved = true
			}
		}
		if !moved {
			return nil
		}
		e.commit()
	}
}

// setSources changes as few of a line's sources as it can.
func (s *sheet) setSources(line int, names []string) {
	old, _, _ := s.doc.tree.edgeParts(s.statement(line))
	kept := 0
	for i, source := range old {
		switch spare := len(old)-i > len(names)-kept; {
		case !spare || kept < len(names) && source.text == names[kept]:
			s.setWord(line, source, names[kept], QuoteName)
			kept++
		case kept == 0:
			s.replace(line, source.start, old[i+1].start, "")
		default:
			s.replace(line, old[i-1].end, source.end, "")
		}
	}
	if end := old[len(old)-1].end; kept < len(names) {
		s.replace(line, end, end, " & "+joinNames(names[kept:], " & "))
	}
}

func (e *editor) setMessageOn(line int, message machine.Message) {
	old, s := e.edgeOn(line), e.statement(line)
	_, _, words := e.doc.tree.edgeParts(s)
	switch {
	case old.Message == message:
		return
	case old.isDraft():
		e.replace(line, s.end, s.end, ": "+typedMessage(message, e.Peer))
		return
	case s.kind == messageLine:
		e.setWord(line, words[0], message.Sender, QuoteName)
		e.setWord(line, words[1], message.Receiver, QuoteName)
	case s.kind == sendLine && message.Sender == e.Peer:
		e.setWord(line, words[0], message.Receiver, QuoteName)
	case s.kind == receiveLine && message.Receiver == e.Peer:
		e.setWord(line, words[0], message.Sender, QuoteName)
	default:
		e.replace(line, words[0].start, s.end, typedMessage(message, e.Peer))
		return
	}
	e.setLabel(line, message.Label)
}

// setLabel changes the text with which a statement ends.
func (s *sheet) setLabel(line int, text string) {
	words := s.words(line)
	label := words[len(words)-1]
	s.setWord(line, label, text, func(text string) string {
		// With no space before it, a label that starts with # or holds a quote may read otherwise.
		if s.doc.Text[label.start-1] != ' ' && strings.ContainsAny(text, `#"`) {
			return quote(text)
		}
		return QuoteLabel(text)
	})
}

// newStep makes the state and the message of an insertion.
func (e *editor) newStep(likely machine.Message) (state string, message machine.Message, err error) {
	if state, err = e.newState(); err == nil {
		message, err = e.newMessage(likely)
	}
	return state, message, err
}

func (e *editor) insertAfter() error {
	old, err := e.findEdge()
	if err != nil {
		return err
	}
	state, message, err := e.newStep(machine.Message{Sender: old.Message.Receiver, Receiver: old.Message.Sender})
	if err != nil {
		return err
	}
	first := EdgeRef{Sources: old.Sources, Target: state, Message: old.Message}
	second := EdgeRef{Sources: []string{state}, Target: old.Target, Message: message}
	if err := e.rewrite(old, first); err != nil {
		return err
	}
	e.addAfter(e.mentionsOf(first)[0].relation(), e.edgeText(second))
	e.selectEdge(second)
	return nil
}

func (e *editor) insertBefore() error {
	old, err := e.findEdge()
	if err != nil {
		return err
	}
	state, message, err := e.newStep(e.guessAt(old.Sources[0]))
	if err != nil {
		return err
	}
	first := EdgeRef{Sources: old.Sources, Target: state, Message: message}
	for _, m := range e.mentionsOf(old) {
		if m.generated {
			return e.refuseMember(m.lines[0])
		}
		e.addAbove(m.lines[0], e.indent(m.lines[0]), e.edgeText(first))
	}
	e.commit()
	e.release(old)
	e.selectEdge(first)
	return e.rewrite(old, EdgeRef{Sources: []string{state}, Target: old.Target, Message: old.Message})
}

func (e *editor) insertAt() error {
	if err := e.requireStates(e.State); err != nil {
		return err
	}
	state, message, err := e.newStep(e.guessAt(e.State))
	if err != nil {
		return err
	}
	step := EdgeRef{Sources: []string{e.State}, Target: state, Message: message}
	e.selectEdge(step)
	leaving := those(e.mentions(), func(m mention) bool { return slices.Contains(m.Sources, e.State) })
	if len(leaving) == 0 {
		e.addStructure(e.edgeText(step))
		return nil
	}
	for _, line := range linesOf(leaving) {
		sources, _, _ := e.doc.tree.edgeParts(e.statement(line))
		e.renameWords(line, sources, e.State, state)
	}
	first := leaving[0].relation()
	e.addAbove(first, e.indent(first), e.edgeText(step))
	return nil
}
