package replay

import (
	"bytes"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"testing"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/internal/firing"
	"github.com/quadrille-editor/quadrille/engine/internal/sample"
	"github.com/quadrille-editor/quadrille/engine/machine"
)

const (
	csvLine  = "order-%08d,%s,%s,%s\n"
	jsonLine = `{"time":"2025-03-01T12:00:00.000Z","conversation":"order-%08d","sender":"%s","receiver":"%s","label":"%s"}` + "\n"
)

// newTraffic gives a log with no fault, in which so many conversations are open at a time.
func newTraffic(m *machine.Machine, line string, open, messages int) *bytes.Reader {
	var log []byte
	if line == csvLine {
		log = []byte(header)
	}
	type talk struct {
		id int
		at int32
	}
	random, space, talks, ids := rand.New(rand.NewPCG(1, 2)), firing.NewSpace(budget.New(0), m), make([]talk, open), 0
	for range messages {
		t := &talks[random.IntN(open)]
		if t.id == 0 || len(space.Enabled(t.at)) == 0 {
			ids++
			*t = talk{ids, firing.Start}
		}
		enabled := space.Enabled(t.at)
		edge := enabled[random.IntN(len(enabled))]
		message := m.Message(edge)
		t.at, log = space.Fire(t.at, edge, nil)[0].To, fmt.Appendf(log, line, t.id, message.Sender, message.Receiver, message.Label)
	}
	return bytes.NewReader(log)
}

// BenchmarkReplay reads logs of two lengths, with 1,000 conversations open at a time.
// live-KB is the most that the replay kept, of ten looks at the heap.
func BenchmarkReplay(b *testing.B) {
	review, loop := sample.Read(b, "paper/review.chor"), "idle -> asked: C -> S: ask\nasked -> idle: S -> C: answer\n"
	for _, c := range []struct {
		name, source, line string
		options            Options
	}{
		{"loop/jsonl", loop, jsonLine, Options{}},
		{"review/jsonl", review, jsonLine, Options{}},
		{"review/csv", review, csvLine, Options{}},
		{"review/jsonl/reuse-ids", review, jsonLine, Options{ReuseIDs: true}},
		{"scatter-32/jsonl/reuse-ids", sample.Workload("scatter", 32), jsonLine, Options{ReuseIDs: true}},
	} {
		for _, messages := range []int{100_000, 1_000_000} {
			b.Run(fmt.Sprint(c.name, "/", messages), func(b *testing.B) {
				m := sample.Machine(b, c.source)
				log := newTraffic(m, c.line, 1000, messages)
				read := func(r io.Reader) {
					if summary, err := Log(b.Context(), m, r, c.options, func(Fault) error { return nil }); err != nil || summary.Messages != messages || summary.Faulty > 0 {
						b.Fatal(summary, err)
					}
				}
				for b.Loop() {
					read(io.NewSectionReader(log, 0, log.Size()))
				}
				b.ReportMetric(float64(b.N*messages)/b.Elapsed().Seconds(), "messages/s")
				before, watched := liveHeap(), &heapWatcher{Reader: log}
				read(watched)
				b.ReportMetric(float64(watched.most-before)/1024, "live-KB")
			})
		}
	}
}

// A heapWatcher looks at the heap after each tenth of a log.
type heapWatcher struct {
	*bytes.Reader
	looks, most int64
}

func (w *heapWatcher) Read(p []byte) (int, error) {
	if tenths := 10 - 10*int64(w.Len())/w.Size(); tenths > w.looks {
		w.looks, w.most = tenths, max(w.most, liveHeap())
	}
	return w.Reader.Read(p)
}

func liveHeap() int64 {
	var stats runtime.MemStats
	runtime.GC()
	runtime.ReadMemStats(&stats)
	return int64(stats.HeapAlloc)
}
