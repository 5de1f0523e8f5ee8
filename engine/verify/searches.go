package verify

import (
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/search"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// searchUnder spends this round's effort on the open questions of one semantics.
func (c *checker) searchUnder(semantics network.Semantics) {
	for _, q := range []question{realisable, stuckFree, explained} {
		for _, tactic := range []func(*system.System, question){c.carry, c.plain, c.lag, c.steer, c.bounded} {
			if c.open(semantics, q) {
				// Work outside a search's own effort, such as replaying a run on lazy
				// automata, ends only this tactic when memory runs out.
				c.meter.Try(1<<62, func() { tactic(c.System(semantics), q) })
			}
		}
	}
}

// search runs the plain search for a question within a scope, and takes its result.
func (c *checker) search(sys *system.System, q question, scope search.Scope) search.Result {
	var result search.Result
	switch q {
	case realisable:
		result = search.Leaves(sys, c.Traces(), scope)
	case stuckFree:
		result = search.Stuck(sys, scope)
	default:
		result = search.Unexplained(sys, c.Traces(), scope)
	}
	c.explored += result.States
	a := &c.answers[sys.Semantics][q]
	a.searched = max(a.searched, result.States)
	if result.Run != nil {
		c.refute(sys, q, result)
	} else if result.Finished {
		c.prove(sys.Semantics, q, fmt.Sprintf("A finished search of all %s that the peers can reach found no fault.", states(result.States)))
	}
	return result
}

func (c *checker) plain(sys *system.System, q question) {
	c.search(sys, q, search.Scope{Effort: c.effort})
}

func (c *checker) bounded(sys *system.System, q question) {
	if sys.Semantics != network.Rendezvous && c.round > 0 {
		search.Ladder(func(scope search.Scope) search.Result { return c.search(sys, q, scope) }, c.effort)
	}
}

// carry tries the runs that went wrong under narrower semantics: they can happen
// here too, and a fault is often at their end.
func (c *checker) carry(sys *system.System, q question) {
	if !c.use.carrying {
		return
	}
	for _, narrower := range slices.Backward(growing[:slices.Index(growing, sys.Semantics)]) {
		run := c.answers[narrower][q].run
		if run == nil || !c.open(sys.Semantics, q) {
			continue
		}
		if narrower == network.Rendezvous {
			run = system.InStep(sys.Semantics, system.Trace(run))
		}
		if q != realisable {
			c.search(sys, q, search.Scope{Effort: firstEffort + c.effort/8, From: run})
			continue
		}
		if !system.IsSend(run[len(run)-1]) {
			run = run[:len(run)-1]
		}
		c.refute(sys, q, search.Result{Run: run})
	}
}

// lag decides realisable peer by peer, with buffers that grow from round to round.
func (c *checker) lag(sys *system.System, q question) {
	if !c.use.lag || q != realisable || sys.Semantics == network.Rendezvous || !c.Built() {
		return
	}
	var suspects []int32
	for peer := range int32(len(c.Peers)) {
		_, doubted := c.doubts.uncommuting[sys.Semantics][peer]
		if slices.Contains(c.Sender, peer) && (doubted || !c.doubts.commutingDone) {
			suspects = append(suspects, peer)
		}
	}
	effort, gaveUp := c.buildEffort(), false
	for bound := 1; len(suspects) > 0; bound, effort = 2*bound, effort*3/4 {
		var shortest search.Result
		suspects = slices.DeleteFunc(suspects, func(peer int32) bool {
			result := search.Lagging(sys, c.Traces(), peer, bound, effort)
			c.explored += result.States
			if result.Run != nil && (shortest.Run == nil || len(result.Run) < len(shortest.Run)) {
				shortest = result
			}
			gaveUp = gaveUp || !result.Exhausted
			return result.Finished || !result.Exhausted
		})
		if shortest.Run != nil {
			c.refute(sys, q, shortest)
			return
		}
	}
	if !gaveUp {
		c.prove(sys.Semantics, q, "However far one peer lags behind the others, it never makes the first wrong send.")
	}
}

// tryTheRest gives a token effort to answers that cannot change a grade.
func (c *checker) tryTheRest() {
	unsettled := func(semantics network.Semantics) bool { return !c.answers[semantics].settled(implementable) }
	if !slices.ContainsFunc(growing, unsettled) || !c.Built() && !c.meter.Try(tokenEffort, c.Build) {
		return
	}
	c.proveCoherent(tokenEffort)
	for _, semantics := range growing {
		if unsettled(semantics) && !c.answers[semantics].settled(explained) {
			c.search(c.System(semantics), explained, search.Scope{Effort: tokenEffort})
		}
	}
}

func states(count int) string {
	if count == 1 {
		return "1 state"
	}
	return fmt.Sprintf("%d states", count)
}
