package firing_test

import (
	"fmt"
	"maps"
	"slices"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

func TestActiveStatesAsInThePaper(t *testing.T) {
	m := sample.Machine(t, sample.Read(t, "paper/review.chor"))
	space, configurations := firing.NewSpace(budget.New(0), m), []int32{firing.Start}
	for _, step := range [][2]string{
		{"Author -> PC: abstract", "[1]"}, {"PC -> Rev1: request", "[1 3]"}, {"PC -> Rev2: request", "[1 3 4]"}, {"PC -> Author: confirm", "[2 3 4]"},
	} {
		configurations, _ = space.Follow(configurations, slices.IndexFunc(m.Letters, func(m machine.Message) bool { return m.String() == step[0] }))
		var active []string
		for _, token := range space.Tokens(configurations[0]) {
			active = append(active, m.States[token.State])
		}
		if slices.Sort(active); len(configurations) != 1 || fmt.Sprint(active) != step[1] {
			t.Fatalf("after %s: %v, want %s", step[0], active, step[1])
		}
	}
}

// ends returns the configurations in which nothing can fire, by their states.
func ends(graph *firing.Graph) map[string]bool {
	found := map[string]bool{}
	for configuration := range int32(graph.Size()) {
		if graph.MayStop(configuration) {
			found[fmt.Sprint(graph.Tokens(configuration))] = true
		}
	}
	return found
}

// minimalView keeps only the watched edges.
func minimalView(meter *budget.Meter, graph *firing.Graph, edges int, watched []int) string {
	rename := slices.Repeat([]int32{automaton.None}, edges)
	for _, edge := range watched {
		rename[edge] = int32(edge)
	}
	minimal, text := automaton.Minimise(meter, automaton.Determinise(meter, graph.Automaton, rename)), ""
	for state := range int32(minimal.Size()) {
		text += fmt.Sprintln(minimal.Moves(state), minimal.MayStop(state))
	}
	return text
}

func TestSafetyAndReductionAgreeWithTheWholeGraph(t *testing.T) {
	cases, safe, smaller := 0, 0, 0
	for source, m := range sample.Many(t, 4000) {
		meter := budget.New(0)
		shape := firing.ShapeOf(meter, firing.ArrowsOf(m))
		if cases++; !shape.Safe || !shape.Forks {
			continue
		}
		safe++
		whole, reduced := firing.NewGraph(meter, m), firing.Reduced(meter, shape, nil)
		if reduced.Size() < whole.Size() {
			smaller++
		}
		if len(whole.Collisions) > 0 {
			t.Fatalf("tokens collide in a drawing said to be safe:\n%s", source)
		}
		if !maps.Equal(ends(whole), ends(reduced)) {
			t.Fatalf("ends are %v, but reduced %v in\n%s", ends(whole), ends(reduced), source)
		}
		for _, peer := range m.Peers {
			var watched []int
			for edge := range m.Edges {
				if m.Message(edge).Receiver == peer || edge == cases%len(m.Edges) {
					watched = append(watched, edge)
				}
			}
			want, got := minimalView(meter, whole, len(m.Edges), watched), minimalView(meter, firing.Reduced(meter, shape, watched), len(m.Edges), watched)
			if got != want {
				t.Fatalf("watching %v gives\n%swant\n%sin\n%s", watched, got, want, source)
			}
		}
	}
	t.Logf("%d cases, %d safe with forks, %d of them reduced", cases, safe, smaller)
	if smaller < cases/20 {
		t.Error("too few graphs were reduced")
	}
}
