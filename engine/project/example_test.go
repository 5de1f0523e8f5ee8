package project_test

import (
	"context"
	"fmt"
	"log"

	"github.com/quadrille-editor/quadrille/engine/project"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// The bank sees one message of three.
func Example() {
	doc := syntax.Parse([]byte(`
new -> placed: Customer -> Shop: order
placed -> paid: Shop -> Bank: charge
paid -> done: Shop -> Customer: receipt
`), syntax.Limits{})

	bank, err := project.New(context.Background(), doc.Drawings[0].Machine, 0).Minimal("Bank")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(bank.Machine.States), "states,", bank.Machine.Letters)
	// Output: 2 states, [Shop -> Bank: charge]
}
