package logfile

import (
	"bytes"
	"errors"
)

var errAfterQuote = errors.New("text after a closing quote")

// A splitter cuts a record of RFC 4180 into fields. Unlike encoding/csv it allows spaces
// round quotes, and a quote inside a bare field, yet still refuses a quote left open.
type splitter struct {
	separator byte
	fields    [][]byte
	// text has the fields in a row, each up to its end.
	text []byte
	ends []int
}

func (s *splitter) split(line []byte, continued func() ([]byte, error)) (err error) {
	s.text, s.ends, s.fields = s.text[:0], s.ends[:0], s.fields[:0]
	for more := true; more; {
		field, rest, found := s.cut(line)
		if len(field) > 0 && field[0] == '"' {
			if line, err = s.quoted(line[bytes.IndexByte(line, '"')+1:], continued); err != nil {
				return err
			}
			if field, rest, found = s.cut(line); len(field) > 0 {
				return errAfterQuote
			}
		}
		s.text = append(s.text, field...)
		s.ends, line, more = append(s.ends, len(s.text)), rest, found
	}
	start := 0
	for _, end := range s.ends {
		s.fields, start = append(s.fields, s.text[start:end]), end
	}
	return nil
}

func (s *splitter) cut(line []byte) (field, rest []byte, found bool) {
	field, rest, found = bytes.Cut(line, []byte{s.separator})
	return bytes.TrimSpace(field), rest, found
}

// quoted copies a field up to its closing quote, and returns the rest of that line.
func (s *splitter) quoted(line []byte, continued func() ([]byte, error)) (rest []byte, err error) {
	for {
		before, after, found := bytes.Cut(line, []byte{'"'})
		s.text = append(s.text, before...)
		switch {
		case !found:
			s.text = append(s.text, '\n')
			if line, err = continued(); err != nil {
				return nil, err
			}
		case len(after) > 0 && after[0] == '"':
			s.text, line = append(s.text, '"'), after[1:]
		default:
			return after, nil
		}
	}
}
