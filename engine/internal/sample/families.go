package sample

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A familyState is written with the indexes i and j. Its owner mostly sends from it.
type familyState struct{ name, owner string }

type familyGenerator struct {
	*rand.Rand
	strings.Builder
	states, reached []familyState
	// twins often labels an edge by its target, so that some share their message.
	twins bool
	used  int
}

// Family returns the text of a small choreography with a parameter n that depends on
// the seed alone. Its members are alike, so size may be "any" as well as a number.
func Family(seed uint64, size any) string {
	g := &familyGenerator{Rand: rand.New(rand.NewPCG(seed, 2))}
	fmt.Fprintf(g, "parameter n = %v\nindex i in 1..n\nindex j in 1..n except i\ninitial s\nstate s\n", size)
	g.twins = g.IntN(2) == 0
	g.states = []familyState{
		{"s", "S"},
		{"t", g.pick("S", "T")},
		{"a[i]", "C[i]"},
		{"b[i]", g.pick("S", "T", "C[i]", "D[i]")},
		{"c[i,j]", g.pick("S", "C[i]", "C[j]", "Link[i,j]")},
		{"d[i,j]", g.pick("T", "C[i]", "C[j]")},
	}
	g.reached = g.states[:1:1]
	for range 2 + g.IntN(4) {
		from := g.reached[len(g.reached)-1]
		if g.IntN(3) == 0 {
			from = g.reached[g.IntN(len(g.reached))]
		}
		if g.IntN(6) > 0 {
			g.edge(from)
			continue
		}
		g.WriteString("par for i, j {\n")
		g.edge(from)
		g.edge(from)
		g.WriteString("}\n")
	}
	return g.String()
}

func (g *familyGenerator) pick(list ...string) string { return list[g.IntN(len(list))] }

// edge mostly goes from one state's owner to the next one's, so that many cases are owned.
func (g *familyGenerator) edge(from familyState) {
	to := g.states[g.IntN(len(g.states))]
	g.reached = append(g.reached, to)
	label := fmt.Sprintf("m%d", g.used)
	if g.used++; g.twins && g.IntN(4) > 0 {
		label = "to " + to.name[:1]
	}
	if g.IntN(5) == 0 {
		swap := strings.NewReplacer("[i", "[j", "[j", "[i", ",j", ",i")
		to = familyState{swap.Replace(to.name), swap.Replace(to.owner)}
	}
	sources, sender, receiver := from.name, from.owner, to.owner
	if g.IntN(8) == 0 {
		sources += " & " + g.reached[g.IntN(len(g.reached))].name
	}
	if g.IntN(12) == 0 {
		sender = g.pick("S", "T", "C[i]", "C[j]")
	}
	for receiver == sender {
		receiver = g.pick("S", "T", "C[i]", "C[i]", "C[j]")
	}
	fmt.Fprintf(g, "%s -> %s: %s -> %s: %s\n", sources, to.name, sender, receiver, label)
}
