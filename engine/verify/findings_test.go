package verify

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/network"
)

func TestAFindingNamesItsCause(t *testing.T) {
	for _, c := range []struct {
		file      string
		semantics network.Semantics
		question  string
		cause     Cause
		reason    string
	}{
		{"paper/review", network.P2P, "realisable", TwoDeciders, `Rev1 can send "comment" after PC has sent "decision". Nothing tells Rev1 that PC has stopped waiting.`},
		{"paper/review", network.P2P, "stuck_free", NeverReceived, `Rev1 can send "comment", which PC never receives. PC has already finished.`},
		{"named/two-deciders", network.Queue, "realisable", TwoDeciders, `Seller can send "ship" after Buyer has sent "cancel". Buyer and Seller both decide here, each before it hears from the other.`},
		{"named/uninformed-peer", network.P2P, "realisable", UninformedPeer, `Bank can send "refund" after Buyer has chosen "buy". Nothing tells Bank which branch was taken.`},
		{"named/unrelated-order", network.Rendezvous, "realisable", UntoldTurn, `C can send "y" before A has sent "x". Nothing tells C that its turn has come.`},
		{"named/overtaken-message", network.P2P, "realisable", Overtaking, `Store can receive "pack" before "gift wrap", which was sent first, and then send "plain". One message overtakes the other.`},
		{"named/stream", network.Mailbox, "stuck_free", Overtaking, `Sink can receive "end" before "chunk", which was sent first. Then "chunk" is never received.`},
		{"named/two-senders-one-queue", network.Queue, "stuck_free", NeverReceived, `B can send "y", which C never receives. It stays at the front of the queue while C waits for "x".`},
	} {
		m := sample.Machine(t, sample.Read(t, c.file+".chor"))
		got := byQuestion(Check(t.Context(), m, testLimits, nil).Semantics[c.semantics])[c.question]
		if got.Cause != c.cause || got.Reason != c.reason {
			t.Errorf("%s: got %s: %s\nwant %s: %s", c.file, got.Cause, got.Reason, c.cause, c.reason)
		}
		for _, edge := range got.Edges {
			if !strings.Contains(got.Reason, m.Message(edge).Label) {
				t.Errorf("%s: lights %v, of which it does not speak", c.file, m.Message(edge))
			}
		}
	}
}

// A and B, not told the branch, may stop. C may not, though it has nothing left to do.
func TestAHaltWhereTheChoreographyNeverEnds(t *testing.T) {
	m := sample.Machine(t, `
		s -> short: C -> D: stop
		short -> end: A -> B: x
		s -> long: C -> D: go on
		long -> again: A -> B: y
		again -> again: A -> B: y`)
	got := Check(t.Context(), m, testLimits, nil).Semantics[network.Rendezvous].StuckFree
	if want := `Everyone can halt after A has sent "x". After what C has seen, the choreography never ends.`; got.Reason != want {
		t.Errorf("got %s\nwant %s", got.Reason, want)
	}
}

func TestWarnings(t *testing.T) {
	for source, want := range map[string]string{
		sample.Read(t, "paper/review.chor"):                             "",
		sample.Read(t, "named/two-phase-commit.chor"):                   "",
		sample.Read(t, "named/unrelated-parallel.chor"):                 "",
		sample.Read(t, "named/forgotten-join.chor"):                     "stranded-token packed",
		sample.Read(t, "named/merged-tokens.chor"):                      "token-collision s1",
		sample.Read(t, "named/unjoined-branches.chor"):                  "token-collision s3",
		sample.Read(t, "named/join-never-fires.chor"):                   "stranded-token s1, stranded-token s2, dead-join s1, unreachable-state s3",
		"a -> b: A -> B: x\nc -> a: B -> A: y\nstate d":                 "unreachable-state c, unreachable-state d",
		sample.Workload("scatter", 60) + "busy7 -> lost: W7 -> Hub: no": "stranded-token done0, stranded-token done1, stranded-token done2, stranded-token done3, stranded-token done4",
	} {
		m := sample.Machine(t, source)
		var got []string
		for _, warning := range Check(t.Context(), m, testLimits, nil).Warnings {
			got = append(got, fmt.Sprint(warning.Code, " ", m.States[warning.States[0]]))
		}
		if strings.Join(got, ", ") != want {
			t.Errorf("got %q, want %q for\n%s", got, want, source)
		}
	}
}

func TestARemarkSaysWhenTheConditionsDisagree(t *testing.T) {
	for file, want := range map[string]string{
		"uninformed-peer":   "Both of the paper's conditions hold, yet a run leaves the choreography: they are not enough here.",
		"unrelated-diamond": "Both of the paper's conditions fail, yet no run under p2p leaves the choreography.",
		"two-deciders":      "",
		"request-reply":     "",
	} {
		report := Check(t.Context(), sample.Machine(t, sample.Read(t, "named/"+file+".chor")), testLimits, nil)
		if got := report.Semantics[network.P2P].Remark; got != want {
			t.Errorf("%s: got %q, want %q", file, got, want)
		}
	}
}

func TestVerdictsStreamIn(t *testing.T) {
	var seen []string
	final := Check(t.Context(), sample.Machine(t, sample.Read(t, "paper/review.chor")), testLimits, func(report Report) {
		seen = append(seen, grades(report))
	})
	if !slices.Contains(seen, "realisable unknown unknown unknown") || seen[len(seen)-1] != grades(final) {
		t.Errorf("got %q, and at last %s", seen, grades(final))
	}
}
