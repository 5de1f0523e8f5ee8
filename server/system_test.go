package server_test

import (
	"encoding/json"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/verify"
	"github.com/quadrille-editor/quadrille/server"
	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

func TestASystemIsCheckedAndItsRunPlays(t *testing.T) {
	const wrongOrder = "peer A {\n0 -> 1: B ! x\n1 -> 2: B ! y\n}\npeer B {\n0 -> 1: A ? y\n1 -> 2: A ? x\n}\n"
	s := start(t, server.Config{})
	reply := s.do("POST", "/api/v1/check", wrongOrder)
	reply.expect(t, "the check", 200, `"kind":"system"`)
	var report engine.Report
	if err := json.Unmarshal([]byte(reply.body), &report); err != nil {
		t.Fatal(err)
	}
	fifo, bag := report.Semantics[network.P2P], report.Semantics[network.Mailbox]
	if fifo.Synchronisable.Answer != verify.No || fifo.StuckFree.Answer != verify.No || bag.StuckFree.Answer != verify.Yes {
		t.Fatal(reply.body)
	}

	c := s.connect()
	c.send("draft", object{"version": 1, "text": wrongOrder})
	next[analysis.Outline](c, "outline")
	frames, failure := c.play(object{"id": 1, "version": 1, "semantics": "p2p", "events": fifo.StuckFree.Run})
	if failure != "" || len(frames[len(frames)-1].Unreceivable) == 0 {
		t.Errorf("got %+v, %q", frames, failure)
	}
}

func TestCounterpartsKeepTheTitleAndTheSemantics(t *testing.T) {
	c := start(t, server.Config{}).connect()
	text := "choreography \"Two\\nlines\"\nsemantics queue\na -> b: A -> B: hello\n"
	for i, kind := range []string{"system", "choreography"} {
		c.send("draft", object{"version": i + 1, "text": text})
		next[analysis.Outline](c, "outline")
		c.send("counterpart", object{"version": i + 1})
		reply := next[struct{ Text, Error string }](c, "counterpart")
		if text = reply.Text; !strings.HasPrefix(text, kind+" \"Two\\nlines\"\nsemantics queue\n") || !strings.Contains(text, "hello") {
			t.Fatalf("got %+v", reply)
		}
	}
}
