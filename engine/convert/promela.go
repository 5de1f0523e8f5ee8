package convert

import (
	"context"
	"errors"
	"fmt"

	"github.com/quadrille-editor/quadrille/engine/convert/internal/promela"
	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/network"
)

// PromelaOptions says which network joins the peers of a Promela model.
type PromelaOptions struct {
	Semantics network.Semantics
	// Buffer is how many messages each buffer holds, from 1 to 255.
	Buffer int
	// Memory bounds the work of projecting, in bytes. It is 1 GB for 0.
	Memory int64
}

// Promela returns a model for SPIN: the projected peers, and the choreography as a
// monitor. An assertion fails in it exactly when some run that fits the buffers
// leaves the choreography.
func Promela(ctx context.Context, m *machine.Machine, options PromelaOptions) (model string, err error) {
	if _, err := network.ParseSemantics(string(options.Semantics)); err != nil {
		return "", err
	}
	if options.Buffer < 1 || options.Buffer > promela.Most {
		return "", fmt.Errorf("a buffer holds from 1 to %d messages, not %d", promela.Most, options.Buffer)
	}
	if len(m.Edges) == 0 {
		return "", errors.New("the choreography has no message")
	}
	meter := budget.New(options.Memory)
	if stopped := meter.Run(ctx, func() { model, err = promela.Write(meter, m, options.Semantics, options.Buffer) }); stopped != nil {
		return "", fmt.Errorf("cannot write the model: %w", budget.Reason(stopped))
	}
	return model, err
}
