package logfile

import (
	"bytes"
	"encoding/json"
	"errors"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// jsonStart does not match a title in brackets.
var jsonStart = regexp.MustCompile(`^[\s\p{Z}]*(\{|\[\s*($|[{\]]))`)

// jsonLines reads an object from each line. The first one settles the fields' names.
type jsonLines struct {
	*Reader
	names   []string
	members []member
}

// A member has its key decoded, and its value as it is written.
type member struct{ key, value []byte }

func (j *jsonLines) parse(line []byte) (bool, error) {
	object := bytes.TrimSpace(line)
	if isComment(object) {
		return false, nil
	}
	if object[0] != '{' || !json.Valid(object) {
		return false, j.invalid(line)
	}
	j.members = j.members[:0]
	j.gather(nil, object)
	if j.names == nil {
		if err := j.settleNames(); err != nil {
			return false, err
		}
	}
	for role, name := range j.names {
		if name == "" {
			continue
		}
		value, count := j.find(name)
		switch {
		case count > 1:
			return false, j.problem(CodeBadLog, "the field %s is there twice", Shown(name))
		case role == Event && (count == 0 || value[0] != '"'):
		case count == 0:
			failure := j.missing(role, name, j.keys())
			failure.Code = CodeBadLog
			return false, failure
		case value[0] == '{' || value[0] == '[':
			return false, j.problem(CodeNoField, "the field %s is neither text nor a number; a field inside it is named as in %s", Shown(name), Shown(name+".id"))
		case string(value) != "null":
			j.record.Values[role] = unquoted(value)
		}
	}
	return true, nil
}

func (j *jsonLines) keys() []string {
	keys := make([]string, len(j.members))
	for i, m := range j.members {
		keys[i] = string(m.key)
	}
	return keys
}

func (j *jsonLines) settleNames() error {
	keys := j.keys()
	places, warnings, failure := j.assign(keys)
	if failure != nil {
		return failure
	}
	j.warnAll(warnings)
	j.names = make([]string, Roles)
	for role, place := range places {
		if place != absent {
			j.names[role] = keys[place]
		}
	}
	// A log may mark its receives alone.
	if places[Event] == absent && !slices.ContainsFunc(j.names, func(name string) bool { return Folded(name) == RoleNames[Event] }) {
		j.names[Event] = RoleNames[Event]
	}
	return nil
}

// find takes a key in another case only if none is spelt the same.
func (j *jsonLines) find(name string) (value []byte, count int) {
	for _, m := range j.members {
		if string(m.key) == name {
			value, count = m.value, count+1
		}
	}
	if count > 0 {
		return value, count
	}
	for _, m := range j.members {
		if bytes.EqualFold(bytes.TrimSpace(m.key), []byte(strings.TrimSpace(name))) {
			value, count = m.value, count+1
		}
	}
	return value, count
}

// gather lists the members of a valid object, and those inside it that the options name,
// as "outer.inner". Decoding each line into a map would take most of a replay's time.
func (j *jsonLines) gather(prefix, object []byte) {
	for rest := skipPunctuation(object[1:]); rest[0] != '}'; {
		var key, value []byte
		key, rest = cutValue(rest)
		value, rest = cutValue(rest)
		if key = unquoted(key); prefix != nil {
			key = slices.Concat(prefix, key)
		}
		if value[0] == '{' && j.namesInside(key) {
			j.gather(slices.Concat(key, []byte(".")), value)
		} else {
			j.members = append(j.members, member{key, value})
		}
	}
}

func (o Options) namesInside(key []byte) bool {
	return slices.ContainsFunc(o.Names[:], func(name string) bool { return strings.HasPrefix(name, string(key)+".") })
}

// cutValue cuts off the value at the start of what is left of a valid object.
func cutValue(text []byte) (value, rest []byte) {
	depth := 0
	for i := 0; ; i++ {
		switch text[i] {
		case '"':
			for i++; text[i] != '"'; i++ {
				if text[i] == '\\' {
					i++
				}
			}
		case '{', '[':
			depth++
		case '}', ']':
			depth--
		}
		if next := text[i+1]; depth == 0 && (isPunctuation(next) || next == '}') {
			return text[:i+1], skipPunctuation(text[i+1:])
		}
	}
}

func isPunctuation(b byte) bool {
	return b == ',' || b == ':' || b <= ' '
}

func skipPunctuation(text []byte) []byte {
	for isPunctuation(text[0]) {
		text = text[1:]
	}
	return text
}

// unquoted leaves a number as it is written, so that no digit of a long id is lost.
func unquoted(value []byte) []byte {
	if value[0] != '"' {
		return value
	}
	if bytes.IndexByte(value, '\\') < 0 {
		return value[1 : len(value)-1]
	}
	var text string
	_ = json.Unmarshal(value, &text) // it is valid
	return []byte(text)
}

// invalid says why a line is no object.
func (j *jsonLines) invalid(line []byte) *Problem {
	object := bytes.TrimSpace(line)
	if object[0] == '[' {
		return j.problem(CodeBadLog, `this is a JSON array, and a log has one object on each line; jq -c '.[]' makes one of it`)
	}
	var raw json.RawMessage
	// The space tells an object that is cut short from one whose last character is wrong.
	fault, isSyntax := errors.AsType[*json.SyntaxError](json.Unmarshal(slices.Concat(object, []byte(" ")), &raw))
	if object[0] != '{' || !isSyntax {
		return j.problem(CodeBadLog, "expected a JSON object, found %s", Shown(string(object)))
	}
	if int(fault.Offset) > len(object) {
		return j.problem(CodeBadLog, "the object does not end on this line: the log is cut short, or needs jq -c to put each object on one line")
	}
	at := bytes.Index(line, object) + int(fault.Offset) - 1
	problem := j.problem(CodeBadLog, "the line is not JSON: %v", fault)
	if r, _ := utf8.DecodeRune(line[at:]); strings.ContainsRune("“”„‘’'", r) {
		problem.Message = "the line is not JSON, which takes straight double quotes, not " + string(r)
	} else if r >= utf8.RuneSelf {
		problem.Message = "the line is not JSON: " + Shown(string(r)) + " is out of place"
	}
	problem.Column = utf8.RuneCount(line[:at]) + 1
	return problem
}
