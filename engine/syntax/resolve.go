package syntax

import (
	"strings"

	"github.com/quadrille-editor/quadrille/engine/network"
)

// A roster is the peers that a file names in advance.
type roster struct {
	names []string
	at    map[string]Range
}

func (r *roster) has(name string) bool {
	_, ok := r.at[name]
	return ok
}

func (r *roster) add(name string, at Range) {
	if r.at == nil {
		r.at = map[string]Range{}
	}
	r.names = append(r.names, name)
	r.at[name] = at
}

// resolve turns the tree into the document's settings and drawings.
func (p *parser) resolve() {
	p.settle(Choreography)
	declared := p.readHeaders()
	if p.doc.Kind == System {
		p.resolveSystem(declared)
		return
	}
	own := p.tree.statements
	for i := range own {
		if own[i].kind == peerLine { // already reported
			own = own[:i]
			break
		}
	}
	p.doc.Drawings = []Drawing{p.draw("", own, declared)}
}

func (p *parser) readHeaders() *roster {
	t := p.tree
	var declared roster
	var header, semantics *statement
	for i := range t.statements {
		s := &t.statements[i]
		words := t.wordsOf(s)
		switch s.kind {
		case choreographyLine, systemLine:
			if p.once(&header, s, string(p.doc.Kind)) && len(words) > 0 {
				p.doc.Title = words[0].text
			}
		case semanticsLine:
			if p.once(&semantics, s, "semantics") {
				p.readSemantics(words[0], s.line)
			}
		case peersLine:
			for _, peer := range words {
				if declared.has(peer.text) {
					p.errorf("duplicate", peer.on(s.line), "peer %s is listed twice", shown(peer.text))
				} else {
					declared.add(peer.text, peer.on(s.line))
				}
			}
		}
	}
	return &declared
}

// once records the first statement of a kind, and reports any further one.
func (p *parser) once(first **statement, s *statement, keyword string) bool {
	if *first != nil {
		p.errorf("duplicate", s.whole(), "%q is already given on line %d", keyword, (*first).line)
		return false
	}
	*first = s
	return true
}

func (p *parser) readSemantics(name word, line int32) {
	semantics, err := network.ParseSemantics(strings.ToLower(name.text))
	if err == nil {
		p.doc.Semantics = semantics
		return
	}
	var names []string
	for _, known := range network.All() {
		names = append(names, string(known))
	}
	p.errorf("unknown-semantics", name.on(line), "unknown semantics %s: expected rendezvous, p2p, queue or mailbox%s",
		shown(name.text), p.suggester.didYouMean(name.text, names))
}

func (p *parser) resolveSystem(declared *roster) {
	t := p.tree
	var drawn roster
	var blocks [][]statement
	for i := range t.statements {
		s := &t.statements[i]
		if s.kind != peerLine {
			continue
		}
		name := t.wordsOf(s)[0]
		if drawn.has(name.text) {
			p.errorf("duplicate", name.on(s.line), "peer %s already has a block on line %d", shown(name.text), drawn.at[name.text].Start.Line)
			continue
		}
		p.requirePeer(name, s.line, declared, `the "peers" line does not list it`)
		drawn.add(name.text, name.on(s.line))
		end := i + 1
		for end < len(t.statements) && t.statements[end].kind != peerLine {
			end++
		}
		blocks = append(blocks, t.statements[i+1:end])
	}
	for _, name := range declared.names {
		if !drawn.has(name) {
			p.warnf("undrawn-peer", declared.at[name], "peer %s has no block, so it sends and receives nothing", shown(name))
			drawn.add(name, declared.at[name])
			blocks = append(blocks, nil)
		}
	}
	for i, name := range drawn.names {
		p.doc.Drawings = append(p.doc.Drawings, p.draw(name, blocks[i], &drawn))
	}
}

// requirePeer reports a peer that is not on a roster, unless that is empty.
func (p *parser) requirePeer(peer word, line int32, known *roster, cause string) {
	if len(known.names) == 0 || known.has(peer.text) {
		return
	}
	hint := p.suggester.didYouMean(peer.text, known.names)
	if base, subscripts := splitSubscripts(peer.text); subscripts != nil && strings.Contains(hint, `"`+base+"[") {
		hint = "; its subscript is outside the family's range"
	}
	p.errorf("unknown-peer", peer.on(line), "unknown peer %s: %s%s", shown(peer.text), cause, hint)
}
