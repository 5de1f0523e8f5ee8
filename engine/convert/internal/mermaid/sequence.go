package mermaid

import (
	"regexp"
	"strings"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/foreign"
	"github.com/quadrille-editor/quadrille/engine/convert/internal/sequence"
)

var blocks = map[string]sequence.Kind{
	"alt": sequence.Alt, "opt": sequence.Opt, "loop": sequence.Loop, "par": sequence.Par, "par_over": sequence.Par,
	"break": sequence.Break, "critical": sequence.Critical, "rect": sequence.Frame, "box": sequence.Frame,
}

// dividers gives the block that each keyword divides.
var dividers = map[string]string{"else": "alt", "and": "par", "option": "critical"}

// styling lists the statements that do not bear on messages.
var styling = map[string]bool{
	"activate": true, "deactivate": true, "autonumber": true, "destroy": true, "link": true, "links": true,
	"properties": true, "details": true, "acctitle": true, "accdescr": true, "style": true, "classdef": true,
}

func (r *reader) statement(line foreign.Line) {
	if r.diagram == nil {
		if !OpensSequence(line.Text) {
			r.Fail(line.Span, "not-a-sequence-diagram", `expected a Mermaid sequence diagram, which starts with "sequenceDiagram", found %s`, foreign.Shown(line.Text))
		}
		r.diagram = sequence.New(r.File, line.Span)
		_, rest := foreign.Keyword(line.Text)
		if line = afterDirective(line.Tail(len(line.Text) - len(rest))); line.Text == "" || strings.HasPrefix(line.Text, "%%") {
			return
		}
	}
	keyword, rest := keywordOf(line.Text)
	kind, opens := blocks[keyword]
	switch {
	case keyword == "":
		r.message(line)
	case keyword == "rect" || keyword == "box":
		r.diagram.Open(line.Span, kind, keyword, "")
	case opens:
		r.diagram.Open(line.Span, kind, keyword, label(rest))
	case dividers[keyword] != "":
		if strings.TrimSuffix(r.diagram.Inside(), "_over") != dividers[keyword] {
			r.Error(line.Span, "syntax", "%q belongs directly inside %q", keyword, dividers[keyword])
			return
		}
		r.diagram.Section(line.Span, keyword, label(rest))
	case keyword == "end":
		r.diagram.Close(line.Span)
	case keyword == "note":
		_, text, _ := strings.Cut(rest, ":")
		r.diagram.Note(line.Span, noteText(text))
	case keyword == "title":
		r.title = label(strings.TrimPrefix(rest, ":"))
	case keyword == "create":
		_, rest = foreign.Keyword(rest)
		r.participant(line, rest)
	case keyword == "participant" || keyword == "actor":
		r.participant(line, rest)
	}
}

// keywordOf returns no keyword for a line that can only be a message.
func keywordOf(text string) (keyword, rest string) {
	keyword, rest = foreign.Keyword(text)
	_, known := blocks[keyword]
	switch keyword {
	case "end", "note", "title", "create", "participant", "actor", "else", "and", "option":
		known = true
	}
	if !known && !styling[keyword] {
		return "", text
	}
	// A participant's name may start with a keyword, as in "Link Service" or "end-user".
	if _, isMessage := parseMessage(text); isMessage {
		glued := !strings.HasSuffix(text[:len(text)-len(rest)], " ") && rest[0] != ':'
		if glued || rest[0] == '-' || rest[0] == '<' || styling[keyword] && rest[0] != ':' || keyword == "end" {
			return "", text
		}
	}
	return keyword, rest
}

var declaration = regexp.MustCompile(`(?i)^(.+?)(?:@\{(.*?)\}?)?(?: +as +(.*))?$`)
var aliasSetting = regexp.MustCompile(`alias"? *: *"([^"]*)"`)

func (r *reader) participant(line foreign.Line, text string) {
	text, _, _ = strings.Cut(text, " %%")
	parts := declaration.FindStringSubmatch(text)
	if parts == nil || id(parts[1]) == "" {
		r.Error(line.Span, "syntax", "expected the participant's name")
		return
	}
	if alias := aliasSetting.FindStringSubmatch(parts[2]); alias != nil && parts[3] == "" {
		parts[3] = alias[1]
	}
	r.diagram.Participant(id(parts[1]), foreign.Unquote(label(parts[3])))
}

func (r *reader) message(line foreign.Line) {
	m, ok := parseMessage(line.Text)
	switch {
	case !ok:
		r.Error(line.Span, "syntax", `expected a message such as "A->>B: text", or a keyword, found %s`, foreign.Shown(line.Text))
	case strings.HasPrefix(m.arrow, "<<"):
		r.diagram.Exchange(line.Span, m.left, m.right, label(m.text))
	case m.arrow[0] != '-':
		r.diagram.Message(line.Span, m.right, m.left, label(m.text))
	default:
		r.diagram.Message(line.Span, m.left, m.right, label(m.text))
	}
}
