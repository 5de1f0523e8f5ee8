// Package storetest gives tests empty databases.
package storetest

import (
	"context"
	"crypto/rand"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/jackc/pgx/v5"
)

// variable holds the URL of a PostgreSQL on which tests may create databases.
const variable = "QUADRILLE_TEST_POSTGRES"

// Each runs a test on SQLite and on PostgreSQL.
func Each(t *testing.T, test func(t *testing.T, location string)) {
	t.Run("sqlite", func(t *testing.T) { test(t, SQLite(t)) })
	t.Run("postgres", func(t *testing.T) { test(t, Postgres(t)) })
}

// SQLite returns a path with the characters that a URL would misread.
func SQLite(t testing.TB) string {
	return filepath.Join(t.TempDir(), "my data #1 100%", "quadrille.db")
}

// Postgres returns the URL of a new database, or skips the test.
func Postgres(t testing.TB) string {
	t.Helper()
	if os.Getenv(variable) == "" {
		t.Skipf("needs PostgreSQL: set %s to its URL", variable)
	}
	address, err := url.Parse(os.Getenv(variable))
	if err != nil {
		t.Fatal(err)
	}
	name := "quadrille_" + strings.ToLower(rand.Text())
	Administer(t, "CREATE DATABASE "+name)
	t.Cleanup(func() { Administer(t, "DROP DATABASE "+name+" WITH (FORCE)") })
	address.Path = "/" + name
	return address.String()
}

// Administer runs a statement on PostgreSQL, outside the tests' databases.
func Administer(t testing.TB, statement string) {
	t.Helper()
	Run(t, os.Getenv(variable), statement)
}

// Run runs statements in a PostgreSQL database.
func Run(t testing.TB, location, statements string) {
	t.Helper()
	ctx := context.Background()
	conn, err := pgx.Connect(ctx, location)
	if err != nil {
		t.Fatal(err)
	}
	defer func() { _ = conn.Close(ctx) }()
	if _, err := conn.Exec(ctx, statements); err != nil {
		t.Fatal(err)
	}
}
