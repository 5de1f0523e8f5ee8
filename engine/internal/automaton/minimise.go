package automaton

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
)

// Minimise returns the smallest automaton with the traces and stop marks of the
// deterministic automaton a. Its states are numbered breadth first, so equal
// behaviour gives equal automata.
func Minimise(meter *budget.Meter, a *Automaton) *Automaton {
	blocks := refine(meter, a)
	number := slices.Repeat([]int32{None}, len(blocks.start))
	number[blocks.of[Start]] = 0
	members, total := []int32{Start}, 0
	for _, first := range blocks.start {
		total += len(a.Moves(blocks.states[first]))
	}
	meter.Hold(rowBytes*len(number) + 8*total)
	minimal := &Automaton{meter: meter, rows: make([]row, 0, len(number))}
	moves := make([]Move, 0, total)
	for i := 0; i < len(members); i++ {
		from := len(moves)
		for _, move := range a.Moves(members[i]) {
			block := blocks.of[move.To]
			if number[block] == None {
				number[block] = int32(len(members))
				members = append(members, move.To)
			}
			moves = append(moves, Move{move.Letter, number[block]})
		}
		minimal.rows = append(minimal.rows, row{slices.Clip(moves[from:]), true, a.MayStop(members[i])})
	}
	return minimal
}

// refine is Hopcroft's algorithm. Every block is used to split the others once,
// and a split makes the smaller half the new block, which gives m log n steps.
func refine(meter *budget.Meter, a *Automaton) *partition {
	size := a.Size()
	scratch := meter.Child()
	defer scratch.Release()
	scratch.Hold(32 * size)
	incoming := Reverse(scratch, a)
	blocks := newPartition(size)
	for state := range int32(size) {
		if a.MayStop(state) {
			blocks.mark(state)
		}
	}
	blocks.split()

	var arriving []Move
	for block := 0; block < len(blocks.start); block++ {
		arriving = arriving[:0]
		for _, state := range blocks.states[blocks.start[block]:blocks.end[block]] {
			arriving = append(arriving, incoming(state)...)
		}
		meter.Spend(4 + 8*len(arriving))
		slices.SortFunc(arriving, func(a, b Move) int { return int(a.Letter - b.Letter) })
		for i, move := range arriving {
			blocks.mark(move.To)
			if i+1 == len(arriving) || arriving[i+1].Letter != move.Letter {
				blocks.split()
			}
		}
	}
	return blocks
}

// Reverse returns a function that gives the moves into a state, each with To set
// to its source.
func Reverse(meter *budget.Meter, a *Automaton) func(state int32) []Move {
	size := int32(a.Size())
	first := make([]int32, size+1)
	for state := range size {
		for _, move := range a.Moves(state) {
			first[move.To]++
		}
	}
	for state := range size {
		first[state+1] += first[state]
	}
	meter.Spend(int(first[size]))
	meter.Hold(8 * int(first[size]))
	moves := make([]Move, first[size])
	for state := range size {
		for _, move := range a.Moves(state) {
			first[move.To]--
			moves[first[move.To]] = Move{move.Letter, state}
		}
	}
	return func(state int32) []Move { return moves[first[state]:first[state+1]] }
}

// A partition keeps each block's states together, the marked ones first.
type partition struct {
	states, place, of  []int32 // by position, by state, by state
	start, end, marked []int32 // by block
	touched            []int32
}

func newPartition(size int) *partition {
	p := &partition{
		states: make([]int32, size), of: make([]int32, size),
		start: []int32{0}, end: []int32{int32(size)}, marked: []int32{0},
	}
	for state := range p.states {
		p.states[state] = int32(state)
	}
	p.place = slices.Clone(p.states)
	return p
}

// mark may be called once for a state between two splits.
func (p *partition) mark(state int32) {
	block := p.of[state]
	from, to := p.place[state], p.start[block]+p.marked[block]
	other := p.states[to]
	p.states[from], p.place[other] = other, from
	p.states[to], p.place[state] = state, to
	if p.marked[block] == 0 {
		p.touched = append(p.touched, block)
	}
	p.marked[block]++
}

func (p *partition) split() {
	for _, block := range p.touched {
		start, cut, end := p.start[block], p.start[block]+p.marked[block], p.end[block]
		p.marked[block] = 0
		if cut == end {
			continue
		}
		if cut-start <= end-cut {
			p.start[block], end = cut, cut
		} else {
			p.end[block], start = cut, cut
		}
		for _, state := range p.states[start:end] {
			p.of[state] = int32(len(p.start))
		}
		p.start, p.end, p.marked = append(p.start, start), append(p.end, end), append(p.marked, 0)
	}
	p.touched = p.touched[:0]
}
