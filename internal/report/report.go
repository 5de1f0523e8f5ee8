// Package report writes results for readers outside the editor: one HTML file that
// works offline, a Markdown comment, or SARIF. docs/reports.md describes each.
//
// It decides nothing: verdicts come from [engine.Check] and [diff.Compare], and runs
// are played by the simulator. Users' text stays text in all that it writes. A picture
// or a run that is past a limit is left out, with the reason in its place.
package report

//go:generate go tool templ generate -log-level error

import (
	"cmp"
	"context"
	"errors"
	"path/filepath"
	"time"

	"github.com/quadrille-editor/quadrille/engine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/render"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
)

// A Report is a file with the outcome of its check.
type Report struct {
	Document *syntax.Document
	Check    engine.Report
	// Semantics is the one to lead with: by default the file's own, or p2p.
	Semantics network.Semantics
}

// Tools do the work that writing takes, and bound it.
type Tools struct {
	// Limits hold for playing all runs, and again for projecting all peers.
	Limits verify.Options
	// Layouts draws the pictures of an HTML file, all of them within LayoutTime.
	Layouts    *render.Pool
	LayoutTime time.Duration
}

const (
	defaultTime       = 10 * time.Second
	defaultLayoutTime = time.Minute
)

var errNotChecked = errors.New("a file with errors has no report")

func (t Tools) limit(ctx context.Context) (context.Context, context.CancelFunc) {
	return context.WithTimeout(ctx, cmp.Or(t.Limits.Timeout, defaultTime))
}

func (r Report) headline() network.Semantics {
	return cmp.Or(r.Semantics, r.Document.Semantics, network.P2P)
}

func (r Report) grade() verify.Grade {
	return r.Check.Semantics[r.headline()].Grade
}

// file is empty for a text that has no name.
func (r Report) file() string {
	return nameOr(r.Check.File, "")
}

func (r Report) title() string {
	switch {
	case r.Document.Title != "":
		return r.Document.Title
	case r.file() != "":
		return filepath.Base(r.file())
	case r.Document.Kind == syntax.System:
		return "Peer system"
	}
	return "Choreography"
}
