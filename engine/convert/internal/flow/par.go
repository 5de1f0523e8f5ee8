package flow

import (
	"slices"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// A forkKey names one copy of a par in a lane.
type forkKey struct {
	par  *Node
	copy int
}

// A par has up to three copies. Two are joined: a loop that goes from a par's join
// straight back to its fork alternates between them, since a quick branch would
// otherwise land on a token that is still open. One is for when nothing follows.
const (
	joinedCopy = iota
	otherJoinedCopy
	lastCopy
)

// par returns the forks that start a par.
func (l *lane) par(node *Node, after forkKey) (forks []alternative) {
	next := l.frontOf(node.Next[0], node.At)
	mayBeLast := l.last && next.mayEnd
	if len(next.heads) > 0 || !mayBeLast {
		key := forkKey{node, joinedCopy}
		if after == key {
			key.copy = otherJoinedCopy
		}
		forks = l.fork(key, next)
	}
	if mayBeLast {
		forks = slices.Concat(forks, l.fork(forkKey{node, lastCopy}, next))
	}
	l.file.Spend(node.At, len(forks))
	return forks
}

// fork builds one copy of a par. A fork must fire all its edges, so there is one for
// each set of branches that take part, and each way in which those can start.
func (l *lane) fork(key forkKey, next *front) []alternative {
	if forks, known := l.forks[key]; known {
		return forks
	}
	at, last := key.par.At, key.copy == lastCopy
	teams := l.teams(key.par)
	lanes := map[*Node]*lane{}
	var forks []alternative
	for _, team := range teams {
		starts, ends := make([][]alternative, len(team)), make([][][]int, len(team))
		for i, entry := range team {
			branch := lanes[entry]
			// A join must know which branches to wait for. The first of each team
			// tells it, by running in a lane of its own.
			if own := i == 0 && !last; own || branch == nil {
				if branch = l.branch(entry, at, last); !own {
					lanes[entry] = branch
				}
			}
			starts[i], ends[i] = branch.starts, branch.ends
		}
		forks = append(forks, product(l.file, at, starts)...)
		if !last {
			l.join(key, product(l.file, at, ends), next)
		}
	}
	l.forks[key] = forks
	return forks
}

func (l *lane) join(key forkKey, ends [][]int, next *front) {
	if next.mayEnd && !l.last {
		l.ends = append(l.ends, ends...)
	}
	l.pending = append(l.pending, func() {
		for _, sources := range ends {
			l.connect(sources, l.alternatives(next, key))
		}
	})
}

// teams lists the sets of branches that can be the ones to send something. Branches
// that must send come first in each.
func (l *lane) teams(par *Node) [][]*Node {
	var required []*Node
	var optional [][][]*Node
	for _, branch := range par.Branches {
		switch f := l.frontOf(branch, par.At); {
		case len(f.heads) > 0 && f.mayEnd:
			optional = append(optional, [][]*Node{{branch}, nil})
		case len(f.heads) > 0:
			required = append(required, branch)
		}
	}
	teams := product(l.file, par.At, append([][][]*Node{{required}}, optional...))
	return slices.DeleteFunc(teams, func(team []*Node) bool { return len(team) == 0 })
}

// product returns every way to take one list from each factor, strung together.
func product[T any](file *foreign.File, at foreign.Span, factors [][][]T) [][]T {
	all := [][]T{nil}
	for _, factor := range factors {
		longer := make([][]T, 0, len(all))
		for _, start := range all {
			for i, more := range factor {
				// The last way may use the room after the start, which no other needs now.
				prefix := start
				if i < len(factor)-1 {
					prefix = slices.Clone(start)
					file.Spend(at, len(start))
				}
				file.Spend(at, 1+len(more))
				longer = append(longer, append(prefix, more...))
			}
		}
		all = longer
	}
	return all
}
