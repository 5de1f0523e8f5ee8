package live

import (
	"context"

	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

type repairRequest struct {
	Version   int               `json:"version"`
	Semantics network.Semantics `json:"semantics"`
}

// Repairs lets a client ask how the text could be made sound. That changes nothing.
func Repairs(c *Client) {
	Handle(c, "repair", func(request repairRequest) error {
		return c.work("repair", request.Version, func(ctx context.Context, text *analysis.Text) {
			c.Reply(ctx, "offers", text.Repair(ctx, request.Semantics))
		})
	})
}
