package dot

import (
	"html"
	"maps"
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
)

// attributes holds those of a node or an edge that can bear on its meaning.
type attributes map[string]string

var meaningful = map[string]bool{"label": true, "xlabel": true, "shape": true, "style": true, "class": true, "dir": true}

type node struct {
	id string
	at foreign.Span
	attributes
}

type edge struct {
	from, to *node
	at       foreign.Span
	attributes
}

type digraph struct {
	diagram foreign.Diagram
	nodes   []*node
	byID    map[string]*node
	edges   []edge
}

// defaults are what "node [...]" and "edge [...]" have set in a graph or a subgraph.
type defaults struct{ node, edge attributes }

type parser struct {
	foreign.Scanner
	*digraph
}

func parse(f *foreign.File) (graphs []*digraph) {
	p := parser{Scanner: f.Scan(language)}
	for len(graphs) == 0 || p.Token != "" {
		start := p.At
		p.digraph = &digraph{byID: map[string]*node{}}
		p.Accept("strict")
		if p.Expect("digraph"); !p.Is("{") {
			p.diagram.Name = foreign.Tidy(p.id("the graph's name"))
		}
		p.diagram.At = p.Since(start)
		p.body(defaults{attributes{}, attributes{}}, 0)
		p.Accept(";")
		graphs = append(graphs, p.digraph)
	}
	return graphs
}

// body reads the statements between braces, and returns the nodes that they name.
func (p *parser) body(outer defaults, depth int) (named []*node) {
	p.Nest(p.At, depth)
	set := defaults{maps.Clone(outer.node), maps.Clone(outer.edge)}
	for p.Expect("{"); !p.Accept("}"); {
		switch {
		case p.Accept(";"), p.Accept(","):
		case p.Accept("node"):
			p.attributes(set.node)
		case p.Accept("edge"):
			p.attributes(set.edge)
		case p.Accept("graph"):
			p.attributes(attributes{})
		case p.Peek() == "=":
			p.attribute(attributes{})
		default:
			named = append(named, p.statement(set, depth)...)
		}
	}
	return named
}

// statement reads a node or a chain of edges.
func (p *parser) statement(set defaults, depth int) (named []*node) {
	start := p.At
	ends := [][]*node{p.end(set, depth)}
	for p.Accept("->") {
		ends = append(ends, p.end(set, depth))
	}
	own := attributes{}
	if len(ends) > 1 {
		own = maps.Clone(set.edge)
	}
	p.attributes(own)
	at := p.Since(start)
	for i, end := range ends {
		named = append(named, end...)
		for _, to := range end {
			if p.Spend(at, 1); len(ends) == 1 {
				maps.Copy(to.attributes, own)
			} else if i > 0 {
				p.Spend(at, 8*len(ends[i-1]))
				for _, from := range ends[i-1] {
					p.edges = append(p.edges, edge{from, to, at, own})
				}
			}
		}
	}
	return named
}

// end reads a node with its port, or a subgraph.
func (p *parser) end(set defaults, depth int) []*node {
	if p.Accept("subgraph") && !p.Is("{") {
		p.id("the subgraph's name")
	}
	if p.Is("{") {
		return p.body(set, depth+1)
	}
	at, id := p.At, p.id(`a node or "}"`)
	for p.Accept(":") {
		p.id("a port")
	}
	if p.byID[id] == nil {
		p.byID[id] = &node{id, at, maps.Clone(set.node)}
		p.nodes = append(p.nodes, p.byID[id])
	}
	return []*node{p.byID[id]}
}

func (p *parser) attributes(into attributes) {
	for p.Accept("[") {
		for !p.Accept("]") {
			if !p.Accept(",") && !p.Accept(";") {
				p.attribute(into)
			}
		}
	}
}

func (p *parser) attribute(into attributes) {
	name := strings.ToLower(p.id(`an attribute or "]"`))
	p.Expect("=")
	if value := p.id("the attribute's value"); meaningful[name] {
		into[name] = value
	}
}

var (
	escapes   = strings.NewReplacer(`\"`, `"`, `\\`, `\`, "\\\n", "", "\\ \n", "", `\n`, "\n", `\l`, "\n", `\r`, "\n")
	lineBreak = regexp.MustCompile(`(?i)<br[^<>]*>`)
	tag       = regexp.MustCompile(`<[^<>]*>`)
	entity    = regexp.MustCompile(`&#?\w+;`)
)

// id returns a name or a string as Graphviz shows it.
func (p *parser) id(what string) string {
	var text strings.Builder
	for more := true; more; more = p.Accept("+") {
		switch token := p.Token; {
		case !isID(token):
			p.Unexpected(what)
		case token[0] == '"':
			text.WriteString(escapes.Replace(token[1 : len(token)-1]))
		case token[0] == '<':
			text.WriteString(tag.ReplaceAllString(lineBreak.ReplaceAllString(token[1:len(token)-1], "\n"), ""))
		default:
			text.WriteString(token)
		}
		p.Advance()
	}
	if !strings.Contains(text.String(), "&") {
		return text.String()
	}
	return entity.ReplaceAllStringFunc(text.String(), html.UnescapeString)
}
