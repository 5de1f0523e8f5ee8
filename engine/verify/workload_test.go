package verify

import (
	"context"
	"fmt"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/network"
)

func grades(report Report) string {
	var all []string
	for _, semantics := range network.All() {
		all = append(all, string(report.Semantics[semantics].Grade))
	}
	return strings.Join(all, " ")
}

func TestWorkloads(t *testing.T) {
	const allRealisable = "realisable realisable realisable realisable"
	for _, c := range []struct {
		name string
		size int
		want string
	}{
		{"scatter", 8, allRealisable},
		{"scatter", 256, allRealisable},
		{"votes", 64, allRealisable},
		{"late", 64, "realisable unrealisable unrealisable unrealisable"},
		{"pipeline", 64, "reordered reordered reordered unrealisable"},
		{"chain", 3000, allRealisable},
		{"choices", 600, allRealisable},
		{"blowup", 3, "realisable realisable realisable stuck"},
		{"blowup", 40, "realisable realisable realisable stuck"},
	} {
		t.Run(fmt.Sprint(c.name, c.size), func(t *testing.T) {
			m := sample.Machine(t, sample.Workload(c.name, c.size))
			report := Check(t.Context(), m, Options{Memory: 64 << 20, Timeout: testLimits.Timeout}, nil)
			if got := grades(report); got != c.want || len(report.Warnings) > 0 {
				t.Errorf("got %s with warnings %v, want %s", got, report.Warnings, c.want)
			}
			replayFaults(t, c.name, m, report)
		})
	}
}

func TestAFaultInOneBranchOfAWideFork(t *testing.T) {
	source := strings.Replace(sample.Workload("scatter", 40), "busy17 -> done17: W17 -> Hub: result", `
		busy17 -> buying: W17 -> Shop: buy
		busy17 -> returning: W17 -> Shop: return
		buying -> charging: Shop -> Bank: notify
		returning -> refunding: Shop -> Bank: notify
		charging -> done17: Bank -> Hub: charge
		refunding -> done17: Bank -> Hub: refund`, 1)
	m := sample.Machine(t, source)
	report := Check(t.Context(), m, Options{Timeout: testLimits.Timeout}, nil)
	if got := report.Semantics[network.P2P].Realisable; got.Answer != No || got.Cause != UninformedPeer {
		t.Errorf("got %+v", got)
	}
	replayFaults(t, "wide", m, report)
}

func TestALimitGivesUnknownAndIsNamed(t *testing.T) {
	m := sample.Machine(t, sample.Workload("blowup", 40))
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	for want, report := range map[string]Report{
		"The memory limit was reached.": Check(t.Context(), m, Options{Memory: 1 << 20}, nil),
		"The time limit was reached.":   Check(t.Context(), m, Options{Timeout: 1}, nil),
		"The check was cancelled.":      Check(ctx, m, Options{}, func(Report) { cancel() }),
	} {
		if got := report.Semantics[network.Mailbox]; got.Grade != Undecided || got.Pending || !strings.HasSuffix(got.StuckFree.Reason, want) {
			t.Errorf("got %+v, want it to end with %q", got, want)
		}
	}
}
