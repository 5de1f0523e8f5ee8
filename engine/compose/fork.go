package compose

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/intern"
)

// A fork stands for the part of an automaton in which some branches run side by side.
type fork struct {
	// first has the letter that begins each branch.
	first    []int32
	branches []branch
	joins    []join
	// meeting is where all branches arrive if each is its first letter alone, or else None.
	meeting int32
}

// A branch has the moves of each of its states. Its first letter leads to state 0.
type branch [][]automaton.Move

// A join takes a state of every branch, and leads to a state of the automaton.
type join struct {
	sources []int32
	automaton.Move
}

// unopened is the place of a branch whose first letter is still to come.
const unopened = automaton.None

// forkAt guesses a fork from the letters that commute at a state. It returns it only
// if it behaves just as the automaton does, with fewer edges.
func forkAt(meter *budget.Meter, a *automaton.Automaton, state int32) *fork {
	moves := a.Moves(state)
	tried := map[int32]bool{}
	for i, seed := range moves {
		if tried[seed.Letter] {
			continue
		}
		f := &fork{first: []int32{seed.Letter}, meeting: automaton.None}
		for _, move := range moves[i+1:] {
			meter.Spend(8 * len(f.first))
			if !slices.ContainsFunc(f.first, func(letter int32) bool { return !commute(a, state, letter, move.Letter) }) {
				f.first, tried[move.Letter] = append(f.first, move.Letter), true
			}
		}
		if len(f.first) < 2 {
			continue
		}
		for i, letter := range f.first {
			f.branches = append(f.branches, branchFrom(meter, a, a.Next(state, letter), slices.Delete(slices.Clone(f.first), i, i+1)))
		}
		if f.fits(meter, a, state) {
			return f
		}
	}
	return nil
}

func commute(a *automaton.Automaton, state, x, y int32) bool {
	xy := a.Next(a.Next(state, x), y)
	return xy != automaton.None && xy == a.Next(a.Next(state, y), x)
}

// branchFrom follows all that can happen while the other branches have not begun, and still may.
func branchFrom(meter *budget.Meter, a *automaton.Automaton, start int32, others []int32) (b branch) {
	states, number := []int32{start}, map[int32]int32{start: 0}
	for i := 0; i < len(states); i++ {
		b = append(b, nil)
		for _, move := range a.Moves(states[i]) {
			meter.Spend(16 + 4*len(others))
			if slices.ContainsFunc(others, func(other int32) bool { return other == move.Letter || a.Next(move.To, other) == automaton.None }) {
				continue
			}
			if _, known := number[move.To]; !known {
				number[move.To], states = int32(len(states)), append(states, move.To)
			}
			b[i] = append(b[i], automaton.Move{Letter: move.Letter, To: number[move.To]})
		}
	}
	return b
}

// fits runs the branches in step with the automaton. Every move of theirs must be one of
// its own, and each of its other moves becomes a join.
func (f *fork) fits(meter *budget.Meter, a *automaton.Automaton, start int32) bool {
	meter = meter.Child()
	defer meter.Release()
	places, standsFor := intern.New(meter, 4), []int32{start}
	places.Add(slices.Repeat([]int32{unopened}, len(f.first))...)
	for id := int32(0); int(id) < places.Len(); id++ {
		place, state := places.At(id), standsFor[id]
		var letters []int32
		for i := range place {
			for _, move := range f.movesOf(i, place[i]) {
				next, target := slices.Clone(place), a.Next(state, move.Letter)
				next[i], letters = move.To, append(letters, move.Letter)
				to, added := places.Add(next...)
				if added {
					standsFor = append(standsFor, target)
				}
				if target == automaton.None || standsFor[to] != target {
					return false
				}
			}
		}
		// The other moves at the start are drawn as choices beside the fork.
		for _, move := range a.Moves(state) {
			if id == 0 || slices.Contains(letters, move.Letter) {
				continue
			}
			if slices.Contains(place, unopened) {
				return false
			}
			f.joins = append(f.joins, join{place, move})
		}
	}
	if !slices.ContainsFunc(f.branches, func(b branch) bool { return len(b[0]) > 0 }) {
		f.meeting = standsFor[len(standsFor)-1]
	}
	return f.saves(a, standsFor)
}

func (f *fork) movesOf(branch int, place int32) []automaton.Move {
	if place == unopened {
		return []automaton.Move{{Letter: f.first[branch], To: 0}}
	}
	return f.branches[branch][place]
}

// saves reports whether the fork has fewer edges than the states that it stands for.
func (f *fork) saves(a *automaton.Automaton, states []int32) bool {
	edges := len(f.joins) + len(a.Moves(states[0]))
	for _, b := range f.branches {
		edges += len(slices.Concat(b...))
	}
	slices.Sort(states)
	for _, state := range slices.Compact(states) {
		edges -= len(a.Moves(state))
	}
	return edges < 0
}
