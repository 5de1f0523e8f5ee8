// Package kmc reads the files of the KMC checker as peer systems: lists of machines,
// or of session types.
package kmc

import (
	"regexp"
	"strconv"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// Opens reports whether a line is one that only such a file has.
func Opens(line string) bool {
	return opensMachine(line) || opensType(line)
}

func opensMachine(line string) bool {
	if line[0] != '.' {
		return false
	}
	keyword, rest := foreign.Keyword(line[1:])
	return keyword == "outputs" && (rest == "" || strings.HasPrefix(rest, "--")) || keyword == "state" && foreign.HasPrefix(rest, "graph")
}

type transition struct {
	at                                   foreign.Span
	source, partner, mark, label, target string
}

type peer struct {
	at, initialAt foreign.Span
	name, initial string
	transitions   []transition
}

var (
	comments          = regexp.MustCompile(`(?s)--[^\n]*|/\*.*?\*/`)
	transitionPattern = regexp.MustCompile(`^(\S+) +([^ !?]+) *([!?]) *(\S.*?) +(\S+)$`)
)

// Import reads a file. A machine is named by its position, from 0, unless its
// .outputs line names it.
func Import(f *foreign.File) {
	f.Pick([]foreign.Diagram{{}})
	var peers []*peer
	if scanner := f.Scan(language); scanner.Token == "." || scanner.Token == "" {
		peers = readMachines(f)
	} else {
		peers = readTypes(scanner)
	}
	names := map[string]string{}
	for i, p := range peers {
		names[strconv.Itoa(i)] = p.name
	}
	for _, p := range peers {
		names[p.name] = p.name
	}
	f.WriteHeader(syntax.System, "", nil)
	for _, p := range peers {
		f.Write(p.at)
		f.Write(p.at, "peer ", syntax.QuoteName(p.name), " {")
		f.Write(p.initialAt, "  initial ", syntax.QuoteName(p.initial))
		if len(p.transitions) == 0 {
			f.Write(p.initialAt, "  state ", syntax.QuoteName(p.initial))
		}
		for _, t := range p.transitions {
			partner, known := names[t.partner]
			if !known {
				f.Error(t.at, "unknown-peer", "there is no machine %s: they go from %s to %s", foreign.Shown(t.partner), foreign.Shown(peers[0].name), foreign.Shown(peers[len(peers)-1].name))
			}
			f.WriteEdge(t.at, "  ", []string{t.source}, t.target, syntax.QuoteName(partner)+" "+t.mark+" "+syntax.QuoteLabel(t.label))
		}
		f.Write(p.at, "}")
	}
}

func readMachines(f *foreign.File) (peers []*peer) {
	f.Text = comments.ReplaceAllStringFunc(f.Text, func(comment string) string { return strings.Repeat(" ", len(comment)) })
	var open *peer
	for line := range f.Lines(f.Whole()) {
		keyword, rest := "", ""
		if line.Text[0] == '.' {
			keyword, rest = foreign.Keyword(line.Text[1:])
		}
		switch {
		case keyword == "outputs":
			requireEnd(f, open)
			if open = (&peer{at: line.Span, name: foreign.Tidy(rest)}); open.name == "" {
				open.name = strconv.Itoa(len(peers))
			}
			peers = append(peers, open)
		case open == nil:
			f.Fail(line.Span, "syntax", `expected ".outputs", which starts a machine, found %s`, foreign.Shown(line.Text))
		case keyword == "state":
		case keyword == "marking":
			open.initial, open.initialAt = foreign.Tidy(rest), line.Span
		case keyword == "end":
			if open.initial == "" {
				f.Error(open.at, "syntax", `this machine has no ".marking" line to name its initial state`)
			}
			open = nil
		default:
			if parts := transitionPattern.FindStringSubmatch(foreign.Tidy(line.Text)); parts != nil {
				open.transitions = append(open.transitions, transition{line.Span, parts[1], parts[2], parts[3], parts[4], parts[5]})
			} else {
				f.Error(line.Span, "syntax", `expected a transition such as "q0 1 ! label q1", found %s`, foreign.Shown(line.Text))
			}
		}
	}
	if requireEnd(f, open); len(peers) == 0 {
		f.Fail(foreign.Span{}, "no-diagram", `the file has no machine: expected ".outputs"`)
	}
	f.StopOnErrors()
	return peers
}

func requireEnd(f *foreign.File, open *peer) {
	if open != nil {
		f.Error(open.at, "syntax", `this machine has no ".end"`)
	}
}
