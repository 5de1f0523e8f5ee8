package live

import (
	"context"

	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

type foldRequest struct {
	Version int `json:"version"`
}

// Folds lets a client ask for the picture with its families folded.
func Folds(c *Client) {
	Handle(c, "fold", func(request foldRequest) error {
		return c.work("fold", request.Version, func(ctx context.Context, text *analysis.Text) {
			c.Reply(ctx, "folded", text.Fold(ctx))
		})
	})
}
