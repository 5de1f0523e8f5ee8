package syntax

import (
	"slices"
	"strings"
)

var keywords = []string{"choreography", "system", "peers", "semantics", "initial", "state", "par", "peer", "position", "note", "parameter", "index", "slide", "step", "send", "receive"}

// A lineReader is the grammar of one line. It adds the line's words to a list.
type lineReader struct {
	scanner
	words     []word
	inPeer    bool // only shapes the wording of errors
	suggester *suggester
	// patterns gets those of the file. Without it, subscripts can only be numbers.
	patterns map[int32]*pattern
	generic  bool // the line has a pattern or an index
}

func (r *lineReader) add(w word) {
	r.words = append(r.words, w)
}

// statement reads a line that is not blank. When that fails, the kind still says
// whether the line was meant to open or close a block.
func (r *lineReader) statement() statementKind {
	if r.accept("}") {
		r.end(`the end of the line, as "}" stands on a line of its own`)
		return closeLine
	}
	quoted := isQuote(r.peek())
	first := r.bareName("a state or a keyword")
	if quoted || !r.atTitle(first) {
		first = r.withPattern(first)
	}
	if quoted || continuesEdge(r.rest()) {
		return r.edge(first)
	}
	if keyword := strings.ToLower(first.text); slices.Contains(keywords, keyword) {
		kind := r.declaration(keyword)
		r.end("the end of the line")
		return kind
	}
	if !strings.Contains(r.rest(), "->") && !strings.Contains(r.rest(), "→") {
		if hint := r.suggester.didYouMean(first.text, keywords); hint != "" {
			r.fail(first.span, "unknown keyword %s%s", shown(first.text), hint)
		}
	}
	return r.edge(first)
}

func continuesEdge(text string) bool {
	return strings.HasPrefix(text, "->") || strings.HasPrefix(text, "→") || strings.HasPrefix(text, "&")
}

func (r *lineReader) end(what string) {
	if !r.atEnd() {
		r.expected(what)
	}
}

func (r *lineReader) declaration(keyword string) statementKind {
	switch keyword {
	case "choreography":
		r.title()
		return choreographyLine
	case "system":
		r.title()
		return systemLine
	case "peers":
		for more := true; more; more = r.accept(",") {
			r.add(r.members("a peer's name"))
		}
		r.end(`"," between peers`)
		return peersLine
	case "semantics":
		r.add(r.name("rendezvous, p2p, queue or mailbox"))
		return semanticsLine
	case "parameter":
		r.parameter()
		return parameterLine
	case "index":
		r.index()
		return indexLine
	case "initial":
		r.add(r.member("the initial state's name"))
		return initialLine
	case "state":
		r.add(r.member("a state's name"))
		return stateLine
	case "par":
		r.repetition()
		r.openBlock()
		return parLine
	case "peer":
		r.add(r.member("a peer's name"))
		r.openBlock()
		return peerLine
	case "slide", "step", "send", "receive":
		return r.slide(keyword)
	case "position":
		r.add(r.name("a state's name"))
		r.require(":", `":" and then the position, such as "120, 40"`)
		r.point()
		return positionLine
	default:
		return r.note()
	}
}

func (r *lineReader) title() {
	if !r.atEnd() {
		r.add(r.label("a title"))
	}
}

func (r *lineReader) openBlock() {
	r.require("{", `"{"`)
	r.end(`the end of the line, as a block opens on a line of its own`)
}

func (r *lineReader) point() {
	r.add(r.number("a number for x"))
	r.require(",", `"," between x and y`)
	r.add(r.number("a number for y"))
}

func (r *lineReader) note() statementKind {
	kind, colon := freeNoteLine, `":" and then the note's text`
	switch {
	case r.acceptKeyword("on"):
		kind = stateNoteLine
		r.add(r.name("a state's name"))
	case r.acceptKeyword("at"):
		kind = placedNoteLine
		r.point()
	case r.acceptKeyword("above"):
		kind = edgeNoteLine
	default:
		colon = `":", "on", "at" or "above"`
	}
	r.require(":", colon)
	r.add(r.label("the note's text"))
	return kind
}

func (r *lineReader) edge(first word) statementKind {
	r.add(first)
	for r.accept("&") {
		r.add(r.members(`a state after "&"`))
	}
	if !r.acceptArrow() {
		r.expected(`"->" or "&" after the state`)
	}
	r.add(r.member(`the target state after "->"`))
	if r.atEnd() {
		return draftLine
	}
	r.require(":", `":" and then the message`)
	return r.message()
}

func (r *lineReader) message() statementKind {
	peer, mark := `a message such as "Sender -> Receiver: label"`, `"->" and the receiver, as in "Sender -> Receiver: label"`
	if r.inPeer {
		peer, mark = `a message such as "Receiver ! label" or "Sender ? label"`, `"!" to send or "?" to receive`
	}
	r.add(r.member(peer))
	kind := messageLine
	switch {
	case r.acceptArrow():
		r.add(r.member(`the receiver after "->"`))
		r.require(":", `":" and then the label`)
	case r.accept("!"):
		kind = sendLine
	case r.accept("?"):
		kind = receiveLine
	default:
		r.expected(mark)
	}
	r.add(r.label("the message's label"))
	return kind
}
