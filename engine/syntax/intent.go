package syntax

import "github.com/quadrille-editor/quadrille/engine/machine"

// An IntentKind says what an [Intent] asks for.
type IntentKind string

// The kinds of intent, each with the fields that it reads. "An end" is the state
// To, or without it a new state, with Name and At if they are given. "A message"
// is Message, or without it Text as a user typed it.
const (
	AddState     IntentKind = "add-state"     // Name and At, both optional
	Connect      IntentKind = "connect"       // From, an end; optionally a message, and Edge for a fork with that edge
	SetMessage   IntentKind = "set-message"   // Edge, a message
	MakeParallel IntentKind = "make-parallel" // Edges
	MakeChoice   IntentKind = "make-choice"   // Edges, which leave their forks
	AddSource    IntentKind = "add-source"    // Edge, State
	RemoveSource IntentKind = "remove-source" // Edge, State
	SetSource    IntentKind = "set-source"    // Edge, an end; State says which source of a join
	SetTarget    IntentKind = "set-target"    // Edge, an end
	Reverse      IntentKind = "reverse"       // Edge, whose states change places
	InsertAfter  IntentKind = "insert-after"  // Edge; optionally Name and At of the new state, and the new edge's message
	InsertBefore IntentKind = "insert-before" // the same; the new edge takes the old one's place in its forks
	InsertAt     IntentKind = "insert-at"     // State, whose edges then leave from a new state; the rest as above
	SetInitial   IntentKind = "set-initial"   // State
	RenameState  IntentKind = "rename-state"  // State, Name
	RenamePeer   IntentKind = "rename-peer"   // Peer, Name
	AddPeer      IntentKind = "add-peer"      // Name, of a new block in a system
	SetTitle     IntentKind = "set-title"     // Text
	SetSemantics IntentKind = "set-semantics" // Name
	AddNote      IntentKind = "add-note"      // Text; optionally State, Edge or At
	SetNote      IntentKind = "set-note"      // Note, Text
	MoveNote     IntentKind = "move-note"     // Note; State, Edge or At
	Move         IntentKind = "move"          // Positions; optionally Notes, each with its new At
	Delete       IntentKind = "delete"        // States, Edges, Notes
	Copy         IntentKind = "copy"          // States, Edges, Notes
	Paste        IntentKind = "paste"         // Text; optionally At, and Positions for pasted states that have none
	Tidy         IntentKind = "tidy"          // Positions
)

// An Intent is a change to a drawing. It names things as the file does, so it can
// be asked again of a later version of the text.
type Intent struct {
	Kind IntentKind `json:"kind"`
	// Peer is the block to work in, and is empty in a choreography.
	Peer string `json:"peer"`
	// Pin says where the user sees the states. Those with no position get this one,
	// so that the change moves nothing.
	Pin map[string]Point `json:"pin"`

	Selection
	State     string           `json:"state"`
	Edge      *EdgeRef         `json:"edge"`
	Note      *NoteRef         `json:"note"`
	From      []string         `json:"from"`
	To        string           `json:"to"`
	Name      string           `json:"name"`
	At        *Point           `json:"at"`
	Text      string           `json:"text"`
	Message   *machine.Message `json:"message"`
	Positions map[string]Point `json:"positions"`
}

// A Selection is some parts of one drawing.
type Selection struct {
	States []string  `json:"states,omitempty"`
	Edges  []EdgeRef `json:"edges,omitempty"`
	Notes  []NoteRef `json:"notes,omitempty"`
}

// An EdgeRef names an edge. That of a draft has the zero message.
type EdgeRef struct {
	Sources []string        `json:"sources"`
	Target  string          `json:"target"`
	Message machine.Message `json:"message,omitzero"`
}

// A NoteRef names a note by its text and by what it is on, if anything.
type NoteRef struct {
	Text  string   `json:"text"`
	State string   `json:"state,omitempty"`
	Edge  *EdgeRef `json:"edge,omitempty"`
	// Twin counts the notes above this one that are equal in all of that.
	Twin int `json:"twin,omitempty"`
	// At is the place of a free note, and no part of its name.
	At *Point `json:"at,omitempty"`
}

// A Change replaces the bytes of the text from Start up to End.
type Change struct {
	Start, End int
	Insert     string
}

// An Outcome is what an intent comes to.
type Outcome struct {
	// Changes are in order, do not overlap, and all refer to the old text.
	Changes []Change
	// Document is the changed text, parsed.
	Document *Document
	// Select is what the intent made or changed, by its new names.
	Select Selection
	// Copied is the text that a [Copy] gives.
	Copied string
}
