package store

import (
	"context"
	"time"
)

func (s *Store) SetClock(now func() time.Time) { s.now = now }

func (s *Store) Exec(ctx context.Context, statement string) error {
	_, err := s.writer.ExecContext(ctx, statement)
	return err
}
