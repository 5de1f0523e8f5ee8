package store

import (
	"context"
	"database/sql"
	"errors"
	"fmt"
	"math/rand/v2"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/pressly/goose/v3"
	"modernc.org/sqlite"
	codes "modernc.org/sqlite/lib"
)

// With synchronous(FULL) a commit outlasts a power cut as well as a crash.
const sqliteOptions = "_txlock=immediate&_pragma=busy_timeout(10000)&_pragma=journal_mode(WAL)" +
	"&_pragma=synchronous(FULL)&_pragma=foreign_keys(1)&_pragma=secure_delete(1)"

const sqliteReaders = 4

type sqliteFile struct {
	path   string
	opened os.FileInfo
}

func openSQLite(ctx context.Context, path string) (*Store, error) {
	temporary := path == ""
	if temporary {
		folder, err := os.MkdirTemp("", "quadrille-")
		if err != nil {
			return nil, err
		}
		path = filepath.Join(folder, "quadrille.db")
	}
	s, err := openSQLiteFile(ctx, path)
	// goose has no lock for SQLite, so of two servers that set one file up, one fails. It finds the work done later.
	for pause := 10 * time.Millisecond; mayBeARace(err) && pause < 2*time.Second; pause *= 2 {
		time.Sleep(pause + rand.N(pause))
		s, err = openSQLiteFile(ctx, path)
	}
	if err != nil {
		return nil, fmt.Errorf("cannot open the database %s: %w", path, err)
	}
	if temporary {
		s.scratch = filepath.Dir(path)
	}
	return s, nil
}

func mayBeARace(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	const primary = 0xff
	return ok && (failure.Code()&primary == codes.SQLITE_BUSY || failure.Code() == codes.SQLITE_ERROR)
}

func openSQLiteFile(ctx context.Context, path string) (*Store, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	opened, err := createPrivate(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: sqliteOptions}
	s := &Store{backend: sqliteFile{path, opened}, now: time.Now}
	if s.writer, err = sql.Open("sqlite", address.String()); err != nil {
		return nil, err
	}
	if s.reader, err = sql.Open("sqlite", address.String()); err != nil {
		return nil, err
	}
	s.writer.SetMaxOpenConns(1)
	s.reader.SetMaxOpenConns(sqliteReaders)
	s.reader.SetMaxIdleConns(sqliteReaders)
	return s, s.migrate(ctx, goose.DialectSQLite3)
}

// createPrivate makes the file if there is none, since SQLite would let everyone read it.
func createPrivate(path string) (os.FileInfo, error) {
	if info, err := os.Stat(path); err == nil {
		return info, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	file, err := os.OpenFile(path, os.O_RDWR|os.O_CREATE, 0o600)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return file.Stat()
}

// intact notices a file that was removed, to which SQLite would go on writing.
func (f sqliteFile) intact() error {
	found, err := os.Stat(f.path)
	if err == nil && !os.SameFile(found, f.opened) {
		return fmt.Errorf("%s was replaced while in use: restart the server", f.path)
	}
	return err
}

func (sqliteFile) isFull(err error) bool {
	failure, ok := errors.AsType[*sqlite.Error](err)
	return ok && failure.Code() == codes.SQLITE_FULL
}

// SQLite carries no events.
func (sqliteFile) announce(context.Context, executor, Event) error { return nil }
func (sqliteFile) listen(context.Context, func(Event))             {}
