package verify

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/proof"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// doubts keeps where the proofs on the automata failed, to steer the searches.
type doubts struct {
	// commutingDone and coherenceDone say that those arguments have been tried in full.
	commutingDone, coherenceDone bool
	// uncommuting has the peers for which overtaking does not commute.
	uncommuting map[network.Semantics]map[int32]proof.Doubt
	incoherent  map[network.Semantics][]proof.Doubt
	// finite says that there are finitely many traces.
	finite bool
}

func (c *checker) proveOnDrawing() {
	if len(c.Letters) == 0 || !c.use.ownership {
		return
	}
	noCollisions := c.Shape.Safe || c.inspection.finished && len(c.inspection.collisions) == 0
	if noCollisions && proof.Owned(c.Model) {
		for _, semantics := range growing {
			c.prove(semantics, realisable,
				"Every sender sees each message that gives or takes its turn, each message leads to one state, and no tokens collide.")
		}
		for _, semantics := range growing[1:] {
			c.meter.Try(c.buildEffort(), func() {
				if !c.answers[semantics].settled(stuckFree) && proof.ReceivesInTurn(c.Model, system.ChannelsOf(c.Alphabet, semantics)) {
					c.prove(semantics, stuckFree,
						"Every sender sees each message that gives or takes its turn, and no message can be received before one that it depends on.")
				}
			})
		}
	}
	if peer, found := proof.Witness(c.Model); found {
		c.prove(network.Rendezvous, realisable, c.Peers[peer]+" takes part in every message, so it keeps the others in step.")
	}
	if peer, found := proof.SoleSender(c.Model); found {
		for _, semantics := range growing {
			c.prove(semantics, realisable, c.Peers[peer]+" is the only sender, so a run's trace is what it chose to send.")
			if semantics != network.Mailbox {
				c.prove(semantics, stuckFree, c.Peers[peer]+" is the only sender, and its messages arrive in order.")
			}
		}
	}
}

func (c *checker) proveOnAutomata(effort int64) {
	c.doubts.finite = automaton.Acyclic(c.Traces())
	if c.use.commuting && !c.doubts.commutingDone && slices.ContainsFunc(growing, c.pending) {
		c.doubts.commutingDone = c.meter.Try(effort, c.proveCommuting)
	}
	// Sound is mostly asked about faulty drawings, which a search refutes sooner.
	if slices.ContainsFunc(growing, c.pending) && (c.only == "" || c.round > 0) {
		c.proveCoherent(effort)
	}
}

func (c *checker) proveCommuting() {
	failed := map[network.Semantics]map[int32]proof.Doubt{}
	for _, semantics := range growing {
		failed[semantics] = map[int32]proof.Doubt{}
	}
	for peer := range int32(len(c.Peers)) {
		for semantics, doubt := range proof.Commutes(c.Model, peer) {
			failed[semantics][peer] = doubt
		}
	}
	c.doubts.uncommuting = failed
	for _, semantics := range growing {
		if len(failed[semantics]) == 0 {
			const reason = "Whatever a peer does ahead of its waiting messages leaves it where the choreography would, for buffers of any size."
			c.prove(semantics, realisable, reason)
			c.prove(semantics, stuckFree, reason)
		}
	}
}

func (c *checker) proveCoherent(effort int64) {
	if !c.use.coherence || c.doubts.coherenceDone {
		return
	}
	failed, applies := map[network.Semantics][]proof.Doubt{}, false
	c.doubts.coherenceDone = c.meter.Try(effort, func() {
		applies = proof.SenderDriven(c.Model)
		for peer := int32(0); applies && int(peer) < len(c.Peers); peer++ {
			for semantics, doubt := range proof.Coherent(c.Model, peer) {
				failed[semantics] = append(failed[semantics], doubt)
			}
		}
	})
	if !c.doubts.coherenceDone || !applies {
		return
	}
	c.doubts.incoherent = failed
	for _, semantics := range growing[1:] {
		if len(failed[semantics]) == 0 {
			const reason = "One peer decides at each state, every peer knows what it may send, and no message can arrive in the place of another."
			for _, proved := range []network.Semantics{semantics, network.Rendezvous} {
				c.prove(proved, stuckFree, reason)
				c.prove(proved, explained, reason)
			}
		}
	}
}
