package verify

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/proof"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// Sizes says that a report is about a family of every size, and which sizes were
// checked one by one.
type Sizes struct {
	Parameter string `json:"parameter"`
	Checked   []int  `json:"checked"`
}

// Two relations name at most four members.
const settlingSize = 4

// sizesToCheck starts with the size whose drawing the report refers to.
var sizesToCheck = []int{settlingSize, 1, 2, 3, 5, 6}

// CheckEverySize is [Check] for a family of any size. A yes holds for every size, and
// a no for the verdict's Size. States and edges are those of four members.
//
// ofSize returns the choreography with so many members, or nil if that is too large,
// as four must not be. The members must be alike, and no relation may name more than
// two: package syntax sees to that for a parameter that is "any".
func CheckEverySize(ctx context.Context, parameter string, ofSize func(int) *machine.Machine, options Options, progress func(Report)) Report {
	deadline := time.Now().Add(cmp.Or(max(options.Timeout, 0), defaultTimeout))
	s := &sizesChecker{checker: newChecker(ofSize(settlingSize), options), parameter: parameter, reports: map[int]Report{}}
	s.stopped = s.runUntil(ctx, deadline, s.proveForEverySize)
	s.meter.Release()

	for i, size := range sizesToCheck {
		m := s.drawing
		// The first size gets half of the time, and the others share the rest.
		options.Timeout = max(time.Until(deadline)/2, time.Nanosecond)
		if i > 0 {
			options.Timeout = time.Until(deadline) / time.Duration(len(sizesToCheck)-i)
			if !s.wantsMoreSizes() || ctx.Err() != nil || options.Timeout <= 0 {
				break
			}
			if m = ofSize(size); m == nil || len(m.Edges) == 0 {
				continue
			}
		}
		var forward func(Report)
		if progress != nil {
			forward = func(partial Report) {
				s.take(size, m, partial)
				progress(s.summary(true))
			}
		}
		s.take(size, m, Check(ctx, m, options, forward))
	}
	return s.summary(false)
}

// A sizesChecker keeps the answers about every size in the checker of four members.
type sizesChecker struct {
	*checker
	parameter string
	reports   map[int]Report
	// stranded is the warning of another size, if four members strand no token.
	stranded []Warning
}

// proveForEverySize uses only the arguments that docs/families.md carries from four
// members to any number. No step of them looks at more than four members. Nothing that a
// search of this one size shows may be used, not even that no tokens collide.
func (s *sizesChecker) proveForEverySize() {
	m := model.New(s.meter, firing.ArrowsOf(s.drawing))
	if len(m.Letters) == 0 {
		return
	}
	every := "For every " + s.parameter + ", "
	if m.Shape.Safe && proof.Owned(m) {
		for _, semantics := range growing {
			s.prove(semantics, realisable, every+"each sender sees each message that gives or takes its turn, each message leads to one state, and no tokens collide.")
		}
		for _, semantics := range growing[1:] {
			if proof.ReceivesInTurn(m, system.ChannelsOf(m.Alphabet, semantics)) {
				s.prove(semantics, stuckFree, every+"no message can be received before one that it depends on.")
			}
		}
	}
	if peer, found := proof.Witness(m); found {
		s.prove(network.Rendezvous, realisable, every+m.Peers[peer]+" takes part in every message, so it keeps the others in step.")
	}
	if peer, found := proof.SoleSender(m); found {
		for _, semantics := range growing {
			s.prove(semantics, realisable, every+m.Peers[peer]+" is the only sender, so a run's trace is what it chose to send.")
			if semantics != network.Mailbox {
				s.prove(semantics, stuckFree, every+m.Peers[peer]+" is the only sender, and its messages arrive in order.")
			}
		}
	}
}

func (s *sizesChecker) wantsMoreSizes() bool {
	// With a join, another size may strand a token.
	return slices.ContainsFunc(growing, s.gradeMayChange) ||
		slices.ContainsFunc(s.drawing.Edges, func(e machine.Edge) bool { return len(e.Sources) > 1 })
}

func (s *sizesChecker) gradeMayChange(semantics network.Semantics) bool {
	a := s.answers[semantics]
	return !a.settled(realisable) || a.grade() == Undecided
}

