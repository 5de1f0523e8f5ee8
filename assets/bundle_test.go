package assets

import (
	"bytes"
	"compress/gzip"
	"testing"
)

func TestEditorScriptStaysSmall(t *testing.T) {
	const limit = 300_000
	var packed bytes.Buffer
	for _, name := range []string{"theme.js", "libraries.js", "editor.js"} {
		script, err := Files.ReadFile("bundle/" + name)
		if err != nil {
			t.Fatal(err)
		}
		writer := gzip.NewWriter(&packed)
		if _, err := writer.Write(script); err != nil {
			t.Fatal(err)
		}
		if err := writer.Close(); err != nil {
			t.Fatal(err)
		}
	}
	t.Logf("%d bytes gzipped", packed.Len())
	if packed.Len() > limit {
		t.Errorf("the editor's script is larger than %d bytes gzipped", limit)
	}
}
