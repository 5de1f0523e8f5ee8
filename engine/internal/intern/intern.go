// Package intern numbers sequences of integers, so that a search can name each
// of its states by one small number.
package intern

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
)

// Sequences live in chunks, so that growth never copies them.
const largestChunk = 1 << 18

type entry struct {
	chunk, start, length int32
	hash                 uint32
}

// A Table numbers sequences from 0, in the order in which they were added.
type Table struct {
	meter   *budget.Meter
	extra   int
	chunks  [][]int32
	entries []entry
	slots   []int32 // an entry's number plus one, or 0
}

// New returns an empty table. extra is how many bytes the caller keeps for each
// sequence, to be counted with it.
func New(meter *budget.Meter, extra int) *Table {
	return &Table{meter: meter, extra: extra, slots: make([]int32, 32), chunks: [][]int32{make([]int32, 0, 64)}}
}

// Len returns the number of sequences.
func (t *Table) Len() int {
	return len(t.entries)
}

// At returns a sequence, which the caller must not change.
func (t *Table) At(id int32) []int32 {
	e := t.entries[id]
	return t.chunks[e.chunk][e.start : e.start+e.length : e.start+e.length]
}

// Add returns the number of a sequence, and whether it is new. It keeps a copy.
func (t *Table) Add(sequence ...int32) (id int32, added bool) {
	t.meter.Spend(len(sequence) + 16)
	if 2*len(t.entries) >= len(t.slots) {
		t.grow()
	}
	hash, mask := hashOf(sequence), uint32(len(t.slots)-1)
	slot := hash & mask
	for ; t.slots[slot] != 0; slot = (slot + 1) & mask {
		id = t.slots[slot] - 1
		if t.entries[id].hash == hash && slices.Equal(t.At(id), sequence) {
			return id, false
		}
	}
	t.meter.Hold(4*len(sequence) + 40 + t.extra)
	last := len(t.chunks) - 1
	if chunk := t.chunks[last]; len(chunk)+len(sequence) > cap(chunk) {
		t.chunks = append(t.chunks, make([]int32, 0, max(len(sequence), min(2*cap(chunk), largestChunk))))
		last++
	}
	t.entries = append(t.entries, entry{int32(last), int32(len(t.chunks[last])), int32(len(sequence)), hash})
	t.chunks[last] = append(t.chunks[last], sequence...)
	t.slots[slot] = int32(len(t.entries))
	return int32(len(t.entries) - 1), true
}

func (t *Table) grow() {
	slots := make([]int32, 2*len(t.slots))
	mask := uint32(len(slots) - 1)
	for id, e := range t.entries {
		t.meter.Spend(1)
		slot := e.hash & mask
		for slots[slot] != 0 {
			slot = (slot + 1) & mask
		}
		slots[slot] = int32(id + 1)
	}
	t.slots = slots
}

func hashOf(sequence []int32) uint32 {
	hash := uint64(len(sequence))
	for _, n := range sequence {
		hash = (hash ^ uint64(uint32(n))) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	return uint32(hash * 0x9e3779b97f4a7c15 >> 32)
}
