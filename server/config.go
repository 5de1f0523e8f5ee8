package server

import (
	"cmp"
	"runtime"
	"time"

	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

// A Config sets up a server. A field left zero takes its default.
type Config struct {
	// Hosts lists the names by which the server may be reached, besides localhost
	// and IP addresses. Other names are refused, against DNS rebinding.
	Hosts []string

	MaxFileSize  int // in bytes; 1 MB
	MaxEdges     int // 20,000
	MaxRunEvents int // 2,000

	CheckTimeout  time.Duration // 10 s, and then the answer is unknown
	CheckMemory   int64         // in bytes; 256 MB, and then the answer is unknown
	LayoutTimeout time.Duration // 10 s, and then there is no picture

	// Workers is how many slow checks, and how many layouts, run at once. The
	// default is the number of cores, but from 2 to 4.
	Workers int
}

func (c Config) limits() analysis.Limits {
	return analysis.Limits{
		FileBytes:   cmp.Or(c.MaxFileSize, 1<<20),
		Edges:       cmp.Or(c.MaxEdges, 20_000),
		RunEvents:   cmp.Or(c.MaxRunEvents, 2_000),
		CheckTime:   cmp.Or(c.CheckTimeout, 10*time.Second),
		CheckMemory: cmp.Or(c.CheckMemory, 256<<20),
		LayoutTime:  cmp.Or(c.LayoutTimeout, 10*time.Second),
		Workers:     cmp.Or(c.Workers, min(max(runtime.GOMAXPROCS(0), 2), 4)),
	}
}
