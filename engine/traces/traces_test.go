package traces_test

import (
	"context"
	"fmt"
	"maps"
	"testing"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/internal/naive"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/traces"
)

func ExampleOfSystem() {
	doc := syntax.Parse([]byte(`
peer A {
  a -> b: B ! first
  b -> c: B ! second
}
peer B {
  a -> b: A ? second
  b -> c: A ? first
}`), syntax.Limits{})
	options := traces.Options{Semantics: network.Mailbox, Stable: true, MaxLength: 30}
	set, _ := traces.OfSystem(context.Background(), engine.Peers(doc), options)
	for trace := range set.All() {
		fmt.Println(trace)
	}
	// Output:
	// []
	// [A -> B: first A -> B: second]
}

func TestTracesOfSystemsAgreeWithTheDefinitions(t *testing.T) {
	const length = 3
	for source, peers := range sample.ManySystems(t, 50) {
		for _, semantics := range network.All() {
			sys := naive.New(peers, semantics)
			states := sys.States(length)
			for _, options := range []traces.Options{{}, {Stable: true}, {Complete: true}, {Stable: true, Complete: true}} {
				want, cut := map[string]bool{}, false
				for _, state := range states {
					next := sys.Next(state)
					if (!options.Stable || len(state.Waiting) == 0) && (!options.Complete || len(next) == 0) {
						want[fmt.Sprint(state.Trace)] = true
					}
					for _, step := range next {
						cut = cut || len(step.To.Trace) > length
					}
				}
				options.Semantics, options.MaxLength = semantics, length
				set, err := traces.OfSystem(t.Context(), peers, options)
				if err != nil {
					t.Fatal(err)
				}
				got := map[string]bool{}
				for trace := range set.All() {
					got[fmt.Sprint(trace)] = true
				}
				if !maps.Equal(got, want) || set.Count().Int64() != int64(len(want)) || set.Cut() != cut {
					t.Fatalf("%+v: got %v (count %v, cut %v), want %v (cut %v)\n%s", options, got, set.Count(), set.Cut(), want, cut, source)
				}
			}
		}
	}
}
