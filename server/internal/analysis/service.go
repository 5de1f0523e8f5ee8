// Package analysis turns a text into what the editor shows: its outline,
// verdicts, picture, projections and runs. It knows nothing of connections, so
// any number of them can share one [Feed].
//
// All work is bounded by the [Limits] and by pools that the [Service] owns.
package analysis

import (
	"context"
	"time"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// Limits bound the work on one text. Every field must be positive.
type Limits struct {
	FileBytes   int
	Edges       int
	Nesting     int
	RunEvents   int
	CheckTime   time.Duration
	CheckMemory int64
	LayoutTime  time.Duration
	// Workers is how many slow jobs of each kind may run at once.
	Workers int
}

// A Service does the work for all texts.
type Service struct {
	limits Limits
	checks *pool
	// peers is for projections and runs, which must not delay verdicts.
	peers   *pool
	layouts *render.Pool
}

// NewService returns a service, which must be closed.
func NewService(limits Limits) *Service {
	return &Service{
		limits:  limits,
		checks:  newPool(limits.Workers),
		peers:   newPool(limits.Workers),
		layouts: render.NewPool(limits.Workers, limits.LayoutTime),
	}
}

// Close ends the layout processes.
func (s *Service) Close() {
	s.layouts.Close()
}

// Parse reads a text within the limits.
func (s *Service) Parse(text []byte) *syntax.Document {
	return syntax.Parse(text, syntax.Limits{Bytes: s.limits.FileBytes, Edges: s.limits.Edges})
}

// Check grades a document. progress may be nil.
func (s *Service) Check(ctx context.Context, name string, doc *syntax.Document, progress func(engine.Report)) (engine.Report, error) {
	var report engine.Report
	err := s.checks.do(ctx, func(ctx context.Context) error {
		options := verify.Options{Timeout: s.limits.CheckTime, Memory: s.limits.CheckMemory}
		report = engine.Check(ctx, name, doc, options, func(partial engine.Report) {
			if progress != nil && ctx.Err() == nil {
				progress(partial)
			}
		})
		return nil
	})
	return report, err
}

// Picture lays out a choreography.
func (s *Service) Picture(ctx context.Context, doc *syntax.Document) (*render.Picture, error) {
	return s.layouts.Layout(ctx, render.FromDocument(doc, 0))
}
