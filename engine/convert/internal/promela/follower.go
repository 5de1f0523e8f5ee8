package promela

import (
	"fmt"
	"slices"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/internal/automaton"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/projection"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

// A follower keeps track of a machine in variables. It is deterministic: of the
// rules for one letter, at most one guard holds.
type follower struct {
	variables, inlines []string
	rules              map[int32][]rule
}

type rule struct {
	guard  string
	effect []string
}

func anyGuard(rules []rule) string {
	if len(rules) == 1 {
		return rules[0].guard
	}
	guards := make([]string, len(rules))
	for i, r := range rules {
		guards[i] = r.guard
	}
	return "(" + strings.Join(guards, " || ") + ")"
}

// apply gives the effect of the rule whose guard holds.
func apply(rules []rule) []string {
	if len(rules) == 1 {
		return rules[0].effect
	}
	lines := []string{"if"}
	for _, r := range rules {
		lines = append(lines, ":: "+r.guard+" -> "+strings.Join(r.effect, " "))
	}
	return append(lines, ":: else", "fi;")
}

// follow uses tokens for a drawing with forks if that is exact, and else the minimal
// automaton of the peer's views.
func (w *writer) follow(name string, drawn *machine.Machine, peer int32) follower {
	letters := projection.LettersOf(w.Alphabet, drawn)
	if shape := firing.ShapeOf(w.Meter, firing.ArrowsOf(drawn)); shape.Forks && shape.Safe && w.deterministic(drawn) {
		return w.tokens(name, drawn, letters)
	}
	return states(name, w.Minimal(peer))
}

// deterministic reports whether a letter never enables two edges of a drawing at once.
func (w *writer) deterministic(drawn *machine.Machine) bool {
	if len(drawn.Letters) == len(drawn.Edges) {
		return true
	}
	meter := w.Meter.Child()
	defer meter.Release()
	graph := firing.NewGraph(meter, drawn)
	seenIn := make([]int, len(drawn.Letters))
	for configuration := range graph.Size() {
		for _, move := range graph.Moves(int32(configuration)) {
			letter := drawn.Edges[move.Letter].Letter
			if seenIn[letter] == configuration+1 {
				return false
			}
			seenIn[letter] = configuration + 1
		}
	}
	return true
}

func states(name string, a *automaton.Automaton) follower {
	at := name + "_at"
	f := follower{variables: []string{typeFor(a.Size()) + " " + at + ";"}, rules: map[int32][]rule{}}
	for state := range a.Size() {
		for _, move := range a.Moves(int32(state)) {
			f.rules[move.Letter] = append(f.rules[move.Letter],
				rule{fmt.Sprintf("%s == %d", at, state), []string{fmt.Sprintf("%s = %d;", at, move.To)}})
		}
	}
	return f
}

// tokens follows a drawing in which no state ever has two tokens. A state has a bit
// for its fresh token, and each edge of a fork a bit that says an open token holds it.
func (w *writer) tokens(name string, m *machine.Machine, letters []int32) follower {
	f := follower{rules: map[int32][]rule{}}
	fresh := func(state int) string { return identifier(name+"_s", state, m.States[state]) }
	held := func(state, edge int) string { return fmt.Sprintf("%s_s%d_holds_e%d", name, state, edge) }
	fork := func(state, alternative int) string { return fmt.Sprintf("%s_s%d_opens_a%d", name, state, alternative) }

	for state, alternatives := range m.Alternatives {
		if state == m.Initial {
			f.variables = append(f.variables, "bit "+fresh(state)+" = 1;")
		} else {
			f.variables = append(f.variables, "bit "+fresh(state)+";")
		}
		for number, alternative := range alternatives {
			if len(alternative) == 1 {
				continue
			}
			f.inlines = append(f.inlines, "inline "+fork(state, number)+"() {", "\t"+fresh(state)+" = 0;")
			for _, edge := range alternative {
				f.variables = append(f.variables, "bit "+held(state, edge)+";")
				f.inlines = append(f.inlines, "\t"+held(state, edge)+" = 1;")
			}
			f.inlines = append(f.inlines, "}")
		}
	}

	for e, edge := range m.Edges {
		var guards, effect, siblings []string
		for i, source := range edge.Sources {
			number := m.Openings[e][0][i]
			alternative := m.Alternatives[source][number]
			if len(alternative) == 1 {
				guards, effect = append(guards, fresh(source)), append(effect, fresh(source)+" = 0;")
				continue
			}
			w.Meter.Spend(len(alternative))
			guards = append(guards, "("+fresh(source)+" || "+held(source, e)+")")
			effect = append(effect, "if :: "+fresh(source)+" -> "+fork(source, number)+"() :: else fi;", held(source, e)+" = 0;")
			for _, other := range alternative {
				if other != e && m.Edges[other].Target == edge.Target {
					w.Meter.Hold(2 * len(held(source, other)))
					siblings = append(siblings, held(source, other))
				}
			}
		}
		// Branches that share a target arrive there with the last of them.
		arrival := fresh(edge.Target) + " = 1;"
		if len(siblings) > 0 {
			arrival = "if :: " + strings.Join(siblings, " || ") + " :: else -> " + arrival + " fi;"
		}
		f.rules[letters[e]] = append(f.rules[letters[e]], rule{strings.Join(guards, " && "), slices.Concat(effect, []string{arrival})})
	}
	return f
}
