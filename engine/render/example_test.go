package render_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func Example() {
	doc := syntax.Parse([]byte(`
par {
  placed -> charging: Shop -> Bank: charge
  placed -> packing: Shop -> Store: pack
}
charging & packing -> done: Shop -> Customer: receipt`), syntax.Limits{})

	pool := render.NewPool(1, time.Minute)
	defer pool.Close()
	picture, err := pool.Layout(context.Background(), render.FromDocument(doc, 0))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("an arc across edges", picture.Forks[0].Edges)
	fmt.Println("a bar with", len(picture.Edges[2].Join.Legs), "legs")
	// Output:
	// an arc across edges [0 1]
	// a bar with 2 legs
}
