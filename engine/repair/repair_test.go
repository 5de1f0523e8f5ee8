package repair_test

import (
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/repair"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/traces"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

func parse(source string) *syntax.Document {
	return syntax.Parse([]byte(source), syntax.Limits{})
}

func fix(t testing.TB, source string, semantics network.Semantics) repair.Offer {
	t.Helper()
	offer, err := repair.Fix(t.Context(), parse(source), semantics, 0)
	if err != nil {
		t.Fatalf("%v under %s for\n%s", err, semantics, source)
	}
	return offer
}

func faulty(c sample.Case, semantics network.Semantics) bool {
	return c.Under(semantics)["realisable"] == "no" || c.Under(semantics)["stuck_free"] == "no"
}

// grade does not wait for the other semantics, which may never be decided.
func grade(t testing.TB, m *machine.Machine, semantics network.Semantics) verify.Grade {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	return verify.Check(ctx, m, verify.Options{Memory: 8 << 20, Timeout: time.Minute}, func(report verify.Report) {
		if report.Semantics[semantics].Grade != verify.Undecided {
			cancel()
		}
	}).Semantics[semantics].Grade
}

func TestFewMessagesAreAdded(t *testing.T) {
	for _, c := range []struct {
		file      string
		semantics network.Semantics
		added     string
	}{
		{"paper/review", network.P2P, "Rev2 -> PC: no comment; Rev1 -> PC: no comment"},
		{"paper/review-relations", network.P2P, "Rev2 -> PC: no comment; Rev1 -> PC: no comment"},
		{"named/uninformed-peer", network.P2P, "Shop -> Bank: notice of return"},
		{"named/two-deciders", network.P2P, "Buyer -> Seller: go ahead with ship"},
		{"named/timeout-race", network.P2P, "Server -> Client: go ahead with cancel"},
		{"named/overtaken-message", network.P2P, "Store -> Shop: ack gift wrap"},
		{"named/unrelated-order", network.P2P, "B -> C: got x"},
		{"named/unrelated-order", network.Rendezvous, "B -> C: got x"},
		{"named/stream", network.Mailbox, "Sink -> Source: ack chunk"},
	} {
		source := sample.Read(t, c.file+".chor")
		offer := fix(t, source, c.semantics)
		var added []string
		for _, addition := range offer.Added {
			added = append(added, addition.String())
		}
		comment, _, _ := strings.Cut(source, "\n")
		if got := strings.Join(added, "; "); got != c.added || offer.Redrawn || !strings.HasPrefix(offer.Text, comment) {
			t.Errorf("%s: added %q, want %q, in\n%s", c.file, got, c.added, offer.Text)
		}
		if got := grade(t, sample.Machine(t, offer.Text), c.semantics); got != verify.Realisable {
			t.Errorf("%s: the repair is %s", c.file, got)
		}
	}
}

// listed returns the complete traces of an acyclic drawing, with only some letters.
func listed(t *testing.T, m *machine.Machine, kept []machine.Message) map[string]bool {
	set, err := traces.Of(t.Context(), m, traces.Options{Complete: true, MaxLength: 100})
	if err != nil || set.Cut() {
		t.Fatal("cut off", err)
	}
	found := map[string]bool{}
	for trace := range set.All() {
		found[fmt.Sprint(slices.DeleteFunc(slices.Clone(trace), func(m machine.Message) bool { return !slices.Contains(kept, m) }))] = true
	}
	return found
}

func TestGeneratedCasesAreRepaired(t *testing.T) {
	repaired, compared := 0, 0
	for i, c := range sample.Generated(t) {
		semantics := network.All()[1+i%3]
		// BenchmarkGenerated takes them all; the largest take seconds.
		if !faulty(c, semantics) || slices.Max(slices.Collect(maps.Values(c.MinimalStates))) > 8 || testing.Short() && i%10 > 0 {
			continue
		}
		old, now := sample.Machine(t, c.Source), sample.Machine(t, fix(t, c.Source, semantics).Text)
		if repaired++; verify.Sound(t.Context(), now, semantics, 0) != verify.Yes {
			t.Errorf("%s: the repair is not sound under %s", c.File, semantics)
		}
		if set, _ := traces.Of(t.Context(), old, traces.Options{MaxLength: 7}); !set.Cut() {
			if compared++; !maps.Equal(listed(t, old, old.Letters), listed(t, now, old.Letters)) {
				t.Errorf("%s: the repair has other traces under %s", c.File, semantics)
			}
		}
	}
	if t.Log(repaired, "repaired,", compared, "compared trace by trace"); compared == 0 {
		t.Error("nothing was compared")
	}
}

// Without forks, a message is left out by merging the two states of its edge.
func TestNoAddedMessageCanBeLeftOut(t *testing.T) {
	tried := 0
	for i, c := range sample.Generated(t)[:200] {
		semantics := network.All()[1+i%3]
		if !faulty(c, semantics) || strings.Contains(c.Source, "par") || strings.Contains(c.Source, "&") {
			continue
		}
		offer := fix(t, c.Source, semantics)
		m := sample.Machine(t, offer.Text)
		for _, addition := range offer.Added {
			gone := m.Edges[slices.IndexFunc(m.Edges, func(e machine.Edge) bool { return m.Letters[e.Letter] == addition.Message })]
			var builder machine.Builder
			state := func(state int) int {
				if state == gone.Target {
					state = gone.Sources[0]
				}
				return builder.State(m.States[state])
			}
			for e, edge := range m.Edges {
				if edge.Letter != gone.Letter {
					builder.Relation(machine.Transition{Source: state(edge.Sources[0]), Message: m.Message(e), Target: state(edge.Target)})
				}
			}
			if tried++; offer.Redrawn || verify.Sound(t.Context(), builder.Build(state(m.Initial)), semantics, 0) == verify.Yes {
				t.Errorf("%s: %v is not needed under %s in\n%s", c.File, addition, semantics, offer.Text)
			}
		}
	}
	if tried < 50 {
		t.Errorf("only %d messages were tried", tried)
	}
}

func TestTheTextSurvives(t *testing.T) {
	for name, c := range map[string][2]string{
		"line endings, notes and no final newline": {
			"# Kept.\r\n\t a→b : A -> B : x # why\r\n\tnote above: first\r\nb -> c: C -> D: y",
			"# Kept.\r\n\t a→\"\" : A -> B : x # why\r\n\tnote above: first\r\n\t \"\" -> b: B -> C: got x\r\nb -> c: C -> D: y",
		},
		"a branch of a fork": {
			"par {\n  s -> a: A -> B: x # left\n  s -> b: A -> C: y\n}\na -> c: D -> B: z\n",
			"par {\n  s -> \"\": A -> B: x # left\n  s -> b: A -> C: y\n}\n\"\" -> a: B -> D: got x\na -> c: D -> B: z\n",
		},
	} {
		offer := fix(t, c[0], network.P2P)
		newState := slices.IndexFunc(sample.Machine(t, offer.Text).States, func(s string) bool { return strings.HasSuffix(s, ".1") })
		if want := strings.ReplaceAll(c[1], `""`, sample.Machine(t, offer.Text).States[newState]); offer.Text != want {
			t.Errorf("%s: got %q, want %q", name, offer.Text, want)
		}
	}
}

// BenchmarkGenerated repairs every faulty generated case under each buffered semantics,
// and checks the result with the whole checker.
func BenchmarkGenerated(b *testing.B) {
	for b.Loop() {
		var times []time.Duration
		var added []int
		redrawn := 0
		for _, c := range sample.Generated(b) {
			for _, semantics := range network.All()[1:] {
				if !faulty(c, semantics) {
					continue
				}
				start := time.Now()
				offer := fix(b, c.Source, semantics)
				times, added = append(times, time.Since(start)), append(added, len(offer.Added))
				if offer.Redrawn {
					redrawn++
				}
				if got := grade(b, sample.Machine(b, offer.Text), semantics); got != verify.Realisable {
					b.Errorf("%s: the repair is %s under %s", c.File, got, semantics)
				}
			}
		}
		slices.Sort(times)
		slices.Sort(added)
		b.ReportMetric(float64(len(times)), "repairs")
		b.ReportMetric(float64(redrawn), "redrawn")
		b.ReportMetric(float64(added[len(added)/2]), "median-added")
		b.ReportMetric(times[len(times)*9/10].Seconds()*1000, "p90-ms")
		b.ReportMetric(times[len(times)-1].Seconds()*1000, "worst-ms")
	}
}
