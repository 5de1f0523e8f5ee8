package analysis

import (
	"context"
	"errors"
	"fmt"
	"log/slog"
	"runtime/debug"
	"time"
)

// quickTime is how long a job may run before it counts as slow. Everyday
// diagrams take a small part of it.
const quickTime = 250 * time.Millisecond

// A pool bounds how many jobs run at once. Every job starts in the quick lane,
// and one that overstays moves to the slow lane. So heavy diagrams wait for each
// other, and never hold up a light one for long.
type pool struct {
	quick, slow chan struct{}
}

func newPool(lane int) *pool {
	return &pool{quick: make(chan struct{}, lane), slow: make(chan struct{}, lane)}
}

// do runs a job when there is room. If the slow lane is full when the job needs
// it, the job is cancelled and later run again, so it must be safe to repeat.
func (p *pool) do(ctx context.Context, job func(context.Context) error) error {
	if err := enter(ctx, p.quick); err != nil {
		return err
	}
	attempt, cancel := context.WithCancel(ctx)
	defer cancel()
	done := make(chan error, 1)
	go func() { done <- guard(attempt, job) }()

	select {
	case err := <-done:
		<-p.quick
		return err
	case <-time.After(quickTime):
	}

	select {
	case p.slow <- struct{}{}:
		<-p.quick
		defer func() { <-p.slow }()
		return <-done
	default:
	}

	cancel()
	err := <-done
	<-p.quick
	if !errors.Is(err, context.Canceled) {
		return err
	}
	if err := enter(ctx, p.slow); err != nil {
		return err
	}
	defer func() { <-p.slow }()
	return guard(ctx, job)
}

func enter(ctx context.Context, lane chan struct{}) error {
	select {
	case lane <- struct{}{}:
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}

// guard keeps a bug that one diagram sets off from ending the server for
// everyone. A cancelled job's result is never trusted.
func guard(ctx context.Context, job func(context.Context) error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			slog.Error("analysis panicked", "cause", cause, "stack", string(debug.Stack()))
			err = fmt.Errorf("internal error: %v", cause)
		}
	}()
	err = job(ctx)
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return err
}
