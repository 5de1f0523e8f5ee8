// Package graphviz runs Graphviz's dot in worker processes.
//
// go-graphviz has one wasm module for a whole process. It cannot run two layouts
// at once, cannot be interrupted, leaks, and stays broken after a trap. So each
// layout runs in a copy of this program, which can be killed and replaced. A program
// needs no code for that: this package takes over when the copy is initialised.
package graphviz

import (
	"context"
	"errors"
	"sync"
	"time"
)

const (
	// A job that nobody waits for may run this much longer. While someone types, most
	// layouts are cancelled, and finishing one is cheaper than starting a new worker.
	grace = 300 * time.Millisecond
	// A worker retires after answering with this many bytes, to give back what it leaked.
	workerLife = 4 << 20
)

// ErrClosed is the answer of a pool that has been closed.
var ErrClosed = errors.New("the layout pool is closed")

// A Pool runs a bounded number of workers, each started when it is first needed.
type Pool struct {
	// seats has a token for each worker that is not busy.
	seats  chan struct{}
	closed context.Context
	close  context.CancelFunc
	once   sync.Once

	mutex sync.Mutex
	idle  []*process
}

// NewPool returns a pool of at most so many workers.
func NewPool(workers int) *Pool {
	p := &Pool{seats: make(chan struct{}, workers)}
	p.closed, p.close = context.WithCancel(context.Background())
	for range workers {
		p.seats <- struct{}{}
	}
	return p
}

// Layout returns dot's layout of a graph in Graphviz's json0 format. It returns
// as soon as ctx is done.
func (p *Pool) Layout(ctx context.Context, dot string) ([]byte, error) {
	select {
	case <-p.seats:
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-p.closed.Done():
		return nil, ErrClosed
	}
	var layout []byte
	done := make(chan error, 1)
	go func() {
		defer func() { p.seats <- struct{}{} }()
		var err error
		layout, err = p.run(ctx, dot)
		done <- err
	}()
	select {
	case err := <-done:
		return layout, err
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

// Close ends all workers, busy ones too, and waits for them.
func (p *Pool) Close() {
	p.once.Do(func() {
		p.close()
		for range cap(p.seats) {
			<-p.seats
		}
		for worker := p.takeIdle(); worker != nil; worker = p.takeIdle() {
			worker.stop()
		}
	})
}

func (p *Pool) run(ctx context.Context, dot string) ([]byte, error) {
	// An idle worker may have died since its last job, so its failure is not final.
	if worker := p.takeIdle(); worker != nil {
		if layout, err := p.runOn(ctx, worker, dot); err == nil {
			return layout, nil
		}
	}
	if p.closed.Err() != nil {
		return nil, ErrClosed
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	worker, err := startProcess()
	if err != nil {
		return nil, err
	}
	return p.runOn(ctx, worker, dot)
}

func (p *Pool) runOn(ctx context.Context, worker *process, dot string) ([]byte, error) {
	abandoned, abandon := context.WithCancel(p.closed)
	defer abandon()
	defer context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.Canceled) {
			time.AfterFunc(grace, abandon)
		} else {
			abandon()
		}
	})()
	spare := context.AfterFunc(abandoned, worker.kill)
	layout, err := worker.layOut(dot)
	if alive := spare(); err != nil {
		return nil, err
	} else if !alive || worker.worked > workerLife {
		worker.stop()
		return layout, nil
	}
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.idle = append(p.idle, worker)
	return layout, nil
}

// takeIdle returns the worker that was used last, or nil.
func (p *Pool) takeIdle() *process {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	if len(p.idle) == 0 {
		return nil
	}
	worker := p.idle[len(p.idle)-1]
	p.idle = p.idle[:len(p.idle)-1]
	return worker
}
