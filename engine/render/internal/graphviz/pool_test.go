package graphviz

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"testing"
	"time"
)

func newPool(t *testing.T, workers int) *Pool {
	pool := NewPool(workers)
	t.Cleanup(pool.Close)
	return pool
}

func requireLayout(t *testing.T, pool *Pool, node string) {
	t.Helper()
	layout, err := pool.Layout(t.Context(), "digraph { a -> "+node+" }")
	if err != nil || !strings.Contains(string(layout), `"name": "`+node+`"`) {
		t.Errorf("got %.80q, %v", layout, err)
	}
}

// tangle takes Graphviz many minutes.
func tangle() string {
	var dot strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for range 3000 {
		fmt.Fprintf(&dot, "%d -> %d\n", random.IntN(600), random.IntN(600))
	}
	return "digraph {" + dot.String() + "}"
}

func TestLayoutsShareBoundedWorkers(t *testing.T) {
	pool := newPool(t, 2)
	var all sync.WaitGroup
	for i := range 12 {
		all.Go(func() { requireLayout(t, pool, fmt.Sprint("n", i)) })
	}
	all.Wait()
	if len(pool.idle) > 2 {
		t.Errorf("%d workers", len(pool.idle))
	}
}

func TestAbandonedWorkerIsReplaced(t *testing.T) {
	pool := newPool(t, 1)
	requireLayout(t, pool, "b")
	late, stop := context.WithTimeout(t.Context(), 50*time.Millisecond)
	defer stop()
	if _, err := pool.Layout(late, tangle()); !errors.Is(err, context.DeadlineExceeded) {
		t.Errorf("got %v", err)
	}
	requireLayout(t, pool, "c")

	cancelled, cancel := context.WithCancel(t.Context())
	time.AfterFunc(50*time.Millisecond, cancel)
	if _, err := pool.Layout(cancelled, tangle()); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
	requireLayout(t, pool, "d")
}

func TestFailedWorkerIsReplaced(t *testing.T) {
	pool := newPool(t, 1)
	if _, err := pool.Layout(t.Context(), "digraph { -> }"); err == nil {
		t.Error("bad DOT was laid out")
	}
	requireLayout(t, pool, "b")
	pool.idle[0].kill()
	requireLayout(t, pool, "c")
}

func TestCloseEndsBusyWorkers(t *testing.T) {
	pool := newPool(t, 1)
	time.AfterFunc(200*time.Millisecond, pool.Close)
	if _, err := pool.Layout(t.Context(), tangle()); err == nil {
		t.Error("the layout outlived the pool")
	}
	pool.Close()
	if _, err := pool.Layout(t.Context(), "digraph {}"); !errors.Is(err, ErrClosed) {
		t.Errorf("got %v", err)
	}
}

func TestWorkerSurvivesADamagedCache(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("XDG_CACHE_HOME moves the cache only on Linux")
	}
	cache, temp := t.TempDir(), t.TempDir()
	t.Setenv("XDG_CACHE_HOME", cache)
	t.Setenv("TMPDIR", temp)
	requireLayout(t, newPool(t, 1), "cold")
	seals, _ := filepath.Glob(filepath.Join(cache, "quadrille", "go-graphviz", "*", "*.seal"))
	if left, _ := os.ReadDir(temp); len(seals) != 1 || len(left) != 0 {
		t.Fatalf("the cache has %v, and the temporary folder %v", seals, left)
	}
	if err := os.Truncate(strings.TrimSuffix(seals[0], ".seal"), 1000); err != nil {
		t.Fatal(err)
	}
	requireLayout(t, newPool(t, 1), "damaged")
}

func TestTemporaryFolderIsGivenBack(t *testing.T) {
	if temp := os.TempDir(); temp == os.DevNull || strings.HasPrefix(filepath.Base(temp), "quadrille") {
		t.Errorf("the temporary folder is still %s", temp)
	}
}
