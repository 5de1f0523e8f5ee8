package diff

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/projection"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// Steering towards one changed edge gets this much work before the next has its turn.
const steeringEffort = 1 << 21

// byChangedEdges gets past forks that are too wide for the plain search. Edges that
// fire alike on both sides give the same traces, so an extra trace fires a changed
// edge, and is no shorter than the shortest way to one.
func (d *direction) byChangedEdges(meter *budget.Meter) {
	if d.changed == nil {
		return
	}
	if len(d.changed) == 0 {
		d.found.Exists = verify.No
		return
	}
	shape := d.has.drawing.Shape
	if !shape.Safe || !shape.Forks {
		return
	}
	towards := firing.Reduced(meter, shape, d.changed)
	way, fires := automaton.Find(meter, towards.Automaton, firing.Start, nil, func(configuration int32) bool {
		return slices.ContainsFunc(towards.Moves(configuration), func(move automaton.Move) bool {
			_, changed := slices.BinarySearch(d.changed, int(move.Letter))
			return changed
		})
	})
	if !fires {
		d.found.Exists = verify.No
		return
	}
	letters := projection.LettersOf(d.has.Alphabet, shape.Machine)
	other := d.lacks.over(meter, d.lacks.traces(), d.has)
	// Joins come last in a file, and are where a change to a fork shows.
	for _, edge := range slices.Backward(d.changed) {
		meter.Try(steeringEffort, func() {
			some := automaton.Determinise(meter, firing.Reduced(meter, shape, []int{edge}).Automaton, letters)
			if trace, found := automaton.Extra(meter, some, other); found && (d.found.Trace == nil || len(trace) < len(d.found.Trace)) {
				*d.found = d.has.extra(meter, trace, len(trace) == len(way)+1)
			}
		})
		if d.settled() {
			return
		}
	}
}
