package system

import (
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// An Alphabet numbers peers and messages.
type Alphabet struct {
	Peers   []string
	Letters []machine.Message
	// Sender and Receiver give the peers of each letter.
	Sender, Receiver []int32

	letterOf map[machine.Message]int32
}

// NewAlphabet keeps the given numbering. Every letter's peers must be listed.
func NewAlphabet(peers []string, letters []machine.Message) *Alphabet {
	a := &Alphabet{Peers: peers, Letters: letters, letterOf: make(map[machine.Message]int32, len(letters))}
	number := make(map[string]int32, len(peers))
	for i, peer := range peers {
		number[peer] = int32(i)
	}
	for i, message := range letters {
		a.letterOf[message] = int32(i)
		a.Sender, a.Receiver = append(a.Sender, number[message.Sender]), append(a.Receiver, number[message.Receiver])
	}
	return a
}

// Letter returns the number of a message.
func (a *Alphabet) Letter(message machine.Message) (letter int32, known bool) {
	letter, known = a.letterOf[message]
	return letter, known
}

// Involves reports whether a peer sends or receives a letter.
func (a *Alphabet) Involves(letter, peer int32) bool {
	return a.Sender[letter] == peer || a.Receiver[letter] == peer
}

// A Step is an event over numbered letters.
type Step = int32

// Send returns the step that sends a letter.
func Send(letter int32) Step { return 2 * letter }

// Receive returns the step that receives a letter.
func Receive(letter int32) Step { return 2*letter + 1 }

// LetterOf returns the letter that a step sends or receives.
func LetterOf(step Step) int32 { return step / 2 }

// IsSend reports whether a step is a send.
func IsSend(step Step) bool { return step%2 == 0 }

// Actor returns the peer that takes a step.
func (a *Alphabet) Actor(step Step) int32 {
	if IsSend(step) {
		return a.Sender[LetterOf(step)]
	}
	return a.Receiver[LetterOf(step)]
}

// Event spells out a step.
func (a *Alphabet) Event(step Step) network.Event {
	if IsSend(step) {
		return network.Event{Action: network.Send, Message: a.Letters[LetterOf(step)]}
	}
	return network.Event{Action: network.Receive, Message: a.Letters[LetterOf(step)]}
}

// Events spells out a run.
func (a *Alphabet) Events(run []Step) []network.Event {
	events := make([]network.Event, len(run))
	for i, step := range run {
		events[i] = a.Event(step)
	}
	return events
}

// Step is the inverse of Event.
func (a *Alphabet) Step(event network.Event) (Step, error) {
	letter, known := a.letterOf[event.Message]
	switch {
	case !known:
		return 0, fmt.Errorf("there is no message %q", event.Message)
	case event.Action == network.Send:
		return Send(letter), nil
	case event.Action == network.Receive:
		return Receive(letter), nil
	}
	return 0, fmt.Errorf("an event is a send or a receive, not %q", event.Action)
}

// InStep returns the run in which each message of a trace is received at once.
func InStep(semantics network.Semantics, trace []int32) []Step {
	run := make([]Step, 0, 2*len(trace))
	for _, letter := range trace {
		run = append(run, Send(letter))
		if semantics != network.Rendezvous {
			run = append(run, Receive(letter))
		}
	}
	return run
}

// Trace returns the letters that a run sends.
func Trace(run []Step) []int32 {
	var trace []int32
	for _, step := range run {
		if IsSend(step) {
			trace = append(trace, LetterOf(step))
		}
	}
	return trace
}
