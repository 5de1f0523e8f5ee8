package graphviz

import (
	"bytes"
	"context"
	"encoding/gob"
	"fmt"
	"os"

	gographviz "github.com/goccy/go-graphviz"

	"github.com/quadrille-editor/quadrille/engine/render/internal/wasmcache"
)

// workerVariable, when set, turns any program that links this package into a worker.
const workerVariable = "QUADRILLE_LAYOUT_WORKER"

func init() {
	wasmcache.Release()
	if os.Getenv(workerVariable) == "" {
		return
	}
	fmt.Fprintln(os.Stderr, work())
	os.Exit(1)
}

// work answers each DOT text on standard input with its layout on standard output.
// It returns at the first failure, since the wasm module is of no use after one.
func work() error {
	ctx := context.Background()
	engine, err := gographviz.New(ctx)
	if err != nil {
		return err
	}
	answers := gob.NewEncoder(os.Stdout)
	for dot := range requests() {
		layout, err := layOut(ctx, engine, dot)
		if err != nil {
			return err
		}
		if err := answers.Encode(layout); err != nil {
			return err
		}
	}
	return nil
}

// requests goes on reading during a layout, so that the worker ends with its parent.
func requests() <-chan []byte {
	texts := make(chan []byte)
	go func() {
		input := gob.NewDecoder(os.Stdin)
		for {
			var dot []byte
			if input.Decode(&dot) != nil {
				os.Exit(0)
			}
			texts <- dot
		}
	}()
	return texts
}

func layOut(ctx context.Context, engine *gographviz.Graphviz, dot []byte) ([]byte, error) {
	graph, err := gographviz.ParseBytes(dot)
	if err != nil {
		return nil, err
	}
	var layout bytes.Buffer
	if err := engine.Render(ctx, graph, "json0", &layout); err != nil {
		return nil, err
	}
	return layout.Bytes(), graph.Close()
}
