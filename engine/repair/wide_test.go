package repair

import (
	"math/rand/v2"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

func TestTheArgumentOnTheDrawingAgreesWithTheAutomata(t *testing.T) {
	random, claims, refused := rand.New(rand.NewPCG(1, 2)), 0, 0
	for source, m := range sample.Many(t, 600) {
		j, err := newJudge(t.Context(), m, network.P2P, 0)
		if err != nil || j.traces == nil {
			t.Fatal("no automaton:", err)
		}
		arrows := j.original.Shape.Arrows
		if !j.original.Shape.Forks {
			continue
		}
		batons, single := withBatons(arrows), withOneMessage(arrows)
		some := func(link) bool { return random.IntN(8) == 0 }
		for _, p := range []plan{batons, batons.without(some), batons.without(some), withNothingToAdd(arrows), single[random.IntN(len(single))]} {
			drawn := p.machine()
			if !j.plainlyKeepsTraces(p, drawn) {
				refused++
				continue
			}
			switch j.keepsTraces(drawn) {
			case verify.Yes:
				claims++
			case verify.No:
				t.Fatalf("the traces of\n%s\nare not those of\n%s", syntax.Print(drawn, ""), source)
			}
		}
	}
	if t.Log(claims, "confirmed,", refused, "refused"); claims == 0 || refused == 0 {
		t.Error("the argument was not put to the test")
	}
}

func TestAWideForkIsRepairedInPlace(t *testing.T) {
	doc := syntax.Parse([]byte(sample.Workload("late", 32)), syntax.Limits{})
	offer, err := Fix(t.Context(), doc, network.P2P, 0)
	if err != nil || offer.Redrawn || len(offer.Added) != 1 {
		t.Fatalf("got %v, %v", offer.Added, err)
	}
	if got := verify.Check(t.Context(), sample.Machine(t, offer.Text), verify.Options{}, nil).Semantics[network.P2P].Grade; got != verify.Realisable {
		t.Errorf("the repair is %s", got)
	}
}
