package syntax

import (
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// A Position is a place in the text. Line and Column count from 1, Column in
// characters; Offset counts bytes from 0.
type Position struct {
	Offset, Line, Column int
}

// A Range is the text from Start up to, not including, End.
type Range struct {
	Start, End Position
}

// A Problem is an error or a warning with its place.
type Problem struct {
	Code    string
	Message string
	Range   Range
}

// Kind says what a file holds.
type Kind string

// The two kinds of file.
const (
	Choreography Kind = "choreography"
	System       Kind = "system"
)

// A Drawing is one machine of a file, with where its parts stand in the text.
type Drawing struct {
	// Peer names the peer block, and is empty for a choreography.
	Peer    string
	Machine *machine.Machine
	// States and Edges give the first mention of each state and edge of Machine.
	States []Range
	Edges  []Range
}

// A Document is a parsed file. With errors, it holds what could be read.
type Document struct {
	Kind      Kind
	Title     string
	Semantics network.Semantics
	// Drawings has one entry for a choreography, and one for each peer of a system.
	Drawings []Drawing
	Errors   []Problem
	Warnings []Problem
}
