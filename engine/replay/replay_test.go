package replay

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

const header = "conversation,sender,receiver,label\n"

const order = `new -> placed: C -> S: order
placed -> refused: S -> C: sold out
par {
  placed -> charging: S -> B: charge
  placed -> packing: S -> W: pack
}
charging & packing -> done: S -> C: "l'été"
`

func replayed(t testing.TB, m *machine.Machine, log string, options Options) (faults []Fault, summary Summary, err error) {
	summary, err = Log(t.Context(), m, strings.NewReader(log), options, func(fault Fault) error {
		faults = append(faults, fault)
		return nil
	})
	return faults, summary, err
}

func TestLog(t *testing.T) {
	for _, c := range []struct {
		name, rows string
		options    Options
		want       string
	}{
		{"a fork in either order", "1,C,S,order 2,C,S,order 1,S,B,charge 2,S,W,pack 2,S,B,charge 1,S,W,pack 1,S,C,l'été", Options{}, "{7 0 2 1 1 0}"},
		{"a join too early", "1,C,S,order 1,S,W,pack 1,S,C,l'été 1,X,Y,z", Options{}, "1:4 after 2 [S -> B: charge]; {4 0 1 0 0 1}"},
		{"both sides of a choice", "1,C,S,order 1,S,W,pack 1,S,C,sold_out", Options{}, "1:4 after 2 [S -> B: charge]; {3 0 1 0 0 1}"},
		{"after the end", "1,C,S,order 1,S,C,sold_out 1,C,S,order", Options{}, "1:4 after 2 []; {3 0 1 0 0 1}"},
		{"an id used again", "1,C,S,order 1,S,C,sold_out 1,C,S,order", Options{ReuseIDs: true}, "{3 0 2 1 1 0}"},
		{"unfinished", "b,C,S,order a,C,S,order a,S,W,pack", Options{Complete: true},
			"b:2 after 1 [S -> C: sold out S -> B: charge S -> W: pack]; a:4 after 2 [S -> B: charge]; {3 0 2 0 2 0}"},
		{"one conversation", "1,C,S,order 2,S,C,sold_out", Options{Single: true}, "{2 0 1 1 0 0}"},
		{"typography", "é,C,S,order e\u0301\u00a0,S,B,charge é,Ｓ,W,\"_pack\" é,S,C,l’e\u0301te\u0301", Options{}, "{4 0 1 1 0 0}"},
		{"another case", "1,c,S,Order.", Options{}, `1:2 after 0 [C -> S: order]The choreography spells it "C -> S: order".; {1 0 1 0 0 1}`},
		{"another peer", "1,C,Z,order", Options{}, `1:2 after 0 [C -> S: order]The choreography has no peer "Z".; {1 0 1 0 0 1}`},
		{"no id", "1,C,S,order ,C,S,order", Options{}, "3:1: the conversation is empty"},
		{"no label", "1,S,W,pack 1,C,S,", Options{}, "1:2 after 0 [C -> S: order]; 3:1: the label is empty"},
		{"no message", "", Options{}, "1:1: the log has no message"},
	} {
		faults, summary, err := replayed(t, sample.Machine(t, order), header+strings.NewReplacer(" ", "\n", "_", " ").Replace(c.rows), c.options)
		got := ""
		for _, f := range faults {
			got += fmt.Sprintf("%s:%d after %d %v%s; ", f.Conversation, f.Line, f.Allowed, f.Expected, f.Remark)
		}
		if err != nil {
			got += err.Error()
		} else {
			got += fmt.Sprint(summary)
		}
		if got != c.want {
			t.Errorf("%s:\n got %s\nwant %s", c.name, got, c.want)
		}
	}
}

func TestLabelsThatDifferInSpacesAloneStayApart(t *testing.T) {
	m := sample.Machine(t, "0 -> 1: A -> B: \"é b\"\n1 -> 2: A -> B: \"é  b\"\n")
	faults, _, err := replayed(t, m, header+"1,A,B,e\u0301 b\n1,A,B,é  b\n2,A,B,é  b\n3,A,B,é   b\n", Options{})
	if err != nil || len(faults) != 2 || faults[0].Conversation != "2" || faults[1].Conversation != "3" {
		t.Errorf("got %v, %v", faults, err)
	}
}

// The reference is the minimal automaton that the checker uses.
func TestAgreesWithTheTracesOfRandomChoreographies(t *testing.T) {
	defer func(kept int) { stepsKept = kept }(stepsKept)
	random, faulty := rand.New(rand.NewPCG(1, 2)), 0
	for source, m := range sample.Many(t, 300) {
		stepsKept = []int{1, 1000}[random.IntN(2)]
		log, wantFaults, want := randomLog(random, m)
		faults, summary, err := replayed(t, m, log, Options{})
		if err != nil || summary != want || !reflect.DeepEqual(faults, wantFaults) {
			t.Errorf("%s\n%s\ngot %v %v %v\nwant %v %v", source, log, faults, summary, err, wantFaults, want)
		}
		faulty += want.Faulty
	}
	if faulty == 0 {
		t.Error("no log had a fault")
	}
}

