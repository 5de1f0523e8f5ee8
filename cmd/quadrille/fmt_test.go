package main

import (
	"os"
	"path/filepath"
	"testing"
)

func TestFmtNeverOverwritesAGuessedEncoding(t *testing.T) {
	const source = "a->b: A->B: caf\xE9\n"
	path := filepath.Join(t.TempDir(), "legacy.chor")
	if err := os.WriteFile(path, []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	status := run([]string{"fmt", "--write", path})
	if after, err := os.ReadFile(path); status != exitBadInput || string(after) != source {
		t.Errorf("%v, and the file holds %q (%v)", status, after, err)
	}
}
