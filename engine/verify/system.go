package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/internal/proof"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// synchronisable is to a system's rendezvous traces what realisable is to a choreography's.
const synchronisable = realisable

// Where a peer loops, a question that leaves a system's grade as it is ends with this round.
const lastSystemSideRound = 3

var buffered = growing[1:]

// CheckSystem says whether a peer system is choreography-defined, and under each
// semantics whether it is synchronisable and stuck_free. Under rendezvous it is both, by
// definition. Limits and progress are as for [Check].
func CheckSystem(ctx context.Context, drawn []machine.Peer, options Options, progress func(Report)) Report {
	c := newSystemChecker(drawn, options)
	if c.progress = progress; progress != nil {
		c.lastProgress = time.Now()
		c.Meter.OnPoll(func() {
			if time.Since(c.lastProgress) >= progressInterval {
				c.publish()
			}
		})
	}
	deadline := time.Now().Add(cmp.Or(max(options.Timeout, 0), defaultTimeout))
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	c.stopped = c.Meter.Run(ctx, func() { c.rounds(ctx, deadline) })
	return c.report(false)
}

// A systemChecker works in rounds, as a checker does.
type systemChecker struct {
	*peers.Group
	options Options

	answers    map[network.Semantics]*answers
	definition Definition
	warnings   []Warning
	// doubts has the peers for which overtaking does not commute, once that is known.
	doubts map[network.Semantics]map[int32]proof.Doubt
	// finite says that no peer's drawing has a loop, so that every search ends.
	finite, triedHub, triedCoherence bool

	round    int
	effort   int64
	edges    int
	explored int
	stopped  error

	progress     func(Report)
	lastProgress time.Time
}

func newSystemChecker(drawn []machine.Peer, options Options) *systemChecker {
	c := &systemChecker{
		Group: peers.New(budget.New(options.Memory), drawn), options: options,
		answers: map[network.Semantics]*answers{}, effort: firstEffort,
	}
	for _, semantics := range growing {
		c.answers[semantics] = &answers{}
	}
	for _, m := range c.Machines {
		c.edges += len(m.Edges)
	}
	c.prove(network.Rendezvous, synchronisable, "Rendezvous is what the other semantics are held against.")
	c.prove(network.Rendezvous, stuckFree, "Under rendezvous no message ever waits.")
	return c
}

func (c *systemChecker) rounds(ctx context.Context, deadline time.Time) {
	c.inspectDrawings()
	for ; c.anyOpen(); c.round, c.effort = c.round+1, 8*c.effort {
		before := c.Meter.CutShort()
		c.Meter.Try(c.buildEffort(), c.Build)
		c.Forget()
		if c.Built() {
			c.proveCommuting()
		} else if c.round > 0 {
			c.checkHub(ctx, deadline)
		}
		for _, semantics := range buffered {
			c.searchUnder(semantics)
		}
		c.define()
		c.proveCoherent()
		c.Forget()
		if c.anyOpen() && c.Meter.CutShort() == before && c.round > 0 {
			break // more effort would change nothing
		}
	}
}

// buildEffort allows for work that is linear in the drawings, whatever the round.
func (c *systemChecker) buildEffort() int64 {
	return 8*c.effort + 400*int64(c.edges)*int64(min(len(c.Peers)+1, 64))
}

// inspectDrawings gives each peer the warnings of a drawing. Their runs are left out: a
// peer's own history is no run of the system.
func (c *systemChecker) inspectDrawings() {
	c.finite = true
	for peer, drawing := range c.Machines {
		meter := c.Meter.Child()
		m := model.New(meter, firing.ArrowsOf(drawing))
		c.finite = c.finite && m.Shape.Acyclic
		for _, warning := range inspect(m, 1<<22+1000*int64(len(drawing.Edges))).warnings(true) {
			warning.Peer, warning.Message, warning.Run = c.Peers[peer], "In "+c.Peers[peer]+": "+warning.Message, nil
			c.warnings = append(c.warnings, warning)
		}
		m.Forget()
		meter.Release()
	}
}

// open reports whether a question deserves the effort of this round.
func (c *systemChecker) open(semantics network.Semantics, q question) bool {
	a := c.answers[semantics]
	return !a.settled(q) && (!a.is(synchronisable, No) || c.finite || c.round <= lastSystemSideRound)
}

func (c *systemChecker) pending(semantics network.Semantics) bool {
	return c.open(semantics, synchronisable) || c.open(semantics, stuckFree)
}

func (c *systemChecker) anyOpen() bool {
	return slices.ContainsFunc(buffered, c.pending) || c.definition.Answer == ""
}

func (c *systemChecker) publish() {
	if c.progress != nil {
		c.progress(c.report(true))
		c.lastProgress = time.Now()
	}
}

func (c *systemChecker) report(running bool) Report {
	definition := c.definition
	if definition.Answer == "" {
		definition.Verdict = Verdict{Answer: Unknown, Reason: "The search goes on."}
		if !running {
			definition.Reason = "The composition could not be built. " + whyUnknown(c.stopped)
		}
	}
	report := Report{Warnings: c.warnings, Definition: &definition, Semantics: map[network.Semantics]Verdicts{}, Explored: c.explored}
	for semantics, a := range c.answers {
		pending := running && c.pending(semantics)
		report.Semantics[semantics] = Verdicts{
			Grade: systemGrade(a), Pending: pending,
			Synchronisable: c.verdict(semantics, synchronisable, pending), StuckFree: c.verdict(semantics, stuckFree, pending),
		}
	}
	return report
}

func systemGrade(a *answers) Grade {
	switch grade := a.grade(); grade {
	case Realisable:
		return Synchronisable
	case Unrealisable:
		return Unsynchronisable
	default:
		return grade
	}
}

func (c *systemChecker) verdict(semantics network.Semantics, q question, pending bool) Verdict {
	a := c.answers[semantics][q]
	reason := fmt.Sprintf("No proof applies, and a search of %s found no fault but did not finish. ", states(a.searched))
	switch {
	case a.Answer != "":
		return a.Verdict
	case pending:
		reason = "The search goes on."
	case c.open(semantics, q):
		reason += whyUnknown(c.stopped)
	default:
		reason += "The answer cannot change the grade."
	}
	return Verdict{Answer: Unknown, Reason: reason}
}
