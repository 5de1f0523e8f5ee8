package analysis

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A Change replaces a range of the text.
type Change struct {
	Range
	Insert string `json:"insert"`
}

// An Edit is what an intent comes to on one version of a text.
type Edit struct {
	// Changes all refer to that version.
	Changes []Change         `json:"changes"`
	Select  syntax.Selection `json:"select"`
	// Draft is an edge that was just made, and wants its message.
	Draft  *syntax.EdgeRef `json:"edit,omitempty"`
	Copied string          `json:"copied,omitempty"`

	result *syntax.Document
}

// Edit works out the changes that an intent asks for. It does not make them.
func (t *Text) Edit(ctx context.Context, intent syntax.Intent) (Edit, error) {
	if err := t.layOutFor(ctx, &intent); err != nil {
		return Edit{}, err
	}
	outcome, err := syntax.Apply(t.Document, intent)
	if err != nil {
		return Edit{}, err
	}
	edit := Edit{Changes: []Change{}, Select: outcome.Select, Copied: outcome.Copied, result: outcome.Document}
	offsets := utf16Offsets(t.Document.Text)
	for _, change := range outcome.Changes {
		edit.Changes = append(edit.Changes, Change{Range{offsets[change.Start], offsets[change.End]}, change.Insert})
	}
	switch intent.Kind {
	case syntax.Connect, syntax.InsertAfter, syntax.InsertBefore, syntax.InsertAt:
		if made := outcome.Select.Edges[0]; made.Message.Label == "" {
			edit.Draft = &made
		}
	}
	return edit, nil
}

// layOutFor fills in the positions that an intent needs and does not bring.
func (t *Text) layOutFor(ctx context.Context, intent *syntax.Intent) error {
	doc := t.Document
	drawing := slices.IndexFunc(doc.Drawings, func(d syntax.Drawing) bool { return d.Peer == intent.Peer || doc.Kind == syntax.Choreography })
	if drawing < 0 || len(doc.Errors) > 0 {
		return nil
	}
	diagram := render.FromDocument(doc, drawing)
	switch intent.Kind {
	case syntax.SetTitle, syntax.SetSemantics, syntax.AddPeer:
		return nil
	case syntax.Tidy:
		diagram.Positions = nil
		var err error
		intent.Positions, err = t.centres(ctx, diagram)
		return err
	case syntax.Paste:
		// A text that cannot be laid out can still be pasted, and so can the rest go unpinned.
		if pasted := t.service.Parse([]byte(intent.Text)); len(pasted.Errors) == 0 && len(pasted.Drawings) == 1 {
			intent.Positions, _ = t.missing(ctx, render.FromDocument(pasted, 0), nil)
		}
	}
	intent.Pin, _ = t.missing(ctx, diagram, intent.Pin)
	return ctx.Err()
}

// missing adds to the known centres those of any other states that have no position.
func (t *Text) missing(ctx context.Context, diagram render.Diagram, known map[string]syntax.Point) (map[string]syntax.Point, error) {
	for state, name := range diagram.Machine.States {
		_, placed := diagram.Positions[state]
		if _, ok := known[name]; !ok && !placed {
			centres, err := t.centres(ctx, diagram)
			maps.Copy(centres, known)
			return centres, err
		}
	}
	return known, nil
}

func (t *Text) centres(ctx context.Context, diagram render.Diagram) (map[string]syntax.Point, error) {
	centres := map[string]syntax.Point{}
	picture, err := t.service.layouts.Layout(ctx, diagram)
	if err != nil {
		return centres, err
	}
	for _, state := range picture.States {
		centres[state.Name] = syntax.Point{X: state.Box.X + state.Box.Width/2, Y: state.Box.Y + state.Box.Height/2}
	}
	return centres, nil
}

// turnTime is how long a client has to send in an edit that it was given.
const turnTime = time.Second

// A turn lets one client at a time edit a version. Two edits worked out for the same
// version could be merged only as text, and might both add a state of one name.
type turn struct {
	mu     sync.Mutex
	holder any
	until  time.Time
}

// TakeTurn reports whether a client may have an edit of this version.
func (t *Text) TakeTurn(client any) bool {
	t.turn.mu.Lock()
	defer t.turn.mu.Unlock()
	if t.turn.holder != client && time.Now().Before(t.turn.until) {
		return false
	}
	t.turn.holder, t.turn.until = client, time.Now().Add(turnTime)
	return true
}
