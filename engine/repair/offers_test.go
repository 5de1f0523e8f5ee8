package repair_test

import (
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/repair"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

func TestOffers(t *testing.T) {
	for file, want := range map[string]string{
		"named/order-saga":        ``,
		"paper/review":            `Add 2 messages`,
		"named/unrelated-order":   `Add the message "got x"; Make "x" and "y" parallel`,
		"named/two-deciders":      `Add the message "go ahead with ship"; Make "cancel" and "ship" parallel`,
		"named/uninformed-peer":   `Add the message "notice of return"; Relabel one "notify" as "notify (buy)"; Relabel one "notify" as "notify (return)"`,
		"named/overtaken-message": `Add the message "ack gift wrap"`,
	} {
		offers, err := repair.Offers(t.Context(), parse(sample.Read(t, file+".chor")), network.P2P, 0)
		if err != nil {
			t.Fatal(file, err)
		}
		var titles []string
		for i, offer := range offers {
			titles = append(titles, offer.Title)
			m := sample.Machine(t, offer.Text)
			if grade(t, m, network.P2P) != verify.Realisable || offer.ChangesTraces != (i > 0) || len(offer.Edges) == 0 {
				t.Errorf("%s: a bad offer: %+v", file, offer)
			}
		}
		if got := strings.Join(titles, "; "); got != want {
			t.Errorf("%s: got %s\nwant %s", file, got, want)
		}
	}
}

func TestMakingTwoMessagesParallelKeepsTheRestOfTheText(t *testing.T) {
	source := "# Kept.\na -> b: A -> B: x # first\nb -> c: C -> D: y\n\nposition a: 0, 0\nposition b: 0, 100\nposition c: 0, 200\n"
	want := "# Kept.\npar {\n  a -> c: A -> B: x # first\n  a -> c: C -> D: y\n}\n\nposition a: 0, 0\nposition c: 0, 200\n"
	offers, err := repair.Offers(t.Context(), parse(source), network.P2P, 0)
	if err != nil || len(offers) != 2 || offers[1].Text != want {
		t.Errorf("got %+v, %v", offers, err)
	}
}

// As a fork, both branches would put a token on m.
func TestNoOfferMakesTokensCollide(t *testing.T) {
	source := "s -> a: A -> B: x\ns -> b: B -> A: y\na -> m: A -> B: p\nb -> m: A -> B: q\nm -> end: A -> B: z\n"
	offers, err := repair.Offers(t.Context(), parse(source), network.P2P, 0)
	if err != nil || len(offers) != 1 {
		t.Errorf("got %+v, %v", offers, err)
	}
}
