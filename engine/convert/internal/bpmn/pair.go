package bpmn

import "github.com/quadrille-editor/quadrille/engine/convert/internal/flow"

// A lane is the places that one token passes, in a net whose splits nest.
type lane struct {
	entry *place
	// blocks has what each split of the lane stands for.
	blocks map[*place]*block
	// join is where the lane arrives, if anywhere, and through how many of its gates.
	join  *place
	gates int
	ends  bool
}

// A block is parallel branches, and the place that follows them all, if any.
type block struct {
	branches []*lane
	next     *place
}

type pairing struct {
	*reader
	owner  map[*place]*lane
	tangle *place
}

// pair finds the join of each split. It succeeds if no place can hold two tokens, and
// no join can be left waiting.
func (r *reader) pair(start *place) (top *lane, tangle *place) {
	p := pairing{reader: r, owner: map[*place]*lane{}}
	if top = p.walk(start, nil, nil, 0); top.join != nil && p.tangle == nil {
		p.tangle = top.join
	}
	return top, p.tangle
}

// walk makes the lane that starts at a place, within a split or at the top. With
// first set, the place stands for that block.
func (p *pairing) walk(entry, within *place, first *block, depth int) *lane {
	p.Nest(entry.at, depth)
	l := &lane{entry: entry}
	pending := []*place{entry}
	if first != nil {
		l.blocks, pending[0] = map[*place]*block{entry: first}, first.next
	}
	for len(pending) > 0 && p.tangle == nil {
		at := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if at.kind == terminate && within != nil {
			p.tangle = within
		}
		if isEnd(at) {
			l.ends = true
			continue
		}
		if owner := p.owner[at]; owner != nil {
			if owner != l {
				p.fail(within, at)
			}
			continue
		}
		switch p.owner[at] = l; at.kind {
		case gate:
			p.arrive(l, at.next[0], 1, within)
		case split:
			if b := p.block(l, at, within, depth); b.next != nil {
				pending = append(pending, b.next)
			}
		default:
			pending = append(pending, at.next...)
		}
	}
	if l.ends && l.join != nil {
		p.fail(within, l.join)
	}
	return l
}

// isEnd reports whether a token can do nothing more from a place, so that lanes may share it.
func isEnd(at *place) bool {
	// An end event is two places, and a gateway before it two more.
	for range 4 {
		if at.kind != step || at.activity != nil || len(at.next) != 1 {
			break
		}
		at = at.next[0]
	}
	return at.kind == step && at.activity == nil && at.next == nil
}

func (p *pairing) fail(within, at *place) {
	if p.tangle = at; within != nil {
		p.tangle = within
	}
}

func (p *pairing) arrive(l *lane, at *place, gates int, within *place) {
	if l.join != nil {
		p.fail(within, at)
	}
	l.join, l.gates = at, gates
}

// block walks the branches of a split. Branches that meet before the others become one.
func (p *pairing) block(l *lane, at, within *place, depth int) *block {
	b := &block{}
	if l.blocks == nil {
		l.blocks = map[*place]*block{}
	}
	l.blocks[at] = b
	var branches []*lane
	for _, entry := range at.next {
		branches = append(branches, p.walk(entry, at, nil, depth+1))
	}
	waiting, arrived := map[*place][]*lane{}, map[*place]int{}
	for left := len(branches); len(branches) > 0 && p.tangle == nil; branches = branches[1:] {
		branch := branches[0]
		meeting := branch.join
		if meeting == nil {
			b.branches = append(b.branches, branch)
			continue
		}
		waiting[meeting] = append(waiting[meeting], branch)
		if arrived[meeting] += branch.gates; arrived[meeting] < len(meeting.gates) {
			continue
		}
		met := block{waiting[meeting], meeting.next[0]}
		if delete(waiting, meeting); len(met.branches) == left {
			*b = met
			return b
		}
		left -= len(met.branches) - 1
		depth++
		branches = append(branches, p.walk(&place{kind: split, at: at.at}, at, &met, depth))
	}
	if len(waiting) > 1 || len(waiting) == 1 && b.branches != nil {
		p.tangle = at
		return b
	}
	// The branches all end, or all go to a join that also waits for an outer split.
	for meeting, group := range waiting {
		b.branches = group
		p.arrive(l, meeting, arrived[meeting], within)
	}
	l.ends = l.ends || len(waiting) == 0
	return b
}

// lane returns the flow of a lane, which goes on to next when it ends or reaches its join.
func (s scope) lane(l *lane, next *flow.Node) *flow.Node {
	nodes := map[*place]*flow.Node{nil: next}
	var pending []*place
	nodeOf := func(at *place) *flow.Node {
		if nodes[at] == nil {
			nodes[at], pending = flow.Either(), append(pending, at)
		}
		return nodes[at]
	}
	entry := nodeOf(l.entry)
	for ; len(pending) > 0; pending = pending[1:] {
		at := pending[0]
		node := nodes[at]
		switch b := l.blocks[at]; {
		case b != nil:
			*node = flow.Node{Kind: flow.Par, At: at.at, Next: []*flow.Node{nodeOf(b.next)}}
			inner := s
			inner.depth++
			s.Nest(at.at, s.depth)
			for _, branch := range b.branches {
				node.Branches = append(node.Branches, inner.lane(branch, &flow.Node{Kind: flow.End}))
			}
		case at.kind == gate || at.next == nil:
			node.Next = []*flow.Node{next}
		case at.activity != nil:
			node.Next = []*flow.Node{s.activity(at.activity, nodeOf(at.next[0]))}
		default:
			for _, to := range at.next {
				node.Next = append(node.Next, nodeOf(to))
			}
		}
	}
	return entry
}
