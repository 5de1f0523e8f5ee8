package analysis

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/project"
	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
)

// A PeerPicture is one peer's machine, or why there is no picture of it.
type PeerPicture struct {
	Version int             `json:"version"`
	Peer    string          `json:"peer"`
	Picture *render.Picture `json:"picture,omitempty"`
	Error   string          `json:"error,omitempty"`
}

// Project draws a peer's projection in the named form or, in a peer system, the peer as
// it is drawn. The text must be ready.
func (t *Text) Project(ctx context.Context, peer, form string) PeerPicture {
	if t.Document.Kind == syntax.System {
		return t.drawPeer(ctx, peer)
	}
	var projection project.Projection
	err := t.compute(ctx, func(ctx context.Context) (err error) {
		projection, err = t.project(ctx, peer, form)
		return err
	})
	if err != nil {
		return PeerPicture{Version: t.Outline.Version, Peer: peer, Error: err.Error()}
	}
	return t.Draw(ctx, projection)
}

func (t *Text) project(ctx context.Context, peer, form string) (project.Projection, error) {
	if !slices.Contains(t.Outline.Peers, peer) {
		return project.Projection{}, fmt.Errorf("there is no peer %q", peer)
	}
	projector := project.New(ctx, t.choreography(), t.service.limits.CheckMemory)
	switch form {
	case "machine":
		return projector.Machine(peer)
	case "minimal":
		return projector.Minimal(peer)
	case "epsilon":
		// The picture shows other peers' messages as silent.
		return project.Projection{Name: peer, Machine: t.choreography()}, nil
	default:
		return project.Projection{}, fmt.Errorf("unknown form %q: use machine, minimal or epsilon", form)
	}
}

// Draw lays out a projection of the text, or a peer of a system.
func (t *Text) Draw(ctx context.Context, projection project.Projection) PeerPicture {
	if t.Document.Kind == syntax.System {
		return t.drawPeer(ctx, projection.Name)
	}
	picture, err := t.service.layouts.Layout(ctx, render.FromProjection(projection, t.Outline.Peers))
	return PeerPicture{Version: t.Outline.Version, Peer: projection.Name, Picture: picture, Error: errorText(err)}
}

// compute runs work on projections or runs within the time limit of a check.
func (t *Text) compute(ctx context.Context, job func(context.Context) error) error {
	limit := t.service.limits.CheckTime
	return t.service.peers.do(ctx, func(ctx context.Context) error {
		ctx, cancel := context.WithTimeout(ctx, limit)
		defer cancel()
		err := job(ctx)
		if err != nil && errors.Is(ctx.Err(), context.DeadlineExceeded) {
			return fmt.Errorf("this takes longer than the server's limit of %v", limit)
		}
		return err
	})
}
