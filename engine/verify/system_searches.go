package verify

import (
	"fmt"
	"maps"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/search"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// searchUnder spends this round's effort on the open questions of one semantics.
func (c *systemChecker) searchUnder(semantics network.Semantics) {
	for _, q := range []question{synchronisable, stuckFree} {
		for _, tactic := range []func(*system.System, question){c.plain, c.lag, c.steer, c.overflow, c.bounded} {
			if c.open(semantics, q) {
				// Lack of memory outside a search's own effort ends only this tactic.
				c.Meter.Try(1<<62, func() { tactic(c.System(semantics), q) })
			}
		}
	}
}

// search runs the plain search for a question within a scope, and takes its result.
func (c *systemChecker) search(sys *system.System, q question, scope search.Scope) (result search.Result) {
	if q == synchronisable {
		result = search.Leaves(sys, c.Traces(), scope)
	} else {
		result = search.Stuck(sys, scope)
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

func (c *systemChecker) plain(sys *system.System, q question) {
	c.search(sys, q, search.Scope{Effort: c.effort})
}

func (c *systemChecker) bounded(sys *system.System, q question) {
	if c.round > 0 {
		search.Ladder(func(scope search.Scope) search.Result { return c.search(sys, q, scope) }, c.effort)
	}
}

// steer searches on from the faults already found, here or under a narrower semantics,
// and from where overtaking does not commute.
func (c *systemChecker) steer(sys *system.System, q question) {
	var starts [][]system.Step
	for _, semantics := range buffered[:slices.Index(buffered, sys.Semantics)+1] {
		a := c.answers[semantics]
		if wrong := a[synchronisable].run; wrong != nil && q == synchronisable {
			starts = append(starts, wrong[:len(wrong)-1])
		} else if q == stuckFree {
			starts = append(starts, a[stuckFree].run, wrong)
		}
	}
	doubts := c.doubts[sys.Semantics]
	for _, peer := range first(slices.Sorted(maps.Keys(doubts)), 2<<(2*min(c.round, 8))) {
		starts = append(starts, system.InStep(sys.Semantics, doubts[peer].Trace))
	}
	for _, run := range starts {
		if len(run) > 0 && c.open(sys.Semantics, q) {
			c.search(sys, q, search.Scope{Effort: firstEffort + c.effort/8, From: run})
		}
	}
}

// lag decides synchronisable for each peer in turn, with all others in step.
func (c *systemChecker) lag(sys *system.System, q question) {
	if q != synchronisable || !c.Built() {
		return
	}
	cleared := true
	for peer := range int32(len(c.Peers)) {
		if _, doubted := c.doubts[sys.Semantics][peer]; !slices.Contains(c.Sender, peer) || !doubted && c.doubts != nil {
			continue
		}
		result := search.Ladder(func(scope search.Scope) search.Result {
			return search.Lagging(sys, c.Traces(), peer, scope.Bound, scope.Effort)
		}, c.buildEffort())
		if c.explored += result.States; result.Run != nil {
			c.refute(sys, q, result)
			return
		}
		cleared = cleared && result.Finished
	}
	if cleared {
		c.prove(sys.Semantics, q, "However far one peer lags behind the others, it never makes the first send that rendezvous lacks.")
	}
}

// overflow decides stuck_free where buffers grow without bound.
func (c *systemChecker) overflow(sys *system.System, q question) {
	if q != stuckFree || c.finite {
		return
	}
	// Too small a bound makes up so many states that a greater one is often cheaper.
	for bound := 1; bound <= 4<<c.round; bound *= 2 {
		result := search.Drains(sys, bound, c.effort)
		if c.explored += result.States; result.Finished {
			c.prove(sys.Semantics, q, "Whatever waits behind it, the first message of each channel can always be received, for buffers of any size.")
			return
		}
	}
}
