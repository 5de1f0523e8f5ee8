package plantuml

import (
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// A call is the two ends of a message. An end outside the diagram is empty.
type call struct{ sender, receiver string }

func (c call) reversed() call {
	return call{c.receiver, c.sender}
}

// calls follows activations, for one purpose: "return" answers the message that
// began the latest one, or with none the latest message.
type calls struct {
	latest    call
	active    []call
	automatic bool
}

func (c *calls) sent(message call, marks string, dotted bool) {
	c.latest = message
	if marks = strings.TrimSpace(marks); marks == "" && c.automatic {
		if marks = "++"; dotted {
			marks = "--"
		}
	}
	if strings.Contains(marks, "--") {
		c.deactivate()
	}
	if strings.Contains(marks, "++") {
		c.activate()
	}
}

func (c *calls) activate() {
	c.active = append(c.active, c.latest)
}

func (c *calls) deactivate() {
	c.active = c.active[:max(len(c.active)-1, 0)]
}

func (r *reader) activation(line foreign.Line, keyword, rest string) bool {
	switch {
	case keyword == "activate", keyword != "" && rest == "++":
		r.calls.activate()
	case keyword == "deactivate", keyword != "" && rest == "--":
		r.calls.deactivate()
	case keyword == "autoactivate":
		r.calls.automatic = !strings.EqualFold(rest, "off")
	case keyword == "return":
		answered := r.calls.latest
		if count := len(r.calls.active); count > 0 {
			answered = r.calls.active[count-1]
		}
		if answered == (call{}) {
			r.Error(line.Span, "syntax", `this "return" has no message to answer`)
			return true
		}
		r.calls.deactivate()
		r.calls.latest = answered.reversed()
		r.send(line, r.calls.latest, colours.ReplaceAllString(rest, ""))
	default:
		return keyword == "destroy"
	}
	return true
}
