package simulate_test

import (
	"context"
	"fmt"
	"log"

	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/simulate"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// The run behind a "no" replays, and leaves the choreography with its last send.
func Example() {
	ctx := context.Background()
	m := syntax.Parse([]byte("a -> b: A -> B: first\nb -> c: C -> D: second"), syntax.Limits{}).Drawings[0].Machine
	run := verify.Check(ctx, m, verify.Options{}, nil).Semantics[network.P2P].Realisable.Run

	simulator, err := simulate.New(ctx, m, network.P2P, 0)
	if err != nil {
		log.Fatal(err)
	}
	frames, err := simulator.Play(ctx, run)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(run[0].Label, "leaves the choreography:", frames[1].Left)
	// Output: second leaves the choreography: true
}
