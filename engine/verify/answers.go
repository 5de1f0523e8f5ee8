package verify

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/explain"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/search"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

type question int

const (
	realisable question = iota
	stuckFree
	implementable
	// explained is the half of implementable that stuckFree does not cover.
	explained
	questions
)

// growing has the semantics in the order in which their runs only grow.
var growing = []network.Semantics{network.Rendezvous, network.Queue, network.P2P, network.Mailbox}

type answer struct {
	Verdict
	run []system.Step
	// searched is the most states that one search for a fault has covered.
	searched int
}

type answers [questions]answer

func (a *answers) is(q question, value Answer) bool { return a[q].Answer == value }

func (a *answers) settled(q question) bool { return a[q].Answer != "" }

func (a *answers) grade() Grade {
	switch {
	case a.is(realisable, Yes) && a.is(stuckFree, Yes):
		return Realisable
	case a.is(realisable, No) && a.is(implementable, Yes):
		return Reordered
	case a.is(realisable, No):
		return Unrealisable
	case a.is(stuckFree, No):
		return Stuck
	default:
		return Undecided
	}
}

// open reports whether a question deserves the effort of this round.
func (c *checker) open(semantics network.Semantics, q question) bool {
	a := c.answers[semantics]
	switch {
	case a.settled(q):
		return false
	case c.only != "":
		return semantics == c.only && q != explained && c.round <= lastSoundRound && !a.is(realisable, No) && !a.is(stuckFree, No)
	case q == realisable, q == stuckFree && !a.is(realisable, No):
		return true
	case q == stuckFree:
		return c.round <= lastSideRound || a.is(explained, Yes)
	default:
		return a.is(realisable, No) && !a.settled(implementable) && (c.round <= lastSideRound || c.mayYetBeSettled(semantics))
	}
}

// mayYetBeSettled reports whether a search for unexplained histories must end: on
// finitely many runs, or where a proof says that there is one.
func (c *checker) mayYetBeSettled(semantics network.Semantics) bool {
	return c.Built() && (c.doubts.finite || len(c.doubts.incoherent[semantics]) > 0)
}

func (c *checker) pending(semantics network.Semantics) bool {
	return c.open(semantics, realisable) || c.open(semantics, stuckFree) || c.open(semantics, explained)
}

func (c *checker) anyOpen() bool {
	return slices.ContainsFunc(growing, c.pending) || c.only == "" && !c.inspection.finished && c.round <= lastSideRound+1
}

// prove settles a question with yes, and with it those that follow.
func (c *checker) prove(semantics network.Semantics, q question, reason string) {
	if !c.settle(semantics, q, answer{Verdict: Verdict{Answer: Yes, Reason: reason}}) || q != realisable || !c.use.carrying {
		return
	}
	if semantics == network.Rendezvous {
		c.prove(semantics, stuckFree, "It is realisable and no message ever waits, so the peers stop only where the choreography does.")
		c.prove(semantics, explained, "It is realisable and no message ever waits, so a run's own trace explains every history.")
	}
	for _, narrower := range slices.Backward(growing[:slices.Index(growing, semantics)]) {
		c.prove(narrower, realisable, "It is realisable under "+string(semantics)+", which allows every run that "+string(narrower)+" does.")
	}
}

// refute settles a question with no, for a run that a search found.
func (c *checker) refute(sys *system.System, q question, result search.Result) {
	if _, replays := sys.Replay(result.Run); !replays || c.answers[sys.Semantics].settled(q) {
		return
	}
	if trace := system.Trace(result.Run); q == realisable && len(model.Follow(c.Traces(), trace)) != len(trace) {
		return
	}
	if c.only != "" {
		c.settle(sys.Semantics, q, answer{Verdict: Verdict{Answer: No}})
		return
	}
	var finding explain.Finding
	switch q {
	case realisable:
		finding = explain.WrongSend(sys, c.Traces(), result.Run)
	case stuckFree:
		finding = explain.Stuck(sys, c.Traces(), result.Run, result.Letter)
	default:
		finding = explain.Unexplained(sys, c.Traces(), result.Run)
	}
	verdict := Verdict{
		Answer: No, Reason: finding.Text(), Cause: Cause(finding.Cause),
		Edges: edgesOf(c.meter, c.drawing, finding.Letters, system.Trace(result.Run)), Run: sys.Events(result.Run),
	}
	for _, span := range finding.Spans {
		verdict.Spans = append(verdict.Spans, Span(span))
	}
	c.settle(sys.Semantics, q, answer{Verdict: verdict, run: result.Run})
}

func (c *checker) settle(semantics network.Semantics, q question, found answer) (fresh bool) {
	a := c.answers[semantics]
	if a.settled(q) {
		return false
	}
	a[q] = found
	switch {
	case a.settled(implementable):
	case found.Answer == No && q != realisable:
		a[implementable] = found
	case a.is(stuckFree, Yes) && a.is(explained, Yes):
		a[implementable] = a[explained]
	}
	if !c.pending(semantics) {
		c.publish()
	}
	return true
}

// edgesOf returns the edges of some letters: those that last fired in a trace or, for
// a letter that did not fire, those that were enabled last, or else all.
func edgesOf(meter *budget.Meter, drawing *machine.Machine, letters, trace []int32) []int {
	meter = meter.Child()
	defer meter.Release()
	space, configurations := firing.NewSpace(meter, drawing), []int32{firing.Start}
	chosen := map[int32][]int{}
	for _, sent := range append(trace, automaton.None) {
		for _, letter := range letters {
			if _, enabled := space.Follow(configurations, int(letter)); enabled != nil {
				chosen[letter] = enabled
			}
		}
		configurations, _ = space.Follow(configurations, int(sent))
	}
	var edges []int
	for e, edge := range drawing.Edges {
		letter := int32(edge.Letter)
		if slices.Contains(letters, letter) && (chosen[letter] == nil || slices.Contains(chosen[letter], e)) {
			edges = append(edges, e)
		}
	}
	return edges
}
