package analysis

import (
	"unicode/utf16"

	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A Status says whether a text can be checked.
type Status string

// The statuses of a text.
const (
	Ready   Status = "ready"
	Empty   Status = "empty" // valid, but with no message yet
	Invalid Status = "invalid"
)

// A Range is a stretch of the text in UTF-16 units, as browsers count.
type Range struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// A Problem is an error in the text.
type Problem struct {
	Range
	Line    int    `json:"line"`
	Message string `json:"message"`
}

// An Outline is what the parser found in one version of a text.
type Outline struct {
	Version   int               `json:"version"`
	Title     string            `json:"title"`
	Semantics network.Semantics `json:"semantics"`
	Status    Status            `json:"status"`
	Errors    []Problem         `json:"errors"`
	// The remaining lists are empty for an invalid text.
	Peers  []string `json:"peers"`
	States []Range  `json:"states"`
	Edges  []Range  `json:"edges"`
}

func outlineOf(version int, doc *syntax.Document) Outline {
	outline := Outline{
		Version: version, Title: doc.Title, Semantics: doc.Semantics, Status: Invalid,
		Errors: []Problem{}, Peers: []string{}, States: []Range{}, Edges: []Range{},
	}
	if outline.Semantics == "" {
		outline.Semantics = network.P2P
	}
	offsets := utf16Offsets(doc.Text)
	for _, problem := range doc.Errors {
		outline.Errors = append(outline.Errors, Problem{offsets.of(problem.Range), problem.Range.Start.Line, problem.Message})
	}
	if doc.Kind == syntax.System {
		outline.Errors = append(outline.Errors, Problem{Line: 1, Message: "this is a peer system, and the editor shows only choreographies"})
	}
	if len(outline.Errors) > 0 {
		return outline
	}

	drawing := doc.Drawings[0]
	outline.Status = Ready
	if len(drawing.Machine.Edges) == 0 {
		outline.Status = Empty
	}
	outline.Peers = append(outline.Peers, drawing.Machine.Peers...)
	for _, state := range drawing.States {
		outline.States = append(outline.States, offsets.of(state))
	}
	for _, edge := range drawing.Edges {
		outline.Edges = append(outline.Edges, offsets.of(edge))
	}
	return outline
}

// An offsetTable gives the UTF-16 offset of each character by its byte offset.
type offsetTable []int

func utf16Offsets(text string) offsetTable {
	table := make(offsetTable, len(text)+1)
	units := 0
	for offset, character := range text {
		table[offset] = units
		units += utf16.RuneLen(character)
	}
	table[len(text)] = units
	return table
}

func (t offsetTable) of(r syntax.Range) Range {
	last := len(t) - 1
	return Range{t[min(r.Start.Offset, last)], t[min(r.End.Offset, last)]}
}
