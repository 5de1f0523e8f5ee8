package analysis

import (
	"bytes"
	"context"
	"io"

	"github.com/quadrille-editor/quadrille/engine/diff"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/syntax"
	"github.com/quadrille-editor/quadrille/engine/verify"
	"github.com/quadrille-editor/quadrille/internal/report"
)

// A Writer is a method of package report that writes one format.
type Writer func(context.Context, io.Writer, report.Tools) error

// Write makes a report within the limits.
func (s *Service) Write(ctx context.Context, write Writer) ([]byte, error) {
	var out bytes.Buffer
	err := s.peers.do(ctx, func(ctx context.Context) error {
		out.Reset()
		return write(ctx, &out, report.Tools{Limits: s.searchLimits(), Layouts: s.layouts, LayoutTime: s.limits.LayoutTime})
	})
	return out.Bytes(), err
}

// Compare compares two documents, which must have no errors. semantics may be empty.
func (s *Service) Compare(ctx context.Context, before, after *syntax.Document, semantics network.Semantics) (result diff.Result, err error) {
	err = s.checks.do(ctx, func(ctx context.Context) (err error) {
		result, err = diff.Compare(ctx, before, after, diff.Options{Semantics: semantics, Limits: s.searchLimits()})
		return err
	})
	return result, err
}

func (s *Service) searchLimits() verify.Options {
	return verify.Options{Timeout: s.limits.CheckTime, Memory: s.limits.CheckMemory}
}
