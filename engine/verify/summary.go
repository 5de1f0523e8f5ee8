package verify

import (
	"fmt"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/network"
)

// report gathers what is known. running says that the check goes on.
func (c *checker) report(running bool) Report {
	report := Report{Conditions: c.conditions, Semantics: map[network.Semantics]Verdicts{}, Explored: c.explored}
	if c.inspection != nil {
		report.Warnings = c.inspection.warnings(!running)
	}
	for semantics, a := range c.answers {
		pending := running && c.pending(semantics)
		report.Semantics[semantics] = Verdicts{
			Grade:      a.grade(),
			Realisable: c.verdict(semantics, realisable, pending), StuckFree: c.verdict(semantics, stuckFree, pending),
			Implementable: c.verdict(semantics, implementable, pending),
			Remark:        c.remark(semantics, pending), Pending: pending,
		}
	}
	return report
}

func (c *checker) verdict(semantics network.Semantics, q question, pending bool) Verdict {
	a := c.answers[semantics]
	if a.settled(q) {
		return a[q].Verdict
	}
	if q == implementable {
		if q = explained; a.settled(explained) {
			q = stuckFree
		}
	}
	reason := "No proof applies."
	if a[q].searched > 0 {
		reason = fmt.Sprintf("No proof applies, and a search of %s found no fault but did not finish.", states(a[q].searched))
	}
	switch {
	case pending:
		reason = "The search goes on."
	case c.open(semantics, q):
		reason += " " + whyUnknown(c.stopped)
	case !a.is(realisable, No):
		reason += " The answer cannot change the grade."
	}
	return Verdict{Answer: Unknown, Reason: reason}
}

// remark says where the grade needs a word beside it.
func (c *checker) remark(semantics network.Semantics, pending bool) string {
	a := c.answers[semantics]
	if !a.settled(realisable) {
		return ""
	}
	var sentences []string
	if a.grade() == Unrealisable && !a.settled(implementable) && !pending {
		sentences = append(sentences, "It may be only the order that differs.")
	}
	sequence, choice := c.conditions.Sequence.Holds, c.conditions.Choice.Holds
	switch {
	case a.is(realisable, No) && sequence && choice:
		sentences = append(sentences, "Both of the paper's conditions hold, yet a run leaves the choreography: they are not enough here.")
	case a.is(realisable, Yes) && (!sequence || !choice):
		failing := "Both of the paper's conditions fail"
		if sequence {
			failing = "The paper's choice condition fails"
		} else if choice {
			failing = "The paper's sequence condition fails"
		}
		sentences = append(sentences, failing+", yet no run under "+string(semantics)+" leaves the choreography.")
	}
	return strings.Join(sentences, " ")
}