func randomLog(random *rand.Rand, m *machine.Machine) (log string, faults []Fault, summary Summary) {
	traces := model.New(budget.New(0), firing.ArrowsOf(m)).Minimal(model.Everyone)
	states, allowed := map[int]int32{}, map[int]int{}
	log = header
	for summary.Messages < 40 {
		id, letter := random.IntN(6), int32(random.IntN(len(m.Letters)))
		state := states[id]
		var moves []automaton.Move
		if state != automaton.None {
			moves = traces.Moves(state)
		}
		if careful := random.IntN(12) > 0; careful && len(moves) == 0 {
			continue
		} else if careful {
			letter = moves[random.IntN(len(moves))].Letter
		}
		message := m.Letters[letter]
		log += fmt.Sprintf("%d,%s,%s,%s\n", id, message.Sender, message.Receiver, message.Label)
		if summary.Messages++; state == automaton.None {
			continue
		}
		if states[id] = traces.Next(state, letter); states[id] == automaton.None {
			fault := Fault{fmt.Sprint(id), summary.Messages + 1, allowed[id], &message, []machine.Message{}, ""}
			for _, move := range moves {
				fault.Expected = append(fault.Expected, m.Letters[move.Letter])
			}
			faults = append(faults, fault)
		}
		allowed[id]++
	}
	summary.Conversations, summary.Faulty = len(states), len(faults)
	for _, state := range states {
		if state != automaton.None && traces.MayStop(state) {
			summary.Complete++
		} else if state != automaton.None {
			summary.Unfinished++
		}
	}
	return log, faults, summary
}

func TestMemoryIsHeldOnlyForWhatMustBeRemembered(t *testing.T) {
	m, options := sample.Machine(t, sample.Workload("scatter", 16)), Options{Memory: 6 << 20, ReuseIDs: true}
	ignore := func(Fault) error { return nil }
	if summary, err := Log(t.Context(), m, newTraffic(m, csvLine, 8, 100_000), options, ignore); err != nil || summary.Faulty > 0 {
		t.Errorf("a wide fork gave %v, %v", summary, err)
	}
	m = sample.Machine(t, "0 -> 1: A -> B: x")
	if _, err := Log(t.Context(), m, newTraffic(m, csvLine, 8, 100_000), options, ignore); err != nil {
		t.Errorf("conversations that may be forgotten gave %v", err)
	}
	options.ReuseIDs = false
	_, err := Log(t.Context(), m, newTraffic(m, csvLine, 8, 100_000), options, ignore)
	if problem, ok := errors.AsType[*Problem](err); !ok || problem.Code != CodeMemory {
		t.Errorf("conversations that must be remembered gave %v", err)
	}
}

func TestAFaultIsReportedBeforeTheLogEnds(t *testing.T) {
	log, writer := io.Pipe()
	defer log.Close()
	go io.WriteString(writer, header+"1,S,W,pack\r") //nolint:errcheck // the fault shows that it was written
	enough := errors.New("enough")
	if _, err := Log(t.Context(), sample.Machine(t, order), log, Options{}, func(Fault) error { return enough }); !errors.Is(err, enough) {
		t.Error(err)
	}
}

func TestADoneContextStopsIt(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Log(ctx, sample.Machine(t, order), strings.NewReader(header+"1,C,S,order"), Options{}, nil); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
}

func FuzzLog(f *testing.F) {
	f.Add(header + "1,C,S,order\n1,S,B,charge\n2,S,C,\"sold out\"\n")
	f.Add("sep=;\r\nID;From;To;Message;Event\r\n1;C;S;order;receive\r\n1;S;C;l'\xe9t\xe9;send")
	f.Add(`{"conversation":1,"sender":"C","receiver":"S","label":"order","at":{"x":[1]}}` + "\n" + `{"Conversation":"1","sender":"S"}`)
	f.Add("\xff\xfe{\x00}\x00\n\x00")
	m := sample.Machine(f, order)
	f.Fuzz(func(t *testing.T, log string) {
		faults, s, err := replayed(t, m, log, Options{LongestLine: 500, ReuseIDs: len(log)%2 == 0})
		if problem, ok := errors.AsType[*Problem](err); err != nil && (!ok || problem.Line < 1 || problem.Column < 1) {
			t.Fatalf("an error with no place: %v", err)
		}
		if err == nil && (s.Faulty != len(faults) || s.Complete+s.Unfinished+s.Faulty != s.Conversations) {
			t.Fatalf("%d faults and the summary %+v", len(faults), s)
		}
		for _, fault := range faults {
			if slices.Contains(fault.Expected, *fault.Message) {
				t.Fatalf("%v is refused and expected", fault.Message)
			}
		}
	})
}
