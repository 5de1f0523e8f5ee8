// Package store keeps diagrams, their revisions and their links in SQLite or
// PostgreSQL, with the same SQL for both.
//
// A write that returns nil is durable. Any number of servers may share a
// database: an edit names the version that it follows, and only one can win.
package store

import (
	"context"
	"database/sql"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"strings"
	"time"

	"github.com/pressly/goose/v3"
)

// Every error of an open store is one of these. Their texts are fit for users.
var (
	ErrNotFound    = errors.New("the diagram was deleted, or its link was replaced")
	ErrConflict    = errors.New("the diagram has changed meanwhile")
	ErrFull        = errors.New("the server's disk is full")
	ErrUnavailable = errors.New("the server cannot use its database")
	ErrNoThread    = errors.New("the thread was deleted")
	ErrCrowded     = errors.New("the diagram has as many threads or comments as it may")
)

// patience bounds one operation, so that a database that hangs is reported like one that is gone.
const patience = 10 * time.Second

//go:embed migrations/*.sql
var migrations embed.FS

// A Store is an open database. It is safe for concurrent use.
type Store struct {
	reader, writer *sql.DB
	backend        backend
	now            func() time.Time
	// scratch is the folder of a temporary database.
	scratch string
}

// A backend is what differs between the two databases.
type backend interface {
	// intact reports an error if what is written would not be found again.
	intact() error
	isFull(error) bool
	announce(ctx context.Context, to executor, event Event) error
	listen(ctx context.Context, receive func(Event))
}

type executor interface {
	ExecContext(ctx context.Context, query string, args ...any) (sql.Result, error)
}

// Open opens a postgres:// URL or a SQLite file, and brings its tables up to
// date. An empty location gives a database that lasts only until it is closed.
func Open(ctx context.Context, location string) (*Store, error) {
	scheme, _, isURL := strings.Cut(location, "://")
	switch {
	case !isURL:
		return openSQLite(ctx, location)
	case scheme == "postgres" || scheme == "postgresql":
		return openPostgres(ctx, location)
	}
	return nil, fmt.Errorf("unknown kind of database %q: give the path of a SQLite file, or a postgres:// URL", scheme)
}

// Close closes the database.
func (s *Store) Close() error {
	err := errors.Join(s.reader.Close(), s.writer.Close())
	if s.scratch != "" {
		return errors.Join(err, os.RemoveAll(s.scratch))
	}
	return err
}

// Ping reports whether the database can be reached.
func (s *Store) Ping(ctx context.Context) error {
	return s.read(ctx, func(ctx context.Context) error {
		return errors.Join(s.backend.intact(), s.reader.PingContext(ctx))
	})
}

// migrate closes the store if it fails.
func (s *Store) migrate(ctx context.Context, dialect goose.Dialect, options ...goose.ProviderOption) (err error) {
	defer func() {
		if err != nil {
			_ = s.Close()
		}
	}()
	files, err := fs.Sub(migrations, "migrations")
	if err != nil {
		return err
	}
	provider, err := goose.NewProvider(dialect, s.writer, files, options...)
	if err != nil {
		return err
	}
	if _, err := provider.Up(ctx); err != nil {
		return err
	}
	found, known, err := provider.GetVersions(ctx)
	if err == nil && found > known {
		return fmt.Errorf("it was written by a newer Quadrille: its schema is version %d, and this one knows %d", found, known)
	}
	return err
}

func (s *Store) read(ctx context.Context, work func(context.Context) error) error {
	ctx, cancel := context.WithTimeout(ctx, patience)
	defer cancel()
	return s.explain(work(ctx))
}

// write runs work in a transaction.
func (s *Store) write(ctx context.Context, work func(context.Context, *sql.Tx) error) error {
	return s.read(ctx, func(ctx context.Context) error {
		if err := s.backend.intact(); err != nil {
			return err
		}
		tx, err := s.writer.BeginTx(ctx, nil)
		if err != nil {
			return err
		}
		defer func() { _ = tx.Rollback() }()
		if err := work(ctx, tx); err != nil {
			return err
		}
		return tx.Commit()
	})
}

// each calls scan for every row of a query.
func (s *Store) each(ctx context.Context, scan func(*sql.Rows) error, query string, args ...any) error {
	return s.read(ctx, func(ctx context.Context) error {
		rows, err := s.reader.QueryContext(ctx, query, args...)
		if err != nil {
			return err
		}
		defer rows.Close()
		for rows.Next() {
			if err := scan(rows); err != nil {
				return err
			}
		}
		return rows.Err()
	})
}

// A Failure is trouble with the database. Its cause is for the log alone.
type Failure struct {
	Kind, Cause error
}

func (f *Failure) Error() string { return f.Kind.Error() }
func (f *Failure) Unwrap() error { return f.Kind }

func (s *Store) explain(err error) error {
	switch {
	case err == nil, errors.Is(err, ErrConflict), errors.Is(err, ErrNotFound), errors.Is(err, ErrNoThread), errors.Is(err, ErrCrowded):
		return err
	case errors.Is(err, sql.ErrNoRows):
		return ErrNotFound
	case s.backend.isFull(err):
		return &Failure{ErrFull, err}
	}
	return &Failure{ErrUnavailable, err}
}
