package logfile

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"maps"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"
)

// FuzzCSV holds the splitter against encoding/csv, on all that the latter accepts.
func FuzzCSV(f *testing.F) {
	f.Add(`a, b ,"c,""d""",,"e` + "\n\nf\"")
	f.Add(` "a" ,b"c,"`)
	f.Fuzz(func(t *testing.T, text string) {
		lines := bytes.Split([]byte(text), []byte("\n"))
		s := splitter{separator: ','}
		err := s.split(lines[0], func() ([]byte, error) {
			if lines = lines[1:]; len(lines) == 0 {
				return nil, io.EOF
			}
			return lines[0], nil
		})
		want, refusal := csv.NewReader(strings.NewReader(text)).Read()
		if refusal != nil || text[0] == '\n' || strings.Contains(text, "\r") {
			return
		}
		same := func(got []byte, want string) bool {
			return string(got) == want || string(got) == strings.TrimSpace(want)
		}
		if err != nil || !slices.EqualFunc(s.fields, want, same) {
			t.Fatalf("got %q, %v; want %q", s.fields, err, want)
		}
	})
}

// FuzzJSON holds the members of an object against encoding/json.
func FuzzJSON(f *testing.F) {
	f.Add(`{ "a" : 1e3, "b\u0041":"\"}\\", "c":{"d":[{},"]"]},"a":null }`)
	f.Add(`{"a":“b”}`)
	f.Fuzz(func(t *testing.T, text string) {
		line := bytes.TrimSpace([]byte(text))
		if len(line) == 0 || !utf8.Valid(line) {
			return
		}
		j := &jsonLines{Reader: &Reader{}}
		var want map[string]json.RawMessage
		if json.Unmarshal(line, &want) != nil || want == nil {
			if column := j.invalid(line).Column; column < 1 || column > len(line) {
				t.Fatalf("the error is at column %d", column)
			}
			return
		}
		j.gather(nil, line)
		got := map[string][]byte{}
		for _, m := range j.members {
			got[string(m.key)] = m.value
		}
		if !maps.EqualFunc(got, want, func(a []byte, b json.RawMessage) bool { return bytes.Equal(a, b) }) {
			t.Fatalf("got %q, want %q", got, want)
		}
	})
}
