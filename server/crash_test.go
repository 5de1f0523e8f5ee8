package server_test

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"net"
	"net/http"
	"os"
	"os/exec"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/quadrille-editor/quadrille/internal/tuning"
	"github.com/quadrille-editor/quadrille/server"
	"github.com/quadrille-editor/quadrille/server/internal/store/storetest"
)

const serveVariable = "QUADRILLE_TEST_SERVE"

// TestMain also lets the test binary be a server, which ends when its input does.
func TestMain(m *testing.M) {
	database, serve := os.LookupEnv(serveVariable)
	if !serve {
		os.Exit(m.Run())
	}
	tuning.ForServing()
	ctx, cancel := context.WithCancel(context.Background())
	go func() {
		_, _ = io.Copy(io.Discard, os.Stdin)
		cancel()
	}()
	listener, err := new(net.ListenConfig).Listen(ctx, "tcp", "127.0.0.1:0")
	if err == nil {
		fmt.Println(listener.Addr())
		err = server.Serve(ctx, listener, server.Config{Database: database})
	}
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

// startProcess starts a server whose stop is SIGKILL.
func startProcess(t testing.TB, database string) (s testServer, pid int) {
	process := exec.Command(os.Args[0])
	process.Env, process.Stderr = append(os.Environ(), serveVariable+"="+database), os.Stderr
	_, err := process.StdinPipe()
	if err != nil {
		t.Fatal(err)
	}
	output, err := process.StdoutPipe()
	if err != nil {
		t.Fatal(err)
	}
	if err := process.Start(); err != nil {
		t.Fatal(err)
	}
	s = testServer{t: t, stop: sync.OnceFunc(func() {
		_ = process.Process.Kill()
		_ = process.Wait()
	})}
	t.Cleanup(s.stop)
	if _, err := fmt.Fscanln(output, &s.address); err != nil {
		t.Fatal(err)
	}
	return s, process.Process.Pid
}

func TestAcknowledgedEditsOutlastSIGKILL(t *testing.T) {
	if testing.Short() {
		t.Skip("starts 42 processes")
	}
	t.Parallel()
	storetest.Each(t, func(t *testing.T, location string) {
		t.Parallel()
		random := rand.New(rand.NewPCG(20, 20))
		s, _ := startProcess(t, location)
		edit, view := s.create("")
		scripted, _ := s.create("")
		editors := []*follower{{name: "a"}, {name: "b"}}
		puts := 0
		for range 20 {
			var writers, started sync.WaitGroup
			keepWriting := func(write func() error) {
				started.Add(1)
				writers.Go(func() {
					err := write()
					started.Done()
					if err != nil {
						t.Errorf("before the kill: %v", err)
					}
					for err == nil {
						err = write()
					}
				})
			}
			for _, f := range editors {
				if err := f.join(s.address, edit); err != nil {
					t.Fatal(err)
				}
				keepWriting(func() error {
					return f.edit(func(text string) string { return fmt.Sprintf("%s# %s%d 😀\n", text, f.name, f.confirmed) })
				})
			}
			keepWriting(func() error {
				err := send(put, "http://"+s.address+scripted+"/source", fmt.Sprint("# ", puts+1))
				if err == nil {
					puts++
				}
				return err
			})
			started.Wait()
			time.Sleep(time.Duration(random.IntN(30_000)) * time.Microsecond)
			s.stop()
			writers.Wait()

			s, _ = startProcess(t, location)
			stored := s.do(get, view+"/source", "").body
			for _, f := range editors {
				_ = f.conn.Close()
				if !strings.HasPrefix(stored, f.Text) {
					t.Fatalf("%s was told of %d bytes, and %d are stored", f.name, len(f.Text), len(stored))
				}
			}
			// The last one may have been stored but not acknowledged.
			if got := s.do(get, scripted+"/source", "").body; got != fmt.Sprint("# ", puts) && got != fmt.Sprint("# ", puts+1) {
				t.Fatalf("PUT %d was acknowledged, and %q is stored", puts, got)
			}
		}
	})
}

// send makes a request that may fail.
func send(method, url, body string) error {
	request, err := http.NewRequest(method, url, strings.NewReader(body))
	if err != nil {
		return err
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		return err
	}
	defer response.Body.Close()
	if response.StatusCode >= http.StatusMultipleChoices {
		return fmt.Errorf("%s: status %d", method, response.StatusCode)
	}
	_, err = io.Copy(io.Discard, response.Body)
	return err
}
