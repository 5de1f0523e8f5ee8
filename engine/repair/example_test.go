package repair_test

import (
	"context"
	"fmt"
	"log"

	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/repair"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func ExampleFix() {
	doc := syntax.Parse([]byte("a -> b: A -> B: first\nb -> c: C -> D: second\n"), syntax.Limits{})
	offer, err := repair.Fix(context.Background(), doc, network.P2P, 0)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(offer.Text)
	// Output:
	// a -> a.1: A -> B: first
	// a.1 -> b: B -> C: got first
	// b -> c: C -> D: second
}
