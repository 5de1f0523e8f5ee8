package verify

import (
	"context"
	"slices"
	"time"

	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/internal/proof"
	"github.com/quadrille-editor/quadrille/engine/internal/search"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// prove settles a question with yes. Synchronisable carries to the narrower semantics.
func (c *systemChecker) prove(semantics network.Semantics, q question, reason string) {
	if !c.settle(semantics, q, answer{Verdict: Verdict{Answer: Yes, Reason: reason}}) || q != synchronisable {
		return
	}
	for _, narrower := range growing[:slices.Index(growing, semantics)] {
		c.prove(narrower, q, "It is synchronisable under "+string(semantics)+", which allows every run that "+string(narrower)+" does.")
	}
}

func (c *systemChecker) settle(semantics network.Semantics, q question, found answer) (fresh bool) {
	if c.answers[semantics].settled(q) {
		return false
	}
	if c.answers[semantics][q] = found; !c.pending(semantics) {
		c.publish()
	}
	return true
}

func (c *systemChecker) proveCommuting() {
	if c.doubts != nil {
		return
	}
	m, doubts := c.Model(), map[network.Semantics]map[int32]proof.Doubt{}
	for _, semantics := range growing {
		doubts[semantics] = map[int32]proof.Doubt{}
	}
	if !c.Meter.Try(c.buildEffort(), func() {
		for peer := range int32(len(c.Peers)) {
			for semantics, doubt := range proof.Commutes(m, peer) {
				doubts[semantics][peer] = doubt
			}
		}
	}) {
		return
	}
	c.doubts = doubts
	for _, semantics := range buffered {
		if len(doubts[semantics]) == 0 {
			const reason = "Whatever a peer does ahead of its waiting messages leaves it where rendezvous would, for buffers of any size."
			c.prove(semantics, synchronisable, reason)
			c.prove(semantics, stuckFree, reason)
		}
	}
}

// proveCoherent needs the peers to be the projections of their composition.
func (c *systemChecker) proveCoherent() {
	unsettled := func(semantics network.Semantics) bool { return !c.answers[semantics].settled(stuckFree) }
	if c.triedCoherence || !c.Built() || c.definition.Answer != Yes || !slices.ContainsFunc(buffered, unsettled) {
		return
	}
	m, coherent := c.Model(), []network.Semantics{}
	c.triedCoherence = c.Meter.Try(c.buildEffort(), func() {
		if !proof.SenderDriven(m) {
			return
		}
		left := slices.Clone(buffered)
		for peer := range int32(len(c.Peers)) {
			for failed := range proof.Coherent(m, peer) {
				left = slices.DeleteFunc(left, func(semantics network.Semantics) bool { return semantics == failed })
			}
		}
		coherent = left
	})
	for _, semantics := range coherent {
		c.prove(semantics, stuckFree, "One peer decides at each state of the composition, and no message can arrive in the place of another.")
	}
}

// checkHub gets past a wide fork, where the peers are the projections of one peer's
// drawing: that drawing is then checked as a choreography.
func (c *systemChecker) checkHub(ctx context.Context, deadline time.Time) {
	if c.triedHub {
		return
	}
	var hub *peers.Hub
	c.triedHub = c.Meter.Try(8*c.buildEffort(), func() { hub = c.Hub() })
	c.Forget()
	if hub == nil || !hub.Exact || !hub.Forks {
		return
	}
	const premise = "The peers are the projections of the one that takes part in every message. "
	c.definition.Verdict = Verdict{Answer: Yes, Reason: premise + "Its drawing is the composition."}
	// Some time is kept back for replaying its runs here.
	report := Check(ctx, hub.Drawing, Options{Timeout: max(1, time.Until(deadline)*3/4), Memory: c.options.Memory}, nil)
	for _, semantics := range buffered {
		for q, verdict := range []Verdict{synchronisable: report.Semantics[semantics].Realisable, stuckFree: report.Semantics[semantics].StuckFree} {
			if verdict.Answer == Yes {
				c.prove(semantics, question(q), premise+verdict.Reason)
			}
		}
	}
	for _, semantics := range buffered {
		c.Meter.Try(1<<62, func() {
			sys, verdicts := c.System(semantics), report.Semantics[semantics]
			if verdicts.Realisable.Answer == No {
				c.refute(sys, synchronisable, search.Result{Run: c.steps(verdicts.Realisable.Run)})
			}
			if verdicts.StuckFree.Answer == No {
				c.search(sys, stuckFree, search.Scope{Effort: c.buildEffort(), From: c.steps(verdicts.StuckFree.Run)})
			}
		})
	}
}

// steps numbers events whose messages the peers have.
func (c *systemChecker) steps(events []network.Event) []system.Step {
	run := make([]system.Step, len(events))
	for i, event := range events {
		run[i], _ = c.Step(event)
	}
	return run
}
