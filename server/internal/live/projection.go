package live

import (
	"context"

	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

type projectRequest struct {
	Version int      `json:"version"`
	Form    string   `json:"form"`
	Peers   []string `json:"peers"`
}

type projectionReply struct {
	analysis.PeerPicture
	Form string `json:"form"`
}

type counterpartRequest struct {
	Version int `json:"version"`
}

type counterpartReply struct {
	Version int    `json:"version"`
	Text    string `json:"text,omitempty"`
	Error   string `json:"error,omitempty"`
}

// Projections lets a client ask for pictures of the peers' machines, for a choreography's
// projections as a system, and for a system's composition.
func Projections(c *Client) {
	Handle(c, "counterpart", func(request counterpartRequest) error {
		return c.work("counterpart", request.Version, func(ctx context.Context, text *analysis.Text) {
			reply := counterpartReply{Version: request.Version}
			var err error
			if reply.Text, err = text.Counterpart(ctx); err != nil {
				reply.Error = err.Error()
			}
			c.Reply(ctx, "counterpart", reply)
		})
	})
	Handle(c, "project", func(request projectRequest) error {
		return c.work("project", request.Version, func(ctx context.Context, text *analysis.Text) {
			for _, peer := range request.Peers {
				if !c.Reply(ctx, "projection", projectionReply{text.Project(ctx, peer, request.Form), request.Form}) {
					return
				}
			}
		})
	})
}
