package store

import (
	"context"
	"crypto/rand"
	"encoding/json"
	"errors"
	"fmt"
	"log/slog"
	"time"

	"github.com/jackc/pgx/v5"
	"github.com/jackc/pgx/v5/pgconn"
	"github.com/jackc/pgx/v5/stdlib"
	"github.com/pressly/goose/v3"
	"github.com/pressly/goose/v3/lock"
)

const (
	postgresConnections = 10
	channel             = "quadrille"
	diskFull            = "53100"
)

type postgres struct {
	config *pgx.ConnConfig
	// self marks this store's events, so that it does not hear them back.
	self string
}

type notification struct {
	Event
	From string `json:"from"`
}

func openPostgres(ctx context.Context, url string) (*Store, error) {
	config, err := pgx.ParseConfig(url)
	if err != nil {
		return nil, err
	}
	if config.ConnectTimeout == 0 {
		config.ConnectTimeout = patience
	}
	// Servers that start together take turns to migrate.
	locker, err := lock.NewPostgresSessionLocker(lock.WithLockTimeout(1, 300))
	if err != nil {
		return nil, err
	}
	db := stdlib.OpenDB(*config)
	db.SetMaxOpenConns(postgresConnections)
	db.SetMaxIdleConns(postgresConnections)
	s := &Store{reader: db, writer: db, backend: postgres{config, rand.Text()}, now: time.Now}
	if err := s.migrate(ctx, goose.DialectPostgres, goose.WithSessionLocker(locker)); err != nil {
		return nil, fmt.Errorf("cannot open the database %s on %s: %w", config.Database, config.Host, err)
	}
	return s, nil
}

func (postgres) intact() error { return nil }

func (postgres) isFull(err error) bool {
	failure, ok := errors.AsType[*pgconn.PgError](err)
	return ok && failure.Code == diskFull
}

func (p postgres) announce(ctx context.Context, to executor, event Event) error {
	payload, err := json.Marshal(notification{event, p.self})
	if err != nil {
		return err
	}
	_, err = to.ExecContext(ctx, `SELECT pg_notify($1, $2)`, channel, string(payload))
	return err
}

func (p postgres) listen(ctx context.Context, receive func(Event)) {
	for {
		err := p.listenOnce(ctx, receive)
		select {
		case <-ctx.Done():
			return
		case <-time.After(time.Second):
			slog.Warn("cannot hear other servers; trying again", "error", err)
		}
	}
}

func (p postgres) listenOnce(ctx context.Context, receive func(Event)) error {
	conn, err := pgx.ConnectConfig(ctx, p.config)
	if err != nil {
		return err
	}
	defer func() { _ = conn.Close(ctx) }()
	if _, err := conn.Exec(ctx, "LISTEN "+channel); err != nil {
		return err
	}
	receive(Event{})
	for {
		heard, err := conn.WaitForNotification(ctx)
		if err != nil {
			return err
		}
		var n notification
		if json.Unmarshal([]byte(heard.Payload), &n) == nil && n.From != p.self {
			receive(n.Event)
		}
	}
}
