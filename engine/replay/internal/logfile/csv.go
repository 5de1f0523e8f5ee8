package logfile

import (
	"errors"
	"io"
	"slices"
)

// A table reads the rows below a header.
type table struct {
	*Reader
	splitter
	names  []string
	places [Roles]int
}

func (t *table) parse(line []byte) (bool, error) {
	if err := t.split(line, t.continued); errors.Is(err, io.EOF) {
		return false, t.problem(CodeBadLog, "a quote opens a field here, and none closes it")
	} else if errors.Is(err, errAfterQuote) {
		return false, t.problem(CodeBadLog, "field %d goes on after its closing quote; a quote inside a field is written twice", len(t.ends)+1)
	} else if err != nil {
		return false, err
	}
	row := t.fields
	for len(row) > 0 && len(row[len(row)-1]) == 0 {
		row = row[:len(row)-1]
	}
	if t.isNoMessage(row) {
		return false, nil
	}
	if len(row) > len(t.names) {
		return false, t.problem(CodeBadLog, "the row has %d fields and the header has %d; put quotes round a field that holds %q", len(row), len(t.names), t.separator)
	}
	for role, place := range t.places {
		if place >= len(t.fields) && role != Event {
			return false, t.problem(CodeBadLog, "the row ends before the field %s; the header's fields are separated by %q", Shown(t.names[place]), t.separator)
		}
		if place != absent && place < len(t.fields) {
			t.record.Values[role] = t.fields[place]
		}
	}
	return true, nil
}

// isNoMessage spots an empty row, a comment, and the header again, as where files were joined.
func (t *table) isNoMessage(row [][]byte) bool {
	return len(row) == 0 || len(row) == 1 && isComment(row[0]) ||
		slices.EqualFunc(t.fields, t.names, func(field []byte, name string) bool { return string(field) == name })
}

// continued gives the next line of a quoted field.
func (t *table) continued() ([]byte, error) {
	if len(t.text) > t.LongestLine {
		return nil, t.problem(CodeLongLine, "a quote opens a field here, and none closes it within the limit of %d bytes", t.LongestLine)
	}
	return t.nextLine()
}
