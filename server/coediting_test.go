package server_test

import (
	"fmt"
	"math/rand/v2"
	"net/http"
	"slices"
	"strings"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/quadrille-editor/quadrille/server"
	"github.com/quadrille-editor/quadrille/server/internal/store/storetest"
)

func TestEditorsConverge(t *testing.T) {
	t.Parallel()
	t.Run("one server", func(t *testing.T) { converge(t, start(t, server.Config{})) })
	storetest.Each(t, func(t *testing.T, location string) {
		converge(t, start(t, server.Config{Database: location}), start(t, server.Config{Database: location}))
	})
}

// converge has three editors each put in marks that nobody deletes, so that a lost or doubled edit shows.
func converge(t *testing.T, servers ...testServer) {
	const edits = 60
	edit, view := servers[0].create("")
	followers := []*follower{servers[len(servers)-1].follow("viewer", view, "")}
	var editors errgroup.Group
	for i := range 3 {
		f := servers[i%len(servers)].follow(fmt.Sprint("editor", i), edit, "")
		followers = append(followers, f)
		random := rand.New(rand.NewPCG(7, uint64(i)))
		editors.Go(func() error {
			for f.confirmed < edits {
				if err := f.push(scramble(random, f.Text, mark(i, f.confirmed))); err != nil {
					return err
				}
				step := f.advance
				if random.IntN(6) == 0 {
					// The push may or may not arrive, and may do so after the editor is back.
					_ = f.conn.Close()
					step = func() error { return f.join(servers[random.IntN(len(servers))].address, edit) }
				}
				if err := step(); err != nil {
					return err
				}
			}
			return nil
		})
	}
	if err := editors.Wait(); err != nil {
		t.Fatal(err)
	}

	stored := servers[0].do(http.MethodGet, view+"/source", "").body
	for _, f := range followers {
		for f.Version < 3*edits {
			// One that has sat idle may have fallen too far behind, and been dropped.
			if f.advance() != nil {
				if err := f.join(servers[0].address, view); err != nil {
					t.Fatal(err)
				}
			}
		}
		if f.Text != stored {
			t.Errorf("%s has %q, and the server %q", f.name, f.Text, stored)
		}
	}
	for i := range 3 * edits {
		if n := strings.Count(stored, string(mark(i/edits, i%edits))); n != 1 {
			t.Errorf("edit %d of editor %d is there %d times", i%edits, i/edits, n)
		}
	}
}

func mark(editor, edit int) rune { return rune(0x20000 + 1000*editor + edit) }

func scramble(random *rand.Rand, text string, mark rune) string {
	characters, filler := []rune(text), []rune("😀😁é\n x")
	if at := random.IntN(len(characters) + 1); at < len(characters) && slices.Contains(filler, characters[at]) {
		characters = slices.Delete(characters, at, at+1)
	}
	return string(slices.Insert(characters, random.IntN(len(characters)+1), mark, filler[random.IntN(len(filler))]))
}

func TestCursorsAndEndedLinksCrossServers(t *testing.T) {
	config := server.Config{Database: storetest.Postgres(t)}
	one, two := start(t, config), start(t, config)
	edit, _ := one.create(race)
	here, there := &client{t: t, conn: one.follow("a", edit, race).conn}, &client{t: t, conn: two.follow("b", edit, race).conn}
	there.finishedCheck()

	here.send("cursor", object{"client": "a", "name": "Ada", "anchor": 2, "head": 5})
	if cursor := next[object](there, "cursor"); cursor["name"] != "Ada" || cursor["head"] != 5.0 {
		t.Errorf("got %v", cursor)
	}
	_ = here.conn.Close()
	if cursor := next[object](there, "cursor"); cursor["gone"] != true {
		t.Errorf("got %v", cursor)
	}
	one.do(http.MethodPost, edit+"/links/edit", "").expect(t, "replace", http.StatusOK, "edit_url")
	expectDropped(t, there.conn)
}

func TestBadPushesChangeNothing(t *testing.T) {
	s := start(t, server.Config{MaxFileSize: 10})
	edit, _ := s.create("ab")
	c := &client{t: t, conn: s.follow("a", edit, "ab").conn}
	for want, data := range map[string]object{
		"do not fit":        {"client": "a", "changes": []any{[]any{3}}},
		"do not fit the":    {"client": "a", "version": 1, "changes": []any{[]any{2}}},
		"limit of 10 bytes": {"client": "a", "changes": []any{[]any{2, []any{0, "日本語"}}}},
		"name its client":   {"changes": []any{[]any{2}}},
		"at most 500":       {"client": "a", "changes": slices.Repeat([]any{[]any{2}}, 501)},
		"cannot read":       {"client": "a", "changes": "ab"},
	} {
		c.send("push", data)
		if got := fmt.Sprint(next[object](c, "refusal")["message"]); !strings.Contains(got, want) {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if got := s.do(http.MethodGet, edit+"/source", "").body; got != "ab" {
		t.Errorf("the text is now %q", got)
	}
}

func TestALostDatabaseIsReportedUntilItIsBack(t *testing.T) {
	location := storetest.Postgres(t)
	name := strings.Split(location[strings.Index(location, "/quadrille_")+1:], "?")[0]
	s := start(t, server.Config{Database: location})
	edit, _ := s.create("a")
	f := s.follow("a", edit, "a")
	grow := func(text string) string { return text + "b" }

	storetest.Administer(t, "ALTER DATABASE "+name+" ALLOW_CONNECTIONS false")
	storetest.Administer(t, "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity WHERE datname = '"+name+"'")
	if err := f.edit(grow); err == nil || !strings.Contains(err.Error(), "cannot use its database") {
		t.Errorf("got %v", err)
	}
	s.do(http.MethodGet, "/healthz", "").expect(t, "health", http.StatusServiceUnavailable, "database")
	s.do(http.MethodPut, edit+"/source", "c").expect(t, "put", http.StatusServiceUnavailable, "database")

	storetest.Administer(t, "ALTER DATABASE "+name+" ALLOW_CONNECTIONS true")
	if err := f.edit(grow); err != nil || f.Text != "ab" {
		t.Errorf("got %q, %v", f.Text, err)
	}
}
