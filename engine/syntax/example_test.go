package syntax_test

import (
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func ExampleParse() {
	doc := syntax.Parse([]byte(`peers Customer, Shop
new -> placed: Customer -> Shop: order
placed -> done: Shpo -> Customer: receipt
`), syntax.Limits{})

	fmt.Println(doc.Drawings[0].Machine.States)
	for _, problem := range doc.Errors {
		fmt.Printf("%d:%d: %s\n", problem.Range.Start.Line, problem.Range.Start.Column, problem.Message)
	}
	// Output:
	// [new placed done]
	// 3:17: unknown peer "Shpo": the "peers" line does not list it; did you mean "Shop"?
}
