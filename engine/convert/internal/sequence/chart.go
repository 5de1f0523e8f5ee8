package sequence

import (
	"cmp"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/flow"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// Write ends the diagram, and writes it as .chor text.
func (d *Diagram) Write() {
	for _, block := range d.open[1:] {
		d.file.Error(block.at, "syntax", `this %q block has no "end"`, block.keyword)
	}
	d.file.StopOnErrors()
	c := charter{File: d.file, names: d.names()}
	chart := flow.Chart{Title: d.Title, Notes: d.waiting.Notes, At: d.open[0].at}
	for _, id := range d.ids {
		chart.Peers = append(chart.Peers, c.names[id])
	}
	end := &flow.Node{Kind: flow.End}
	chart.Start = c.section(d.open[0].sections[0], end, exit{to: end})
	flow.Write(d.file, chart)
}

// names gives each participant the name that the picture shows, unless that would
// make two of them one.
func (d *Diagram) names() map[string]string {
	uses := map[string]int{}
	for id, shown := range d.shown {
		if uses[id]++; shown != id {
			uses[shown]++
		}
	}
	names := map[string]string{}
	for id, shown := range d.shown {
		if names[id] = id; uses[shown] == 1 {
			names[id] = cmp.Or(shown, id)
		}
	}
	return names
}

type charter struct {
	*foreign.File
	names map[string]string
}

// An exit is where a break leads: past the innermost loop, or else to the end.
type exit struct {
	to         *flow.Node
	endsBranch bool
}

func (c charter) section(items []*item, next *flow.Node, out exit) *flow.Node {
	for _, it := range slices.Backward(items) {
		if it.sections != nil {
			next = c.block(it, next, out)
			continue
		}
		message := machine.Message{Sender: c.names[it.sender], Receiver: c.names[it.receiver], Label: it.label}
		if send := flow.Sending(c.File, it.at, message, next); send != next {
			send.Remarks, next = &it.remarks, send
		}
	}
	return next
}

func (c charter) choice(sections [][]*item, next *flow.Node, out exit) *flow.Node {
	choice := flow.Either()
	for _, section := range sections {
		choice.Next = append(choice.Next, c.section(section, next, out))
	}
	return choice
}

func (c charter) block(b *item, next *flow.Node, out exit) *flow.Node {
	single := len(b.sections) == 1
	switch {
	case b.kind == Par:
		return c.par(b, next)
	case b.kind == Loop:
		return flow.Loop(func(again *flow.Node) *flow.Node { return c.choice(b.sections, again, exit{to: next}) }, next)
	case b.kind == Break:
		if out.endsBranch {
			c.Warn(b.at, "break-in-par", "a fork cannot stop its other branches, so this break ends only its own")
		}
		if !single {
			next = c.choice(b.sections[1:], next, out)
		}
		return flow.Either(c.section(b.sections[0], out.to, out), next)
	case single && b.kind == Alt:
		c.Warn(b.at, "alt-without-else", `this "alt" has no "else", so it is read as "opt": it may be skipped`)
		fallthrough
	case single && b.kind == Opt:
		return flow.Either(c.section(b.sections[0], next, out), next)
	}
	return c.choice(b.sections, next, out)
}

func (c charter) par(b *item, next *flow.Node) *flow.Node {
	if len(b.sections) == 1 && len(b.sections[0]) > 1 {
		c.Warn(b.at, "par-of-one", "this %q has one branch, so its messages stay in order", b.keyword)
	}
	par := &flow.Node{Kind: flow.Par, At: b.at, Next: []*flow.Node{next}}
	for _, section := range b.sections {
		end := &flow.Node{Kind: flow.End}
		par.Branches = append(par.Branches, c.section(section, end, exit{to: end, endsBranch: true}))
	}
	return par
}
