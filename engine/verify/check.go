// Package verify decides whether the peers of a choreography can follow it.
//
// It never guesses. A yes rests on a proof or a finished search, a no comes with a
// run that replays, and anything else is unknown, with how far the search went.
// Within the time and memory limits the result does not depend on the machine.
package verify

import (
	"context"
	"errors"
	"slices"
	"time"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// Options limit a check. The zero value allows 10 seconds and 1 GB.
type Options struct {
	Timeout time.Duration
	Memory  int64 // in bytes
}

const (
	defaultTimeout   = 10 * time.Second
	progressInterval = 100 * time.Millisecond
)

// Check answers the three questions under all four semantics. It returns what it
// knows when a limit is reached or ctx is done. progress, if not nil, is called
// as answers come in, and now and then during a long search.
func Check(ctx context.Context, m *machine.Machine, options Options, progress func(Report)) Report {
	c := newChecker(m, options)
	c.progress = progress
	return c.check(ctx, options)
}

// A checker works in rounds. Each gives every open question eight times the effort
// of the last, so an easy answer never waits for a hard one.
type checker struct {
	*model.Model
	drawing *machine.Machine
	meter   *budget.Meter
	use     shortcuts
	// only, if set, is the one semantics for which Sound wants an answer.
	only network.Semantics

	conditions *Conditions
	inspection *inspection
	answers    map[network.Semantics]*answers
	doubts     doubts

	round    int
	effort   int64
	explored int
	stopped  error

	progress     func(Report)
	lastProgress time.Time
}

// shortcuts says which arguments may stand in for the plain search. Tests turn
// them on one at a time.
type shortcuts struct {
	ownership, commuting, lag, coherence, carrying, steering bool
}

const (
	// tokenEffort goes to a question whose answer cannot change a grade.
	tokenEffort = 1 << 14
	firstEffort = 1 << 14
	// A question that people see, but that leaves the grade as it is, is dropped
	// after this round.
	lastSideRound = 2
	// Sound gives up after this round.
	lastSoundRound = 1
)

func newChecker(m *machine.Machine, options Options) *checker {
	c := &checker{
		drawing: m, meter: budget.New(options.Memory), answers: map[network.Semantics]*answers{},
		use: shortcuts{true, true, true, true, true, true},
	}
	for _, semantics := range network.All() {
		c.answers[semantics] = &answers{}
	}
	return c
}

func (c *checker) check(ctx context.Context, options Options) Report {
	if options.Timeout <= 0 {
		options.Timeout = defaultTimeout
	}
	deadline := time.Now().Add(options.Timeout)
	arrows := firing.ArrowsOf(c.drawing)
	// The conditions need no search, so a short time limit does not hold for them.
	c.stopped = c.runUntil(ctx, deadline.Add(time.Second), func() { c.conditions = readConditions(c.meter, arrows) })

	if c.progress != nil {
		c.lastProgress = time.Now()
		c.meter.OnPoll(func() {
			if time.Since(c.lastProgress) >= progressInterval {
				c.publish()
			}
		})
	}
	if c.stopped == nil {
		c.stopped = c.runUntil(ctx, deadline, func() { c.rounds(arrows) })
	}
	return c.report(false)
}

func (c *checker) runUntil(ctx context.Context, deadline time.Time, f func()) error {
	ctx, cancel := context.WithDeadline(ctx, deadline)
	defer cancel()
	return c.meter.Run(ctx, f)
}

func (c *checker) rounds(arrows *firing.Arrows) {
	c.Model = model.New(c.meter, arrows)
	c.effort = firstEffort
	c.inspection = &inspection{Model: c.Model}
	if c.only == "" {
		c.inspection = inspect(c.Model, c.buildEffort())
	}
	c.proveOnDrawing()
	for ; c.anyOpen(); c.round, c.effort = c.round+1, 8*c.effort {
		before := c.meter.CutShort()
		c.playRound()
		if c.anyOpen() && c.meter.CutShort() == before && c.round >= lastSideRound {
			break // more effort would change nothing
		}
		c.Forget()
	}
	if c.only == "" {
		c.tryTheRest()
	}
}

func (c *checker) playRound() {
	if c.round > 0 {
		if !c.inspection.finished {
			c.inspection = inspect(c.Model, c.buildEffort())
		}
		c.proveOnDrawing()
	}
	if !slices.ContainsFunc(growing, c.pending) {
		return // only warnings are open, and those need no automata
	}
	c.build()
	if c.Built() {
		c.proveOnAutomata(c.buildEffort())
	}
	for _, semantics := range growing {
		c.searchUnder(semantics)
	}
}

// buildEffort allows for work that is linear in the drawing, whatever the round.
func (c *checker) buildEffort() int64 {
	automata := len(c.Peers) + 1
	if c.Shape.Forks {
		automata = min(automata, 8)
	}
	return 8*c.effort + 400*int64(len(c.drawing.Edges))*int64(automata)
}

// build makes the minimal automata, or at least those of the small peers beside a
// wide fork.
func (c *checker) build() {
	if c.Built() || c.meter.Try(c.buildEffort(), c.Build) {
		return
	}
	c.Forget()
	if c.Shape.Safe && c.Shape.Forks {
		for peer := range int32(len(c.Peers)) {
			c.meter.Try(c.effort+100*int64(len(c.drawing.Edges)), func() { c.Minimal(peer) })
		}
		c.Forget()
	}
}

func (c *checker) publish() {
	if c.progress != nil {
		c.progress(c.report(true))
		c.lastProgress = time.Now()
	}
}

// whyUnknown names the limit that ended the check early, if one did.
func whyUnknown(stopped error) string {
	switch {
	case errors.Is(stopped, context.DeadlineExceeded):
		return "The time limit was reached."
	case errors.Is(stopped, context.Canceled):
		return "The check was cancelled."
	default:
		return "The memory limit was reached."
	}
}
