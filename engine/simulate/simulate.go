// Package simulate plays runs of a choreography's projected peers, one frame for each
// event. It uses the checker's own step function, so every run that the checker gives
// plays here.
package simulate

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/model"
	"github.com/quadrille-editor/quadrille/engine/internal/projection"
	"github.com/quadrille-editor/quadrille/engine/internal/system"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
	"github.com/quadrille-editor/quadrille/engine/project"
)

// Minimal automata let a loop be seen as one. Past this effort lazy ones will do.
const buildEffort = 1 << 22

// A Simulator plays runs under one semantics. It is for one goroutine.
type Simulator struct {
	model       *model.Model
	semantics   network.Semantics
	projections []project.Projection
}

// New projects a choreography for playing, within so many bytes of memory, or 1 GB
// for 0.
func New(ctx context.Context, m *machine.Machine, semantics network.Semantics, memory int64) (*Simulator, error) {
	if _, err := network.ParseSemantics(string(semantics)); err != nil {
		return nil, err
	}
	if len(m.States) == 0 {
		return nil, errors.New("there is no state to start from")
	}
	s, meter := &Simulator{semantics: semantics}, budget.New(memory)
	err := meter.Run(ctx, func() {
		s.model = model.New(meter, firing.ArrowsOf(m))
		meter.Try(buildEffort, s.model.Build)
		s.model.Forget()
		for peer := range int32(len(m.Peers)) {
			s.projections = append(s.projections, project.Projection(projection.Contracted(s.model, peer)))
		}
	})
	if err != nil {
		return nil, fmt.Errorf("cannot project the peers: %w", budget.Reason(err))
	}
	return s, nil
}

// Projections returns the machines that the peers' markings refer to.
func (s *Simulator) Projections() []project.Projection {
	return s.projections
}

// Play returns the frame at the start, and one after each event. If an event is not
// possible it returns the frames before it, and an error.
func (s *Simulator) Play(ctx context.Context, events []network.Event) (frames []Frame, err error) {
	stopped := s.run(ctx, func(sys *system.System) {
		p := newPlayer(s, sys)
		frames = append(frames, p.frame())
		for i, event := range events {
			var step system.Step
			if step, err = enabledStep(sys, p.state, i, event); err != nil {
				return
			}
			frames = append(frames, p.advance(step))
		}
		p.lookAhead(&frames[len(frames)-1])
	})
	return frames, errors.Join(err, stopped)
}

// Continue returns the events followed by up to so many more, picked at random. The
// same seed gives the same run. It is shorter if no event is possible any more.
func (s *Simulator) Continue(ctx context.Context, events []network.Event, seed uint64, steps int) (run []network.Event, err error) {
	run = slices.Clone(events)
	stopped := s.run(ctx, func(sys *system.System) {
		state := sys.Start()
		for i, event := range events {
			var step system.Step
			if step, err = enabledStep(sys, state, i, event); err != nil {
				return
			}
			state = sys.Apply(nil, state, step)
		}
		for range steps {
			enabled := sys.Enabled(nil, state)
			if len(enabled) == 0 {
				return
			}
			// Seeding each step by its place lets a run be continued in pieces.
			step := enabled[rand.New(rand.NewPCG(seed, uint64(len(run)))).IntN(len(enabled))]
			state, run = sys.Apply(nil, state, step), append(run, sys.Event(step))
		}
	})
	return run, errors.Join(err, stopped)
}

func (s *Simulator) run(ctx context.Context, f func(*system.System)) error {
	defer s.model.Forget()
	return budget.Reason(s.model.Meter.Run(ctx, func() { f(s.model.System(s.semantics)) }))
}

func enabledStep(sys *system.System, state system.State, index int, event network.Event) (system.Step, error) {
	step, err := sys.Step(event)
	if err == nil && !slices.Contains(sys.Enabled(nil, state), step) {
		err = fmt.Errorf(`%s cannot %s "%s" here`, event.Peer(), event.Action, event.Label)
	}
	if err != nil {
		return 0, fmt.Errorf("event %d: %w", index+1, err)
	}
	return step, nil
}
