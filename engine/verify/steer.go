package verify

import (
	"maps"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/search"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
)

// steer searches from places where a fault is likely, which a search from the start
// may be too broad to reach.
func (c *checker) steer(sys *system.System, q question) {
	if !c.use.steering {
		return
	}
	from := func(run []system.Step, letters []bool) {
		if c.open(sys.Semantics, q) {
			c.search(sys, q, search.Scope{Effort: 4*firstEffort + c.effort/8, From: run, Letters: letters})
		}
	}
	if wrong := c.answers[sys.Semantics][realisable].run; wrong != nil {
		from(wrong, nil)
	}
	tries := 2 << (2 * min(c.round, 8))
	if c.Built() {
		for _, trace := range first(c.doubtfulTraces(sys, q), tries) {
			from(system.InStep(sys.Semantics, trace), nil)
		}
		return
	}
	for _, edges := range first(c.doubtfulEdges(), tries) {
		if !c.open(sys.Semantics, q) {
			return
		}
		if trace, found := c.traceEnabling(edges); found {
			from(system.InStep(sys.Semantics, trace), c.lettersAfter(edges))
		}
	}
}

func first[T any](list []T, count int) []T {
	return list[:min(count, len(list))]
}

// doubtfulTraces lead to where the proofs failed.
func (c *checker) doubtfulTraces(sys *system.System, q question) (traces [][]int32) {
	if q != realisable {
		for _, doubt := range c.doubts.incoherent[sys.Semantics] {
			traces = append(traces, doubt.Trace)
		}
	}
	uncommuting := c.doubts.uncommuting[sys.Semantics]
	for _, peer := range slices.Sorted(maps.Keys(uncommuting)) {
		traces = append(traces, uncommuting[peer].Trace)
	}
	return slices.DeleteFunc(traces, func(trace []int32) bool { return len(trace) == 0 })
}

// doubtfulEdges lists sets of edges that may be enabled just before a fault: those
// that break a condition, then those of each choice, then all that have a successor.
func (c *checker) doubtfulEdges() (sets [][]int) {
	if c.conditions == nil {
		c.conditions = readConditions(c.meter, c.Shape.Arrows)
	}
	for _, violation := range c.conditions.Choice.Violations {
		sets = append(sets, violation.Edges)
	}
	for _, violation := range c.conditions.Sequence.Violations {
		sets = append(sets, violation.Edges[:1])
	}
	for state, alternatives := range c.drawing.Alternatives {
		if len(alternatives) > 1 {
			sets = append(sets, c.Shape.Outgoing[state][:1])
		}
	}
	for e, edge := range c.drawing.Edges {
		if len(c.Shape.Outgoing[edge.Target]) > 0 {
			sets = append(sets, []int{e})
		}
	}
	return sets
}

// traceEnabling finds a trace after which all the edges can fire.
func (c *checker) traceEnabling(edges []int) (trace []int32, found bool) {
	meter := c.meter.Child()
	defer meter.Release()
	graph := c.Graph()
	if c.Shape.Safe {
		graph = firing.Reduced(meter, c.Shape, edges)
	}
	meter.Try(c.buildEffort(), func() {
		trace, found = automaton.Find(meter, graph.Automaton, firing.Start, nil, func(configuration int32) bool {
			enabled := graph.Enabled(configuration)
			return !slices.ContainsFunc(edges, func(edge int) bool { return !slices.Contains(enabled, edge) })
		})
	})
	for i, edge := range trace {
		trace[i] = int32(c.drawing.Edges[edge].Letter)
	}
	return trace, found
}

// lettersAfter marks the letters of all edges from the sources of some edges on,
// which leaves the other branches of a fork out.
func (c *checker) lettersAfter(edges []int) []bool {
	var sources []int
	for _, edge := range edges {
		sources = append(sources, c.drawing.Edges[edge].Sources...)
	}
	c.meter.Spend(len(c.drawing.Edges))
	letters := make([]bool, len(c.Letters))
	for state, reached := range c.Shape.ReachedFrom(sources...) {
		for _, edge := range c.Shape.Outgoing[state] {
			letters[c.drawing.Edges[edge].Letter] = letters[c.drawing.Edges[edge].Letter] || reached
		}
	}
	return letters
}
