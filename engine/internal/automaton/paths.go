package automaton

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/intern"
)

// A Tree holds the nodes of a breadth-first search, and how it came to each.
// Nodes are numbered in the order found, so counting up is the queue.
type Tree struct {
	*intern.Table
	arrivals []Move // To is the parent
}

// NewTree returns a tree with only its root.
func NewTree(meter *budget.Meter, root ...int32) *Tree {
	t := &Tree{Table: intern.New(meter, 12)}
	t.Grow(None, None, root...)
	return t
}

// Grow returns the number of a node, and hangs it below parent if it is new.
func (t *Tree) Grow(parent, letter int32, node ...int32) int32 {
	id, added := t.Add(node...)
	if added {
		t.arrivals = append(t.arrivals, Move{letter, parent})
	}
	return id
}

// Path returns the letters from the root to a node.
func (t *Tree) Path(id int32) []int32 {
	path := []int32{}
	for ; t.arrivals[id].To != None; id = t.arrivals[id].To {
		path = append(path, t.arrivals[id].Letter)
	}
	slices.Reverse(path)
	return path
}

// Find returns a shortest path from a state to one that goal accepts, over the
// letters that allowed accepts; nil allows all.
func Find(meter *budget.Meter, a *Automaton, from int32, allowed, goal func(int32) bool) (path []int32, found bool) {
	meter = meter.Child()
	defer meter.Release()
	tree := NewTree(meter, from)
	for id := int32(0); int(id) < tree.Len(); id++ {
		state := tree.At(id)[0]
		if goal(state) {
			return tree.Path(id), true
		}
		for _, move := range a.Moves(state) {
			if allowed == nil || allowed(move.Letter) {
				tree.Grow(id, move.Letter, move.To)
			}
		}
	}
	return nil, false
}

// Extra returns a shortest trace of a that b lacks. Both are deterministic, over
// the same letters.
func Extra(meter *budget.Meter, a, b *Automaton) (trace []int32, found bool) {
	meter = meter.Child()
	defer meter.Release()
	tree := NewTree(meter, Start, Start)
	for id := int32(0); int(id) < tree.Len(); id++ {
		pair := tree.At(id)
		for _, move := range a.Moves(pair[0]) {
			next := b.Next(pair[1], move.Letter)
			if next == None {
				return append(tree.Path(id), move.Letter), true
			}
			tree.Grow(id, move.Letter, move.To, next)
		}
	}
	return nil, false
}

// SameTraces reports whether two deterministic automata have the same traces.
func SameTraces(meter *budget.Meter, a, b *Automaton) bool {
	if _, found := Extra(meter, a, b); found {
		return false
	}
	_, found := Extra(meter, b, a)
	return !found
}

// Acyclic reports whether a has finitely many traces. It builds all of a.
func Acyclic(a *Automaton) bool {
	waiting := make([]int32, a.Size())
	for state := range waiting {
		for _, move := range a.Moves(int32(state)) {
			waiting[move.To]++
		}
	}
	if waiting[Start] > 0 {
		return false
	}
	done := []int32{Start}
	for i := 0; i < len(done); i++ {
		for _, move := range a.Moves(done[i]) {
			if waiting[move.To]--; waiting[move.To] == 0 {
				done = append(done, move.To)
			}
		}
	}
	return len(done) == len(waiting)
}

// Unfold returns a as a tree, in which a state is a whole history, and a function
// that spells a state's history.
func Unfold(meter *budget.Meter, a *Automaton) (tree *Automaton, history func(state int32) []int32) {
	nodes := NewTree(meter, Start)
	return Lazy(meter, func(state int32) ([]Move, bool) {
		original := nodes.At(state)[0]
		moves := slices.Clone(a.Moves(original))
		for i, move := range moves {
			moves[i].To = nodes.Grow(state, move.Letter, move.To, state, move.Letter)
		}
		return moves, a.MayStop(original)
	}), nodes.Path
}
