package syntax

// place checks that a statement may stand where it does, and keeps track of
// blocks. It reports whether the statement belongs in the tree.
func (p *parser) place(s *statement) bool {
	index := len(p.doc.tree.statements)
	switch s.kind {
	case closeLine:
		if len(p.open) == 0 {
			return p.misplaced(s, `this "}" closes no block`)
		}
		p.doc.tree.statements[p.open[len(p.open)-1]].closer = int32(index)
		p.open = p.open[:len(p.open)-1]
	case peerLine:
		p.abandonBlocks()
		if !p.settle(System) {
			p.misplaced(s, `a choreography has no peer blocks: a file of them starts with "system", and has no edges outside them`)
		}
		p.open = append(p.open, index)
	case parLine:
		if p.inside(parLine) {
			p.misplaced(s, `"par" does not nest: close the block above first`)
		}
		p.open = append(p.open, index)
	case choreographyLine, systemLine, peersLine, semanticsLine, parameterLine, indexLine, slideLine, slideStepLine:
		return p.placeHeader(s)
	default:
		return p.placeInDrawing(s)
	}
	return true
}

func (p *parser) placeHeader(s *statement) bool {
	switch {
	case len(p.open) > 0:
		return p.misplaced(s, "this line is about the whole file, so it belongs outside any block")
	case s.kind == choreographyLine && !p.settle(Choreography):
		return p.misplaced(s, "the lines above make this file a system, so it cannot be a choreography")
	case s.kind == systemLine && !p.settle(System):
		return p.misplaced(s, "the lines above make this file a choreography, so it cannot be a system")
	}
	return true
}

func (p *parser) placeInDrawing(s *statement) bool {
	inPeer := p.inside(peerLine)
	switch {
	case inPeer && s.kind == messageLine:
		return p.misplaced(s, `in a peer block a message is "Receiver ! label" or "Sender ? label"`)
	case inPeer:
		return true
	case p.doc.Kind == System:
		return p.misplaced(s, `in a system this line belongs inside a "peer NAME {" block`)
	case s.kind == sendLine || s.kind == receiveLine:
		return p.misplaced(s, `"!" and "?" belong in a peer block: in a choreography a message is "Sender -> Receiver: label"`)
	}
	return p.settle(Choreography)
}

func (p *parser) misplaced(s *statement, message string) bool {
	p.errorf("misplaced", s.whole(), "%s", message)
	return false
}

// settle fixes the kind of the file if it is still open, and reports whether it is this one.
func (p *parser) settle(kind Kind) bool {
	if p.doc.Kind == "" {
		p.doc.Kind = kind
	}
	return p.doc.Kind == kind
}

// inside reports whether a block of the kind is open. A peer block can only be
// the outermost, and a par block is then the innermost.
func (p *parser) inside(kind statementKind) bool {
	statements := p.doc.tree.statements
	return len(p.open) > 0 && (statements[p.open[0]].kind == kind || statements[p.open[len(p.open)-1]].kind == kind)
}

func (p *parser) abandonBlocks() {
	for _, index := range p.open {
		p.errorf("unclosed-block", p.doc.tree.statements[index].whole(), `this block is never closed: expected "}" on a line of its own`)
	}
	p.open = p.open[:0]
}
