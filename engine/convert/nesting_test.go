package convert_test

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/convert"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/traces"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// A term is a message, whose kind is its one letter, or a block.
type term struct {
	kind  string
	parts []term
}

func randomTerm(random *rand.Rand, depth int) term {
	if depth == 0 || random.IntN(5) == 0 {
		return term{kind: string(rune('a' + random.IntN(3)))}
	}
	t := term{kind: []string{"seq", "seq", "alt", "par", "par", "opt", "loop"}[random.IntN(7)]}
	for t.parts == nil || len(t.parts) < 2 && t.kind != "opt" && t.kind != "loop" {
		t.parts = append(t.parts, randomTerm(random, depth-1))
	}
	return t
}

// A language has the words of up to longestTrace letters that can start a run, and
// says which of them are whole runs.
type language map[string]bool

func (l language) add(word string, whole bool) {
	if len(word) <= longestTrace {
		l[word] = l[word] || whole
	}
}

func (l language) then(other language) language {
	both := language{}
	for u, whole := range l {
		if both.add(u, false); whole {
			for v, whole := range other {
				both.add(u+v, whole)
			}
		}
	}
	return both
}

func (l language) shuffle(done, u, v string, whole bool) {
	if u == "" || v == "" {
		l.add(done+u+v, whole)
	} else if len(done+u+v) <= longestTrace {
		l.shuffle(done+u[:1], u[1:], v, whole)
		l.shuffle(done+v[:1], u, v[1:], whole)
	}
}

func (t term) language() language {
	if t.parts == nil {
		return language{"": false, t.kind: true}
	}
	first, last := t.parts[0].language(), t.parts[len(t.parts)-1].language()
	switch t.kind {
	case "seq":
		return first.then(last)
	case "par":
		both := language{}
		for u, uWhole := range first {
			for v, vWhole := range last {
				both.shuffle("", u, v, uWhole && vWhole)
			}
		}
		return both
	case "alt":
		for word, whole := range last {
			first.add(word, whole)
		}
		return first
	}
	first[""] = true
	for i := 0; t.kind == "loop" && i < longestTrace; i++ {
		first = first.then(first)
	}
	return first
}

func (t term) mermaid() string {
	var parts []string
	for _, part := range t.parts {
		parts = append(parts, part.mermaid())
	}
	switch t.kind {
	case "seq":
		return strings.Join(parts, "")
	case "alt":
		return "alt|" + strings.Join(parts, "else|") + "end|"
	case "par", "opt", "loop":
		return t.kind + "|" + strings.Join(parts, "and|") + "end|"
	}
	return "A->>B: " + t.kind + "|"
}

// bpmn returns elements that lead from the node id+"i" to the node id+"o".
func (t term) bpmn(id string) string {
	in, out, gateway := id+"i", id+"o", xor
	var inside string
	for i, part := range t.parts {
		inside += part.bpmn(fmt.Sprint(id, i))
	}
	first, second := id+"0i, "+id+"0o", id+"1i, "+id+"1o"
	paths := in + " " + first + " " + out
	switch t.kind {
	case "seq":
		paths = in + " " + first + " " + second + " " + out
	case "par":
		gateway = and
		fallthrough
	case "alt":
		paths += ", " + in + " " + second + " " + out
	case "opt":
		paths += ", " + in + " " + out
	case "loop":
		inside, paths = `<subChoreography id="`+id+`" loopType="Standard">`+inside+"</subChoreography>", in+" "+id+" "+out
	default:
		inside, paths = task(id, `name="`+t.kind+`"`), in+" "+id+" "+out
	}
	return elements(gateway, in+" "+out) + inside + flows(paths)
}

// TestNestedBlocks holds random blocks against the languages that they stand for.
func TestNestedBlocks(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	// Two branches that merge with no join keep the rest from being read as forks.
	tangle := elements(and, "f") + elements(xor, "g h k l") + flows("f ti, f g, f g h k l")
	for i := range 40 {
		root := randomTerm(random, 3+i%2)
		want := root.language()
		want[""] = false
		for name, source := range map[string]string{
			"mermaid": sd + root.mermaid(), "bpmn": definitions(root.bpmn("t")), "played bpmn": definitions(root.bpmn("t") + tangle),
		} {
			doc := convert.Read("", []byte(lines(source)), convert.Options{}).Document
			if len(doc.Errors) > 0 || strings.Contains(listed(doc.Warnings), "interleaved") != (name == "played bpmn") {
				t.Fatalf("%s of %v: %+v, %+v", name, root, doc.Errors, doc.Warnings)
			}
			if got := languageOf(t, doc); !maps.Equal(got, want) {
				t.Fatalf("%s of %v:\ngot  %v\nwant %v\n%s", name, root, got, want, doc.Text)
			}
			if name == "mermaid" && i%2 == 0 {
				expectSoundDrawing(t, doc)
			}
		}
	}
}

func languageOf(t *testing.T, doc *syntax.Document) language {
	found := language{}
	for _, complete := range []bool{false, true} {
		for _, trace := range tracesOf(t, doc, traces.Options{Complete: complete, MaxLength: longestTrace}) {
			found[strings.ReplaceAll(trace, " ", "")] = complete
		}
	}
	return found
}

// expectSoundDrawing fails on a collision, a stranded token, or a part that cannot be reached.
func expectSoundDrawing(t *testing.T, doc *syntax.Document) {
	report := engine.Check(t.Context(), "", doc, verify.Options{Memory: 1 << 20}, nil)
	if i := slices.IndexFunc(report.Warnings, func(p engine.Problem) bool { return len(p.States)+len(p.Edges) > 0 }); i >= 0 {
		t.Fatalf("%s in\n%s", report.Warnings[i].Message, doc.Text)
	}
}
