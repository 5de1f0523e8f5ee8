package machine_test

import (
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/machine"
)

// Transitions of one relation fork where they share a source, and join where they share
// their message and target.
func ExampleBuilder() {
	var b machine.Builder
	step := func(source, sender, receiver, label, target string) machine.Transition {
		message := machine.Message{Sender: sender, Receiver: receiver, Label: label}
		return machine.Transition{Source: b.State(source), Message: message, Target: b.State(target)}
	}
	b.Relation(step("placed", "Shop", "Bank", "charge", "paid"), step("placed", "Shop", "Store", "pack", "packed"))
	b.Relation(step("paid", "Shop", "Customer", "receipt", "done"), step("packed", "Shop", "Customer", "receipt", "done"))
	m := b.Build(b.State("placed"))

	fmt.Println("edges in the fork:", len(m.Alternatives[m.Initial][0]))
	fmt.Println("sources of", m.Message(2), "=", len(m.Edges[2].Sources))
	// Output:
	// edges in the fork: 2
	// sources of Shop -> Customer: receipt = 2
}
