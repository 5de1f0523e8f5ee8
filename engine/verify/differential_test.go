package verify

import (
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/internal/search"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

const referenceEffort = 1 << 16

// alone returns a checker with its automata built and only some shortcuts on.
func alone(m *machine.Machine, use shortcuts) *checker {
	c := newChecker(m, Options{})
	c.use, c.effort = use, firstEffort
	c.Model = model.New(c.meter, firing.ArrowsOf(m))
	c.inspection = inspect(c.Model, c.buildEffort())
	c.Build()
	return c
}

// plainAnswer is what the plain search says, without a bound and then with bounds.
func plainAnswer(m *model.Model, semantics network.Semantics, q question) (Answer, []network.Event) {
	sys := m.System(semantics)
	find := map[question]func(search.Scope) search.Result{
		realisable: func(scope search.Scope) search.Result { return search.Leaves(sys, m.Traces(), scope) },
		stuckFree:  func(scope search.Scope) search.Result { return search.Stuck(sys, scope) },
		explained:  func(scope search.Scope) search.Result { return search.Unexplained(sys, m.Traces(), scope) },
	}[q]
	result := find(search.Scope{Effort: referenceEffort})
	if result.Run == nil && !result.Finished && q != explained {
		result = find(search.Scope{Effort: referenceEffort, Bound: 2})
	}
	switch {
	case result.Run != nil:
		return No, sys.Events(result.Run)
	case result.Finished:
		return Yes, nil
	default:
		return Unknown, nil
	}
}

// holdAgainstPlainSearch lets a shortcut answer what it can, and fails if the plain
// search says otherwise, or if the shortcut is too seldom put to the test.
func holdAgainstPlainSearch(t *testing.T, use shortcuts, shortcut func(*checker)) {
	t.Parallel()
	cases, claims, confirmed := 0, 0, 0
	for source, m := range sample.Many(t, 1500) {
		c := alone(m, use)
		cases++
		shortcut(c)
		for _, semantics := range growing {
			for _, q := range []question{realisable, stuckFree, explained} {
				claim := c.answers[semantics][q]
				if claim.Answer == "" {
					continue
				}
				claims++
				switch plain, run := plainAnswer(c.Model, semantics, q); plain {
				case claim.Answer:
					confirmed++
				case Yes, No:
					t.Fatalf("question %d under %s: %s (%s), but the plain search says %s %v\n%s", q, semantics, claim.Answer, claim.Reason, plain, run, source)
				}
			}
		}
	}
	t.Logf("%d cases, %d answers, %d of them also settled by the plain search", cases, claims, confirmed)
	if confirmed < cases/2 {
		t.Error("too few answers were compared")
	}
}

func TestOwnershipAgreesWithPlainSearch(t *testing.T) {
	holdAgainstPlainSearch(t, shortcuts{ownership: true}, (*checker).proveOnDrawing)
}

func TestCommutingAgreesWithPlainSearch(t *testing.T) {
	holdAgainstPlainSearch(t, shortcuts{commuting: true}, (*checker).proveCommuting)
}

func TestLagAgreesWithPlainSearch(t *testing.T) {
	holdAgainstPlainSearch(t, shortcuts{lag: true}, func(c *checker) {
		for _, semantics := range growing {
			c.lag(c.System(semantics), realisable)
		}
	})
}

func TestCoherenceAgreesWithPlainSearch(t *testing.T) {
	holdAgainstPlainSearch(t, shortcuts{coherence: true}, func(c *checker) {
		c.proveCoherent(c.buildEffort())
		// Coherence is exact, so where it fails the search must not finish with yes.
		for semantics := range c.doubts.incoherent {
			if answer, _ := plainAnswer(c.Model, semantics, stuckFree); answer == Yes {
				c.answers[semantics][explained].Answer = No
			}
		}
	})
}

func TestCarryingAndSteeringAgreeWithPlainSearch(t *testing.T) {
	holdAgainstPlainSearch(t, shortcuts{carrying: true, steering: true}, func(c *checker) {
		c.plain(c.System(network.P2P), realisable)
		for _, semantics := range growing {
			c.searchUnder(semantics)
		}
	})
}

// Here the shortcuts work together, and every fault is put in words and replayed.
func TestTheWholeCheckAgreesWithPlainSearch(t *testing.T) {
	t.Parallel()
	for source, m := range sample.Many(t, 200) {
		report, plain := Check(t.Context(), m, Options{Memory: 1 << 19, Timeout: testLimits.Timeout}, nil), alone(m, shortcuts{})
		replayFaults(t, source, m, report)
		for semantics, verdicts := range report.Semantics {
			for q, verdict := range map[question]Verdict{realisable: verdicts.Realisable, stuckFree: verdicts.StuckFree, explained: verdicts.Implementable} {
				if verdict.Answer != Yes {
					continue
				}
				if answer, run := plainAnswer(plain.Model, semantics, q); answer == No {
					t.Fatalf("question %d under %s: yes (%s), but the plain search finds %v\n%s", q, semantics, verdict.Reason, run, source)
				}
			}
		}
	}
}
