package replay_test

import (
	"context"
	"fmt"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/replay"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

func ExampleLog() {
	doc := syntax.Parse([]byte("idle -> asked: Client -> Server: ask\nasked -> idle: Server -> Client: answer"), syntax.Limits{})
	log := strings.NewReader(`conversation,sender,receiver,label
a,Client,Server,ask
b,Client,Server,ask
a,Server,Client,answer
b,Client,Server,ask`)
	summary, err := replay.Log(context.Background(), doc.Drawings[0].Machine, log, replay.Options{}, func(fault replay.Fault) error {
		fmt.Printf("line %d: %s expected %v\n", fault.Line, fault.Conversation, fault.Expected)
		return nil
	})
	fmt.Println(summary.Faulty, "of", summary.Conversations, err)
	// Output:
	// line 5: b expected [Server -> Client: answer]
	// 1 of 2 <nil>
}
