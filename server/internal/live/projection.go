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

// Projections lets a client ask for pictures of the peers' machines.
func Projections(c *Client) {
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
