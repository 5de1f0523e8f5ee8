package replay

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/intern"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// A position numbers the set of configurations that a trace leads to.
type position = int32

const (
	start position = 0
	// ended stands for every set in which nothing can fire.
	ended position = -1
	// refused is where a letter leads that cannot fire.
	refused position = -2
)

type step struct {
	from   position
	letter int32
}

const stepBytes = 24

// A follower fires letters, and remembers the steps that it has taken. Unlike a lazy
// automaton it works out no other move, of which a wide fork has hundreds.
type follower struct {
	machine   *machine.Machine
	meter     *budget.Meter
	space     *firing.Space
	positions *intern.Table
	steps     map[step]position
}

func newFollower(parent *budget.Meter, m *machine.Machine) *follower {
	meter := parent.Child()
	f := &follower{m, meter, firing.NewSpace(meter, m), intern.New(meter, 0), map[step]position{}}
	f.positions.Add(firing.Start)
	return f
}

func (f *follower) next(from position, letter int32) position {
	if from == ended || letter == noLetter {
		return refused
	}
	to, known := f.steps[step{from, letter}]
	if known {
		return to
	}
	switch next, _ := f.space.Follow(f.positions.At(from), int(letter)); {
	case len(next) == 0:
		to = refused
	case slices.ContainsFunc(next, f.space.CanFire):
		to, _ = f.positions.Add(next...)
	default:
		to = ended
	}
	f.meter.Hold(stepBytes)
	f.steps[step{from, letter}] = to
	return to
}

// complete reports whether a trace that leads here can end the choreography.
func (f *follower) complete(at position) bool {
	return at == ended || slices.ContainsFunc(f.positions.At(at), func(configuration int32) bool { return !f.space.CanFire(configuration) })
}

// expected lists the messages that can come next, in the order of the file.
func (f *follower) expected(at position) []machine.Message {
	var letters []int
	if at != ended {
		for _, configuration := range f.positions.At(at) {
			for _, edge := range f.space.Enabled(configuration) {
				letters = append(letters, f.machine.Edges[edge].Letter)
			}
		}
	}
	slices.Sort(letters)
	messages := []machine.Message{}
	for _, letter := range slices.Compact(letters) {
		messages = append(messages, f.machine.Letters[letter])
	}
	return messages
}

// adopt returns the number here of another follower's position.
func (f *follower) adopt(other *follower, at position) position {
	var configurations []int32
	for _, configuration := range other.positions.At(at) {
		configurations = append(configurations, f.space.Adopt(other.space, configuration))
	}
	slices.Sort(configurations)
	adopted, _ := f.positions.Add(configurations...)
	return adopted
}
