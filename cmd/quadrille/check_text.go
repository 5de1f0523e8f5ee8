package main

import (
	"bufio"
	"fmt"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// A run is shown from its end, where the fault is.
const mostEventsShown = 40

// A terminalText writes lines for people.
type terminalText struct {
	*bufio.Writer
	coloured bool
}

func newTerminalText() terminalText {
	return terminalText{bufio.NewWriter(os.Stdout), useColour(os.Stdout)}
}

// line writes one line. Arguments that are strings cannot break it or drive the terminal.
func (t terminalText) line(format string, args ...any) {
	for i, arg := range args {
		if text, ok := arg.(string); ok {
			args[i] = printable(text)
		}
	}
	fmt.Fprintf(t, format+"\n", args...)
}

func printable(text string) string {
	if !strings.ContainsFunc(text, unicode.IsControl) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// A styled text is our own, and is written as it is.
type styled string

func (t terminalText) style(code, text string) styled {
	if !t.coloured {
		return styled(text)
	}
	return styled("\x1b[" + code + "m" + text + "\x1b[0m")
}

func (t terminalText) grade(grade verify.Grade) styled {
	switch grade {
	case verify.Realisable, verify.Synchronisable:
		return t.style("1;32", grade.Title())
	case verify.Unrealisable, verify.Unsynchronisable, verify.Stuck:
		return t.style("1;31", grade.Title())
	default:
		return t.style("1;33", grade.Title())
	}
}

// printReport gives the headline semantics in full, and a line for each of the others.
func printReport(report engine.Report, headline network.Semantics, apart bool) error {
	if len(report.Errors) > 0 {
		printErrors(report.File, syntaxProblems(report.Errors))
		return nil
	}
	printWarnings(report.File, syntaxProblems(report.Warnings))
	t := newTerminalText()
	if apart {
		t.line("")
	}
	verdicts := report.Semantics[headline]
	t.line("%s: %s under %s", report.File, t.grade(verdicts.Grade), headline)
	t.findings(verdicts)
	for _, warning := range report.Warnings {
		if warning.Code == verify.StrandedToken && report.Stranded() {
			t.line("\n  %s %s", t.style("1;31", "Fault in the drawing:"), warning.Message)
			t.run(warning.Run)
		}
	}

	t.line("")
	for _, semantics := range network.All() {
		verdicts := report.Semantics[semantics]
		t.line("  %-10s  %s%s  %s", semantics, t.grade(verdicts.Grade), strings.Repeat(" ", 22-len(verdicts.Grade.Title())), answersOf(verdicts))
	}
	if report.Conditions != nil {
		t.line("")
		t.condition("Sequence", report.Conditions.Sequence)
		t.condition("Choice", report.Conditions.Choice)
	}
	if report.Defined != nil {
		t.definition(*report.Defined)
	}
	return t.Flush()
}

func syntaxProblems(problems []engine.Problem) []syntax.Problem {
	converted := make([]syntax.Problem, len(problems))
	for i, problem := range problems {
		start := syntax.Position{Line: problem.Line, Column: problem.Column}
		converted[i] = syntax.Problem{Code: problem.Code, Message: printable(problem.Message), Range: syntax.Range{Start: start}}
	}
	return converted
}

func answersOf(v verify.Verdicts) string {
	if v.Synchronisable.Answer != "" {
		return fmt.Sprintf("synchronisable: %s, stuck-free: %s", v.Synchronisable.Answer, v.StuckFree.Answer)
	}
	answers := fmt.Sprintf("realisable: %s, stuck-free: %s", v.Realisable.Answer, v.StuckFree.Answer)
	if v.Grade == verify.Realisable {
		return answers
	}
	return answers + ", implementable: " + string(v.Implementable.Answer)
}

func (t terminalText) findings(v verify.Verdicts) {
	shown := []verify.Verdict{v.Keeps(), v.StuckFree, v.Implementable}
	if v.Realisable.Answer != verify.No {
		shown = shown[:2]
	}
	said := map[string]bool{}
	var lastRun []network.Event
	for _, verdict := range shown {
		// Beside a fault, only other faults and the proof of "only the order" matter.
		beside := v.Grade == verify.Unrealisable || v.Grade == verify.Unsynchronisable || v.Grade == verify.Stuck
		if said[verdict.Reason] || beside && verdict.Answer != verify.No {
			continue
		}
		said[verdict.Reason] = true
		t.line("\n  %s", verdict.Reason)
		if verdict.Run != nil && slices.Equal(verdict.Run, lastRun) {
			t.line("    The run is the same.")
		} else {
			t.run(verdict.Run)
		}
		lastRun = verdict.Run
	}
	if v.Remark != "" {
		t.line("\n  %s", v.Remark)
	}
}

func (t terminalText) run(events []network.Event) {
	skipped := max(0, len(events)-mostEventsShown)
	if skipped > 0 {
		t.line("         (%d earlier events; --json has them all)", skipped)
	}
	for i, event := range events[skipped:] {
		if event.Action == network.Send {
			t.line(`    %3d. %s sends "%s" to %s`, skipped+i+1, event.Sender, event.Label, event.Receiver)
		} else {
			t.line(`    %3d. %s receives "%s" from %s`, skipped+i+1, event.Receiver, event.Label, event.Sender)
		}
	}
}

func (t terminalText) definition(definition verify.Definition) {
	t.line("\n  Choreography-defined: %s", definition.Answer)
	if definition.Answer != verify.Yes {
		t.line("    %s", definition.Reason)
	}
	if definition.History != nil {
		t.line("    The history of %s that no rendezvous run uses:", definition.Peer)
		t.run(definition.History)
	}
}

func (t terminalText) condition(name string, condition verify.Condition) {
	if condition.Holds {
		t.line("  %s condition: holds", name)
		return
	}
	t.line("  %s condition: fails", name)
	for _, violation := range condition.Violations {
		// One line of a family stands for several edges.
		if first, second := violation.Lines[0], violation.Lines[1]; first == second {
			t.line("    line %d: %s", first, violation.Message)
		} else {
			t.line("    lines %d and %d: %s", first, second, violation.Message)
		}
	}
	if condition.More {
		t.line("    and more")
	}
}
