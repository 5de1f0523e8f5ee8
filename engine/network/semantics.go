package network

import (
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/machine"
)

// Semantics names where messages wait between a send and its receive.
type Semantics string

// The four semantics, under the paper's names. Other literature calls Queue
// "mailbox" and Mailbox "bag".
const (
	Rendezvous Semantics = "rendezvous" // nowhere: a send and its receive are one step
	P2P        Semantics = "p2p"        // one FIFO for each sender and receiver
	Queue      Semantics = "queue"      // one FIFO for each receiver
	Mailbox    Semantics = "mailbox"    // one unordered bag for each receiver
)

// All returns the four semantics in the order in which people see them.
func All() []Semantics {
	return []Semantics{Rendezvous, P2P, Queue, Mailbox}
}

// ParseSemantics returns the semantics with the given name.
func ParseSemantics(name string) (Semantics, error) {
	for _, semantics := range All() {
		if string(semantics) == name {
			return semantics, nil
		}
	}
	return "", fmt.Errorf("unknown semantics %q: use rendezvous, p2p, queue or mailbox", name)
}

// Action says whether an event is a send or a receive.
type Action string

// The two actions. Under Rendezvous a run lists only sends.
const (
	Send    Action = "send"
	Receive Action = "receive"
)

// An Event is one step of a run.
type Event struct {
	Action Action `json:"event"`
	machine.Message
}

// Peer returns the peer that acts in the event.
func (e Event) Peer() string {
	if e.Action == Send {
		return e.Sender
	}
	return e.Receiver
}
