package report

import (
	"cmp"
	"slices"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// A finding is one run, with all that it shows.
type finding struct {
	statements []statement
	events     []network.Event
	// size is, in a family of any size, how many members the run has.
	size int
	// under has the semantics that gave the run. The first one plays it.
	under []network.Semantics
	// inDrawing is set where the run is one of the drawing, and holds under any semantics.
	inDrawing bool
	// fault is false for a remark, such as that only the order differs.
	fault bool
}

// A statement is a sentence about some parts of one drawing.
type statement struct {
	rule          string
	title         string
	spans         []verify.Span
	drawing       int
	edges, states []int
	place         syntax.Range
}

// findings lists the headline's findings first. Semantics that agree share theirs.
func (r Report) findings() []finding {
	var all []finding
	others := slices.DeleteFunc(network.All(), func(s network.Semantics) bool { return s == r.headline() })
	for _, semantics := range append([]network.Semantics{r.headline()}, others...) {
		for _, found := range r.findingsUnder(semantics) {
			if i := slices.IndexFunc(all, found.sameAs); i >= 0 {
				all[i].under = append(all[i].under, semantics)
			} else {
				all = append(all, found)
			}
		}
	}
	return append(all, r.findingsInDrawing()...)
}

func (f finding) sameAs(other finding) bool {
	return f.fault == other.fault && slices.Equal(f.events, other.events) && slices.EqualFunc(f.statements, other.statements, sameSentence)
}

func sameSentence(a, b statement) bool {
	return slices.Equal(a.spans, b.spans)
}

func (r Report) findingsUnder(semantics network.Semantics) (findings []finding) {
	verdicts := r.Check.Semantics[semantics]
	for _, q := range questionsOf(verdicts) {
		// Beside any other grade, a no to implementable only repeats that the peers get stuck.
		if q.Answer != verify.No || q.name == implementable && verdicts.Grade != verify.Unrealisable {
			continue
		}
		said := r.statementOf(q.rule, q.Verdict)
		i := slices.IndexFunc(findings, func(f finding) bool { return f.size == q.Size && slices.Equal(f.events, q.Run) })
		if i < 0 {
			i, findings = len(findings), append(findings, finding{events: q.Run, size: q.Size, under: []network.Semantics{semantics}, fault: verdicts.Grade != verify.Reordered})
		}
		if !slices.ContainsFunc(findings[i].statements, func(s statement) bool { return sameSentence(s, said) }) {
			findings[i].statements = append(findings[i].statements, said)
		}
	}
	return findings
}

func (r Report) statementOf(rule string, verdict verify.Verdict) statement {
	said := statement{
		rule: rule, title: cmp.Or(causeTitles[verdict.Cause], rules[rule].title), spans: verdict.Spans,
		drawing: drawingOf(r.Document, verdict.Peer), edges: verdict.Edges,
	}
	if said.spans == nil {
		said.spans = []verify.Span{{Text: verdict.Reason}}
	}
	if len(said.edges) > 0 {
		drawing := r.Document.Drawings[said.drawing]
		said.place = drawing.Edges[latest(drawing.Machine, said.edges, verdict.Run)]
	}
	return said
}

// latest picks the edge whose message is sent last in a run, since a run ends at its fault.
func latest(m *machine.Machine, edges []int, events []network.Event) int {
	for _, event := range slices.Backward(events) {
		for _, edge := range edges {
			if event.Action == network.Send && m.Message(edge) == event.Message {
				return edge
			}
		}
	}
	return edges[0]
}

func drawingOf(doc *syntax.Document, peer string) int {
	return max(0, slices.IndexFunc(doc.Drawings, func(d syntax.Drawing) bool { return d.Peer == peer }))
}

// findingsInDrawing are the warnings that come with a run.
func (r Report) findingsInDrawing() (findings []finding) {
	for _, warning := range r.Check.Warnings {
		if len(warning.Run) == 0 {
			continue
		}
		findings = append(findings, finding{
			statements: []statement{{
				rule: warning.Code, title: ruleOf(warning.Code).title, spans: []verify.Span{{Text: warning.Message}},
				drawing: drawingOf(r.Document, warning.Peer), edges: warning.Edges, states: warning.States, place: warning.Range,
			}},
			events: warning.Run, size: warning.Size, under: []network.Semantics{network.Rendezvous}, inDrawing: true, fault: warning.Code == verify.StrandedToken && r.Check.Stranded(),
		})
	}
	return findings
}

// warnings are those that are not findings.
func (r Report) warnings() []engine.Problem {
	return slices.DeleteFunc(slices.Clone(r.Check.Warnings), func(p engine.Problem) bool { return len(p.Run) > 0 })
}

// A condition is one of the paper's two.
type condition struct {
	name, rule string
	verify.Condition
}

func (r Report) conditions() []condition {
	if r.Check.Conditions == nil {
		return nil
	}
	return []condition{
		{"Sequence condition", sequenceRule, r.Check.Conditions.Sequence},
		{"Choice condition", choiceRule, r.Check.Conditions.Choice},
	}
}

func (r Report) placesOf(violation verify.Violation) (first, second syntax.Range) {
	edges := r.Document.Drawings[0].Edges
	return edges[violation.Edges[0]], edges[violation.Edges[1]]
}
