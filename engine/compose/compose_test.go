package compose_test

import (
	"context"
	"fmt"
	"testing"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/compose"
	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/peers"
	"github.com/quadrille-editor/quadrille/engine/internal/projection"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/project"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

func ExampleOf() {
	doc := syntax.Parse([]byte(`
peer Shop {
  a -> b: Bank ! charge
}
peer Bank {
  a -> b: Shop ? charge
}
peer Store {
  a -> b: Courier ! collect
}
peer Courier {
  a -> b: Store ? collect
}`), syntax.Limits{})
	composition, _ := compose.Of(context.Background(), engine.Peers(doc), 0)
	fmt.Print(syntax.Print(composition, ""))
	// Output:
	// choreography
	// peers Shop, Bank, Store, Courier
	// initial 0
	//
	// par {
	//   0 -> 1: Shop -> Bank: charge
	//   0 -> 1: Store -> Courier: collect
	// }
}

// composed goes through the text, as a user's composition does.
func composed(t *testing.T, drawn []machine.Peer) *machine.Machine {
	t.Helper()
	composition, err := compose.Of(t.Context(), drawn, 0)
	if err != nil {
		t.Fatal(err)
	}
	return sample.Machine(t, syntax.Print(composition, ""))
}

func projected(t *testing.T, m *machine.Machine, form func(*project.Projector, string) (project.Projection, error)) []machine.Peer {
	t.Helper()
	projector, projections := project.New(t.Context(), m, 0), make([]project.Projection, len(m.Peers))
	for i, peer := range m.Peers {
		var err error
		if projections[i], err = form(projector, peer); err != nil {
			t.Fatal(err)
		}
	}
	return sample.Peers(t, project.Print("", projections))
}

// tracesOf fires a drawing, and numbers its letters as a group does.
func tracesOf(g *peers.Group, m *machine.Machine) *automaton.Automaton {
	letters := projection.LettersOf(g.Alphabet, m)
	for edge, letter := range letters {
		if letter == automaton.None {
			letters[edge] = int32(len(g.Letters) + m.Edges[edge].Letter)
		}
	}
	return automaton.Determinise(g.Meter, firing.NewGraph(g.Meter, m).Automaton, letters)
}

func forks(m *machine.Machine) (count int) {
	for _, alternatives := range m.Alternatives {
		for _, alternative := range alternatives {
			count += min(len(alternative)-1, 1)
		}
	}
	return count
}

func TestACompositionHasTheRendezvousTraces(t *testing.T) {
	t.Parallel()
	forked := 0
	check := func(source string, drawn []machine.Peer) {
		g, composition := peers.New(budget.New(0), drawn), composed(t, drawn)
		if !automaton.SameTraces(g.Meter, g.Traces(), tracesOf(g, composition)) {
			t.Fatalf("%s\ncomposes to\n%s", source, syntax.Print(composition, ""))
		}
		forked += min(forks(composition), 1)
	}
	for source, drawn := range sample.ManySystems(t, 1000) {
		check(source, drawn)
	}
	// Minimal peers have no forks, so any in the composition were found by folding.
	for source, m := range sample.Many(t, 1000) {
		check(source, projected(t, m, (*project.Projector).Minimal))
	}
	if t.Logf("%d compositions have a fork", forked); forked < 10 {
		t.Error("too few have one")
	}
}

func TestRealisableProjectionsAreSynchronisableAndComposeBack(t *testing.T) {
	t.Parallel()
	limits, held := verify.Options{Memory: 8 << 20, Timeout: 1 << 40}, 0
	for source, m := range sample.Many(t, 400) {
		verdicts := verify.Check(t.Context(), m, limits, nil).Semantics
		if verdicts[network.Rendezvous].Realisable.Answer != verify.Yes {
			continue
		}
		drawn := projected(t, m, (*project.Projector).Machine)
		if g := peers.New(budget.New(0), drawn); !automaton.SameTraces(g.Meter, tracesOf(g, m), tracesOf(g, composed(t, drawn))) {
			t.Fatalf("other traces come back from\n%s", source)
		}
		report := verify.CheckSystem(t.Context(), drawn, limits, nil)
		if report.Definition.Answer != verify.Yes {
			t.Fatalf("%s\n%s", report.Definition.Reason, source)
		}
		for _, semantics := range []network.Semantics{network.P2P, network.Queue, network.Mailbox} {
			want, got := verdicts[semantics], report.Semantics[semantics]
			if want.Realisable.Answer != verify.Unknown && got.Synchronisable.Answer != want.Realisable.Answer ||
				want.Grade == verify.Realisable && got.Grade != verify.Synchronisable {
				t.Fatalf("under %s the choreography is %+v, and its projections %+v\n%s", semantics, want, got, source)
			}
			if want.Grade == verify.Realisable {
				held++
			}
		}
	}
	if t.Logf("%d realisable grades", held); held < 20 {
		t.Error("too few choreographies were realisable")
	}
}

func TestForksComeBack(t *testing.T) {
	for _, file := range []string{"paper/review.chor", "named/order-saga.chor", "named/unrelated-parallel.chor", "named/join-then-fork.chor"} {
		m := sample.Machine(t, sample.Read(t, file))
		if back := composed(t, projected(t, m, (*project.Projector).Machine)); forks(back) != forks(m) || len(back.Edges) > len(m.Edges) {
			t.Errorf("%s came back as\n%s", file, syntax.Print(back, ""))
		}
	}
}

func TestBranchesAreFoldedAndJoined(t *testing.T) {
	m := sample.Machine(t, `par {
  a -> b: Shop -> Bank: charge
  a -> c: Shop -> Store: pack
}
a -> z: Shop -> Customer: sold out
b -> b2: Bank -> Card: debit
b2 -> b3: Card -> Shop: paid
c -> c2: Store -> Shop: packed
b3 & c2 -> d: Shop -> Customer: receipt`)
	if back := composed(t, projected(t, m, (*project.Projector).Minimal)); forks(back) != 1 || len(back.Edges) != len(m.Edges) {
		t.Errorf("got\n%s", syntax.Print(back, ""))
	}
}

func TestTooLittleMemoryIsAnError(t *testing.T) {
	if _, err := compose.Of(t.Context(), sample.Peers(t, sample.Read(t, "paper/review-system.chor")), 1000); err == nil {
		t.Error("there is no error")
	}
}
