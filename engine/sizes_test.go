package engine_test

import (
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

const anyNumber = "parameter n = any\nindex i in 1..n\nindex j in 1..n except i\nindex k in 1..n\n"

var unhurried = verify.Options{Timeout: 10 * time.Minute, Memory: 1 << 24}

func galleryText(t testing.TB, name string) string {
	text, err := os.ReadFile("../assets/examples/" + name + ".chor")
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func ofSize(t testing.TB, source string, size any) *syntax.Document {
	t.Helper()
	doc, err := syntax.Parse([]byte(source), syntax.Limits{}).With(map[string]string{"n": fmt.Sprint(size)})
	if err != nil || len(doc.Errors) > 0 {
		t.Fatalf("%v %v in\n%s", err, doc, source)
	}
	return doc
}

func gradesOf(report engine.Report) string {
	var grades []string
	for _, semantics := range network.All() {
		grades = append(grades, string(report.Semantics[semantics].Grade))
	}
	return strings.Join(grades, " ")
}

const (
	realisableInAll = "realisable realisable realisable realisable"
	onlyInStep      = "realisable unrealisable unrealisable unrealisable"
)

func TestReviewWithManyReviewers(t *testing.T) {
	mended := galleryText(t, "paper-review-n")
	// As in the paper, PC does not wait for a reviewer who keeps silent.
	hasty := strings.NewReplacer("invited[i] -> heard[i]: Rev[i] -> PC: no comment", "", "heard[", "invited[").Replace(mended)
	for _, n := range []int{2, 16} {
		report := engine.Check(t.Context(), "", ofSize(t, mended, n), unhurried, nil)
		if got := gradesOf(report); got != realisableInAll || len(report.Warnings) > 0 {
			t.Errorf("n = %d: %s, with warnings %v", n, got, report.Warnings)
		}
		if got := gradesOf(engine.Check(t.Context(), "", ofSize(t, hasty, n), verify.Options{Timeout: unhurried.Timeout}, nil)); got != onlyInStep {
			t.Errorf("n = %d, with optional comments: %s", n, got)
		}
	}
}

func TestAnyNumberOfClients(t *testing.T) {
	report := engine.Check(t.Context(), "", ofSize(t, galleryText(t, "any-clients"), "any"), unhurried, nil)
	if got := gradesOf(report); got != onlyInStep || len(report.Conditions.Sequence.Violations) != 1 || len(report.Conditions.Choice.Violations) != 1 {
		t.Errorf("%s, with conditions %+v", got, report.Conditions)
	}
	fault := report.Semantics[network.P2P].Realisable
	if fault.Size != 4 || len(fault.Run) != 2 || fault.Run[0].Sender == fault.Run[1].Sender || !strings.HasPrefix(fault.Reason, "With n = 4: ") {
		t.Errorf("the fault is %+v", fault)
	}
}

func TestEverySize(t *testing.T) {
	for _, c := range []struct{ name, source, grades, reason string }{
		{"polling", galleryText(t, "polling-server"), realisableInAll, "For every n, "},
		{"a token goes to any other member", anyNumber + "s -> has[i]: Boss -> P[i]: token\nhas[i] -> has[j]: P[i] -> P[j]: token", realisableInAll, "For every n, "},
		{"a fork for each member", anyNumber + `
			par for i {
				idle -> asked[i]: S -> C[i]: poll
				idle -> told[i]: S -> Log[i]: polling
			}
			asked[i] -> heard[i]: C[i] -> S: news
			told[i] -> kept[i]: Log[i] -> S: kept
			heard[i] & kept[i] -> done: S -> C[i]: thanks`, realisableInAll, "For every n, "},
		{"one message on an edge of each member", anyNumber + `
			idle -> asked[i]: S -> C[i]: poll
			asked[i] -> heard[i]: C[i] -> S: news
			heard[i] -> logging: S -> Log: entry
			logging -> idle: Log -> S: kept`, realisableInAll, "For every n, "},
		// Each size is sound, but one message leads to two states, so ownership says nothing.
		{"no argument", anyNumber + `
			idle -> once[i]: S -> C[i]: poll
			once[i] -> again[i]: C[i] -> S: wait
			again[i] -> twice[i]: S -> C[i]: poll
			twice[i] -> idle: C[i] -> S: news`, "realisable unknown unknown unknown", "It holds for n = 1, 2, 3, 4, 5, 6."},
	} {
		report := engine.Check(t.Context(), "", ofSize(t, c.source, "any"), unhurried, nil)
		if got, reason := gradesOf(report), report.Semantics[network.Mailbox].Realisable.Reason; got != c.grades || !strings.Contains(reason, c.reason) {
			t.Errorf("%s: %s: %s", c.name, got, reason)
		}
	}
}

// Lines that name two members are missing when there is only one.
func TestAFaultAtOneSizeIsAFault(t *testing.T) {
	source := anyNumber + `
		s -> t: A -> B: x
		t -> end: C -> D: y
		s -> other[i,j]: C -> D: y
		other[i,j] -> end: A -> B: x`
	verdicts := engine.Check(t.Context(), "", ofSize(t, source, "any"), unhurried, nil).Semantics[network.P2P]
	if fault := verdicts.Realisable; verdicts.Grade != verify.Unrealisable || fault.Size != 1 || len(fault.Run) != 1 || len(fault.Edges) == 0 {
		t.Errorf("the verdicts are %+v", verdicts)
	}
	if got := gradesOf(engine.Check(t.Context(), "", ofSize(t, source, 4), unhurried, nil)); got != realisableInAll {
		t.Errorf("four members give %s", got)
	}

	source = anyNumber + `
		par {
			s -> left: A -> B: x
			s -> right: A -> C: y
		}
		left -> has[i]: B -> P[i]: token
		has[i] -> passed: P[i] -> P[j]: pass
		passed & right -> end: A -> B: end`
	report := engine.Check(t.Context(), "", ofSize(t, source, "any"), unhurried, nil)
	if engine.Check(t.Context(), "", ofSize(t, source, 4), unhurried, nil).Stranded() || !report.Stranded() || report.Warnings[0].Size != 1 {
		t.Errorf("the warnings are %+v", report.Warnings)
	}
}

// What is said of every size must not be contradicted at any size that can be checked.
func TestEverySizeAgreesWithEachSize(t *testing.T) {
	cases := 20
	if asked, err := strconv.Atoi(os.Getenv("QUADRILLE_CASES")); err == nil {
		cases = asked
	}
	small, proved := verify.Options{Timeout: unhurried.Timeout, Memory: 1 << 19}, 0
	for seed := range uint64(cases) {
		source := sample.Family(seed, "any")
		every := engine.Check(t.Context(), "", ofSize(t, source, "any"), small, nil)
		if every.Semantics[network.Mailbox].Realisable.Answer == verify.Yes {
			proved++
		}
		for _, size := range []int{1, 2, 3, 4, 5, 7} {
			if one := engine.Check(t.Context(), "", ofSize(t, source, size), small, nil); len(one.Errors) == 0 {
				if problem := disagreement(every, one, size); problem != "" {
					t.Fatalf("n = %d: %s\n%s", size, problem, source)
				}
			}
		}
	}
	t.Logf("%d of %d families were proved realisable for every size", proved, cases)
	if proved < cases/10 {
		t.Error("too few proofs were put to the test")
	}
}

func disagreement(every, one engine.Report, size int) string {
	holds := func(r engine.Report) []bool { return []bool{r.Conditions.Sequence.Holds, r.Conditions.Choice.Holds} }
	for i, forAll := range holds(every) {
		if here := holds(one)[i]; forAll && !here || size > syntax.SizeShown && forAll != here {
			return fmt.Sprintf("the conditions are %v, against %v for every size", holds(one), holds(every))
		}
	}
	answers := func(v verify.Verdicts) []verify.Verdict {
		return []verify.Verdict{v.Realisable, v.StuckFree, v.Implementable}
	}
	for _, semantics := range network.All() {
		for i, claim := range answers(every.Semantics[semantics]) {
			here := answers(one.Semantics[semantics])[i]
			if claim.Answer == verify.Yes && here.Answer == verify.No || claim.Answer == verify.No && claim.Size == size && !slices.Equal(claim.Run, here.Run) {
				return fmt.Sprintf("under %s: %s, against: %s", semantics, here.Reason, claim.Reason)
			}
		}
	}
	return ""
}

func BenchmarkReviewers(b *testing.B) {
	source := galleryText(b, "paper-review-n")
	for _, n := range []int{2, 16, 64, 256} {
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				engine.Check(b.Context(), "", ofSize(b, source, n), verify.Options{}, nil)
			}
		})
	}
}