func (v Verdicts) on(q question) Verdict {
	return [...]Verdict{realisable: v.Realisable, stuckFree: v.StuckFree, implementable: v.Implementable}[q]
}

// take records the report on one size. A fault there is a fault of the family.
func (s *sizesChecker) take(size int, m *machine.Machine, report Report) {
	s.reports[size] = report
	lead := fmt.Sprintf("With %s = %d: ", s.parameter, size)
	for semantics, verdicts := range report.Semantics {
		for _, q := range []question{realisable, stuckFree, implementable} {
			if fault := verdicts.on(q); fault.Answer == No && !s.answers[semantics].settled(q) {
				fault.Size, fault.Reason, fault.Edges = size, lead+fault.Reason, s.shownEdges(m, fault.Edges)
				fault.Spans = append([]Span{{Text: lead}}, fault.Spans...)
				s.answers[semantics][q].Verdict = fault
			}
		}
	}
	isStranded := func(w Warning) bool { return w.Code == StrandedToken }
	if i := slices.IndexFunc(report.Warnings, isStranded); i >= 0 && s.stranded == nil && !slices.ContainsFunc(s.reports[settlingSize].Warnings, isStranded) {
		found := report.Warnings[i]
		s.stranded = []Warning{{Code: found.Code, Message: lead + found.Message, Edges: s.shownEdges(m, found.Edges), Run: found.Run, Size: size}}
	}
}

// shownEdges finds some edges of another size among those of four members, as far as they are there.
func (s *sizesChecker) shownEdges(m *machine.Machine, edges []int) []int {
	if m == s.drawing {
		return edges
	}
	type named struct {
		message machine.Message
		states  string
	}
	name := func(m *machine.Machine, edge int) named {
		var sources []string
		for _, source := range m.Edges[edge].Sources {
			sources = append(sources, m.States[source])
		}
		slices.Sort(sources)
		return named{m.Message(edge), fmt.Sprintf("%q %q", sources, m.States[m.Edges[edge].Target])}
	}
	wanted := map[named]bool{}
	for _, edge := range edges {
		wanted[name(m, edge)] = true
	}
	var shown []int
	for edge := range s.drawing.Edges {
		if wanted[name(s.drawing, edge)] {
			shown = append(shown, edge)
		}
	}
	return shown
}

func (s *sizesChecker) summary(running bool) Report {
	shown := s.reports[settlingSize]
	s.conditions = shown.Conditions
	report := Report{
		Warnings: slices.Concat(s.stranded, shown.Warnings), Conditions: shown.Conditions,
		Semantics: map[network.Semantics]Verdicts{}, Sizes: &Sizes{Parameter: s.parameter},
	}
	for size, checked := range s.reports {
		report.Sizes.Checked = append(report.Sizes.Checked, size)
		report.Explored += checked.Explored
	}
	slices.Sort(report.Sizes.Checked)
	for semantics, a := range s.answers {
		pending := running && s.gradeMayChange(semantics)
		verdict := func(q question) Verdict {
			if a.settled(q) {
				return a[q].Verdict
			}
			return Verdict{Answer: Unknown, Reason: s.whyNotForAll(report.Sizes.Checked, semantics, q)}
		}
		verdicts := Verdicts{
			Grade: a.grade(), Pending: pending,
			Realisable: verdict(realisable), StuckFree: verdict(stuckFree), Implementable: verdict(implementable),
		}
		if s.conditions != nil {
			verdicts.Remark = s.remark(semantics, pending)
		}
		report.Semantics[semantics] = verdicts
	}
	return report
}

func (s *sizesChecker) whyNotForAll(checked []int, semantics network.Semantics, q question) string {
	sizes := map[Answer][]string{}
	for _, size := range checked {
		answer := s.reports[size].Semantics[semantics].on(q).Answer
		sizes[answer] = append(sizes[answer], strconv.Itoa(size))
	}
	reason := "No argument covers every size."
	if len(sizes[Yes]) > 0 {
		reason += fmt.Sprintf(" It holds for %s = %s.", s.parameter, strings.Join(sizes[Yes], ", "))
	}
	if len(sizes[Unknown]) > 0 {
		reason += fmt.Sprintf(" No fault and no proof was found for %s = %s.", s.parameter, strings.Join(sizes[Unknown], ", "))
	}
	return reason
}
