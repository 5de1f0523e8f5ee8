package diff

import (
	"context"
	"errors"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

const (
	firstEffort = 1 << 18
	// Once the traces are known to differ, the other direction gets no more than this.
	sideEffort = 1 << 24
)

// A direction looks for a trace that one side has and the other lacks.
type direction struct {
	has, lacks *side
	found      *Extra
	// changed lists the edges of has that lacks does not fire alike. It is nil unless
	// two drawings are compared from the same initial state.
	changed []int
}

// A comparison works in rounds of growing effort, so that a direction with no end
// does not hold up the other.
type comparison struct {
	meter        *budget.Meter
	lost, gained direction
}

func compareTraces(ctx context.Context, result *Result, before, after *syntax.Document, options Options) {
	result.Lost.Exists, result.Gained.Exists = verify.Unknown, verify.Unknown
	c := &comparison{meter: budget.New(options.Limits.Memory)}
	stopped := c.meter.Run(ctx, func() {
		semantics := func(doc *syntax.Document) network.Semantics {
			if doc.Kind == syntax.System {
				return result.Semantics
			}
			return options.Semantics
		}
		was, is := newSide(c.meter, before, result.Old, semantics(before)), newSide(c.meter, after, result.New, semantics(after))
		c.lost, c.gained = direction{has: was, lacks: is, found: &result.Lost}, direction{has: is, lacks: was, found: &result.Gained}
		if was.drawing != nil && is.drawing != nil && was.inStep && is.inStep {
			c.readDrawings(result.Drawings[0].States)
		}
		c.rounds(was, is)
	})
	switch {
	case result.Lost.Exists == verify.Yes || result.Gained.Exists == verify.Yes:
		result.Equal, result.Reason = verify.No, "One file has a trace that the other lacks."
	case result.Lost.Exists == verify.No && result.Gained.Exists == verify.No:
		result.Equal, result.Reason = verify.Yes, "Every trace of either file is shown to be one of the other."
	case errors.Is(stopped, context.DeadlineExceeded):
		result.Equal, result.Reason = verify.Unknown, "No difference was found before the time limit was reached."
	case errors.Is(stopped, context.Canceled):
		result.Equal, result.Reason = verify.Unknown, "The comparison was cancelled."
	default:
		result.Equal, result.Reason = verify.Unknown, "No difference was found before the memory limit was reached."
	}
}

func (c *comparison) readDrawings(partner []int) {
	before, after := c.lost.has.drawing.Machine, c.gained.has.drawing.Machine
	if partner[before.Initial] == after.Initial {
		was, is := readBoth(before, after, partner)
		c.lost.changed = append([]int{}, missing(was.firings, is.firings)...)
		c.gained.changed = append([]int{}, missing(is.firings, was.firings)...)
	}
}

func (c *comparison) rounds(sides ...*side) {
	directions := []*direction{&c.lost, &c.gained}
	for effort := int64(firstEffort); ; effort *= 8 {
		before := c.meter.CutShort()
		for _, s := range sides {
			if !s.inStep || s.drawing == nil {
				// Minimal peers make fewer states of the system.
				c.meter.Try(effort, s.Build)
				s.Forget()
			}
		}
		open, differ := false, false
		for _, d := range directions {
			for _, tactic := range []func(*budget.Meter){d.byPeers, d.plain, d.byChangedEdges} {
				if !d.settled() {
					c.try(effort, tactic, sides)
				}
			}
			open, differ = open || !d.settled(), differ || d.found.Exists == verify.Yes
		}
		if !open || differ && effort >= sideEffort || c.meter.CutShort() == before {
			return
		}
	}
}

func (c *comparison) try(effort int64, tactic func(*budget.Meter), sides []*side) {
	meter := c.meter.Child()
	defer meter.Release()
	meter.Try(effort, func() { tactic(meter) })
	for _, s := range sides {
		s.Forget()
	}
}

func (d *direction) settled() bool {
	return d.found.Exists == verify.No || d.found.Shortest
}

// plain follows both sides in step, breadth first.
func (d *direction) plain(meter *budget.Meter) {
	trace, found := automaton.Extra(meter, d.has.traces(), d.lacks.over(meter, d.lacks.traces(), d.has))
	if found {
		*d.found = d.has.extra(meter, trace, true)
	} else {
		d.found.Exists = verify.No
	}
}

// byPeers rules out an extra trace where no peer has a history that it lacks on the
// other side: every run is then one there too, however the buffers grow.
func (d *direction) byPeers(meter *budget.Meter) {
	if d.has.semantics == "" || d.lacks.semantics == "" {
		return
	}
	has, lacks := d.has.System(d.has.semantics), d.lacks.System(d.lacks.semantics)
	for peer, local := range has.Locals {
		if len(local.Moves(automaton.Start)) == 0 {
			continue
		}
		other := slices.Index(lacks.Peers, has.Peers[peer])
		if other < 0 {
			return
		}
		if _, found := automaton.Extra(meter, local, d.lacks.over(meter, lacks.Locals[other], d.has)); found {
			return
		}
	}
	d.found.Exists = verify.No
}
