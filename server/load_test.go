package server_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/gorilla/websocket"

	"github.com/quadrille-editor/quadrille/assets"
	"github.com/quadrille-editor/quadrille/server/internal/store/storetest"
)

const (
	loadDiagrams = 100
	loadViewers  = 9 // beside each diagram's editor
	editInterval = time.Second / 50
)

// BenchmarkThousandSockets has a server process hold 1,000 sockets on 100 diagrams,
// while one client keeps asking for a check that uses up its budget. Each iteration
// is an edit, which is stored, checked and drawn. Use -benchtime 3000x for a minute.
func BenchmarkThousandSockets(b *testing.B) {
	b.Run("sqlite", func(b *testing.B) { holdLoad(b, storetest.SQLite(b)) })
	b.Run("postgres", func(b *testing.B) { holdLoad(b, storetest.Postgres(b)) })
}

func holdLoad(b *testing.B, database string) {
	s, pid := startProcess(b, database)
	example, err := fs.ReadFile(assets.Files, "examples/order-saga.chor")
	if err != nil {
		b.Fatal(err)
	}
	// Each edit is due at a set time, so a slow server cannot slow the load or hide a delay.
	var start atomic.Pointer[time.Time]
	due := func(edit int) time.Time { return start.Load().Add(time.Duration(edit) * editInterval) }
	delays := make(chan time.Duration, 1<<20)
	editors := make([]*follower, loadDiagrams)
	for i := range editors {
		edit, view := s.create(string(example))
		editors[i] = s.follow("editor", edit, string(example))
		go watchVersions(editors[i].conn, func(int) {})
		for range loadViewers {
			go watchVersions(s.follow("viewer", view, "").conn, func(version int) {
				delays <- time.Since(due((version-1)*loadDiagrams + i))
			})
		}
	}
	heavyChecks := keepChecking(b, s, blowup(40))

	start.Store(new(time.Now()))
	edits, random := 0, rand.New(rand.NewPCG(1, 1))
	for ; b.Loop(); edits++ {
		time.Sleep(time.Until(due(edits)))
		f := editors[edits%loadDiagrams]
		text := strings.NewReplacer("place order", word(random), "parcel", word(random)).Replace(string(example))
		if err := f.push(text); err != nil {
			b.Fatal(err)
		}
		f.Version, f.Text = f.Version+1, text
	}

	reportDelays(b, delays, edits*loadViewers)
	b.ReportMetric(float64(heavyChecks()), "heavy-checks")
	if own, withLayouts := peakMemory(pid); own > 0 {
		b.ReportMetric(own, "server-MB")
		b.ReportMetric(withLayouts, "total-MB")
	}
}

// word has a width of its own, so that an edit cannot reuse an earlier layout.
func word(random *rand.Rand) string {
	letters := make([]rune, 1+random.IntN(20))
	for i := range letters {
		letters[i] = 'a' + random.Int32N(26)
	}
	return string(letters)
}

// watchVersions reads a socket to its end, and decodes no more than it must: it shares the cores with the server.
func watchVersions(conn *websocket.Conn, reached func(version int)) {
	_ = conn.SetReadDeadline(time.Time{})
	var text bytes.Buffer
	for {
		_, reader, err := conn.NextReader()
		if err != nil {
			return
		}
		text.Reset()
		_, _ = io.Copy(&text, reader) // a failure ends the next read too
		var m struct{ Data struct{ Version int } }
		if bytes.HasPrefix(text.Bytes(), []byte(`{"type":"updates"`)) && json.Unmarshal(text.Bytes(), &m) == nil {
			reached(m.Data.Version)
		}
	}
}

// blowup is a choreography whose determinisation takes 2^n states.
func blowup(n int) string {
	var text strings.Builder
	text.WriteString("s0 -> s0: A -> B: a\ns0 -> s0: A -> B: b\ns0 -> s1: A -> B: a\n")
	for i := 1; i < n; i++ {
		fmt.Fprintf(&text, "s%d -> s%d: A -> B: a\ns%[1]d -> s%[2]d: A -> B: b\n", i, i+1)
	}
	fmt.Fprintf(&text, "s%d -> end: A -> B: end\n", n)
	return text.String()
}

// keepChecking submits a text again and again. stop returns how often it was answered.
func keepChecking(b *testing.B, s testServer, text string) (stop func() int) {
	ctx, cancel := context.WithCancel(b.Context())
	var client sync.WaitGroup
	answered := 0
	client.Go(func() {
		for ; ctx.Err() == nil; answered++ {
			if err := send(post, "http://"+s.address+"/api/v1/check", text); err != nil && ctx.Err() == nil {
				b.Error(err)
				return
			}
		}
	})
	return func() int {
		cancel()
		client.Wait()
		return answered
	}
}

func reportDelays(b *testing.B, arrivals <-chan time.Duration, expected int) {
	delays := make([]time.Duration, expected)
	patience := time.After(time.Minute)
	for i := range delays {
		select {
		case delays[i] = <-arrivals:
		case <-patience:
			b.Fatalf("viewers got %d of %d updates", i, expected)
		}
	}
	slices.Sort(delays)
	b.ReportMetric(0, "ns/op")
	for unit, percentile := range map[string]int{"p50-ms": 50, "p99-ms": 99, "max-ms": 100} {
		b.ReportMetric(delays[(expected-1)*percentile/100].Seconds()*1000, unit)
	}
}

// peakMemory gives a process's peak resident size in MB, and the same with its children's added. It needs Linux.
func peakMemory(pid int) (own, total float64) {
	files, _ := filepath.Glob("/proc/[0-9]*/status")
	for _, file := range files {
		status, _ := os.ReadFile(file)
		field := func(name string) int {
			_, rest, _ := strings.Cut(string(status), "\n"+name+":")
			value, _ := strconv.Atoi(strings.Fields(rest + " 0")[0])
			return value
		}
		megabytes := float64(field("VmHWM")) * 1024 / 1e6
		if field("Pid") == pid {
			own = megabytes
		}
		if field("Pid") == pid || field("PPid") == pid {
			total += megabytes
		}
	}
	return own, total
}
