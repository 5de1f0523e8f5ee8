package replay

import (
	"bytes"
	"cmp"
	"errors"
	"io"
	"slices"
	"unicode/utf8"

	"github.com/quadrille-editor/quadrille/engine/internal/budget"
	"github.com/quadrille-editor/quadrille/engine/machine"
	"github.com/quadrille-editor/quadrille/engine/replay/internal/logfile"
)

// A conversation stays at refused after its fault.
type conversation struct {
	at            position
	allowed, line int
}

// conversationBytes is what one takes in the map, besides its id.
const conversationBytes = 72

// stepsKept is more than most choreographies have. Tests lower it.
var stepsKept = 1 << 13

// A session is one reading of a log.
type session struct {
	Summary
	options       Options
	found         func(Fault) error
	machine       *machine.Machine
	meter         *budget.Meter
	alphabet      *alphabet
	follower      *follower
	conversations map[string]*conversation
	// adopted counts the positions that the follower took over from the one before.
	adopted int
	line    int
}

func newSession(m *machine.Machine, options Options, found func(Fault) error) *session {
	return &session{
		options: options, found: found, machine: m, meter: budget.New(options.Memory),
		alphabet: newAlphabet(m), conversations: map[string]*conversation{},
	}
}

func (s *session) read(log *logfile.Reader) error {
	s.follower = newFollower(s.meter, s.machine)
	for {
		record, err := log.Next()
		if errors.Is(err, io.EOF) {
			return s.finish()
		}
		if err == nil {
			err = s.take(record)
		}
		if err != nil {
			return err
		}
	}
}

func (s *session) take(record *logfile.Record) error {
	s.meter.Spend(16)
	s.line = record.Line
	if isReceive(record.Values[logfile.Event]) {
		s.Receives++
		return nil
	}
	id, letter := tidyID(record.Values[logfile.Conversation]), s.alphabet.letterOf(record)
	if role, lacks := s.emptyField(record, id, letter); lacks {
		return &Problem{logfile.CodeBadLog, "the " + logfile.RoleNames[role] + " is empty", record.Line, 1}
	}
	s.Messages++
	c := s.conversations[string(id)]
	if c == nil {
		s.meter.Hold(conversationBytes + len(id))
		c = &conversation{at: start}
		s.conversations[string(id)] = c
		s.Conversations++
	}
	if c.at == refused {
		return nil
	}
	s.renewFollower()
	from := c.at
	if c.at, c.line = s.follower.next(from, letter), record.Line; c.at == refused {
		s.Faulty++
		message := messageOf(record)
		fault := Fault{Conversation: string(id), Line: c.line, Allowed: c.allowed, Message: &message, Expected: s.follower.expected(from)}
		if letter == noLetter {
			fault.Remark = s.alphabet.whyUnknown(message)
		}
		return s.found(fault)
	}
	c.allowed++
	if c.at == ended && s.options.ReuseIDs {
		s.Complete++
		delete(s.conversations, string(id))
		s.meter.Hold(-conversationBytes - len(id))
	}
	return nil
}

func isReceive(event []byte) bool {
	event = bytes.TrimSpace(event)
	return bytes.EqualFold(event, []byte("receive")) || bytes.EqualFold(event, []byte("received")) || bytes.EqualFold(event, []byte("recv"))
}

// tidyID copies only an id that is not plain ASCII.
func tidyID(id []byte) []byte {
	if slices.ContainsFunc(id, func(b byte) bool { return b >= utf8.RuneSelf }) {
		return []byte(tidy(string(id)))
	}
	return bytes.TrimSpace(id)
}

// emptyField tells a damaged line from a wrong message.
func (s *session) emptyField(record *logfile.Record, id []byte, letter int32) (role int, found bool) {
	if len(id) == 0 && !s.options.Single {
		return logfile.Conversation, true
	}
	for role := logfile.Sender; letter == noLetter && role <= logfile.Label; role++ {
		if len(bytes.TrimSpace(record.Values[role])) == 0 {
			return role, true
		}
	}
	return 0, false
}

// renewFollower drops the positions that no conversation is at, of which wide forks give
// a new one with nearly every message. It waits until the steps taken pay for the work.
func (s *session) renewFollower() {
	old := s.follower
	if len(old.steps) < stepsKept+s.adopted+len(s.conversations)/16 {
		return
	}
	old.meter.Release()
	s.follower = newFollower(s.meter, s.machine)
	moved := map[position]position{ended: ended, refused: refused}
	for _, c := range s.conversations {
		if _, known := moved[c.at]; !known {
			moved[c.at] = s.follower.adopt(old, c.at)
		}
		c.at = moved[c.at]
	}
	s.adopted = s.follower.positions.Len()
}

func (s *session) finish() error {
	if s.Messages == 0 {
		message := "the log has no message"
		if s.Receives > 0 {
			message = "the log has only receives, and a trace is made of sends"
		}
		return &Problem{logfile.CodeBadLog, message, 1, 1}
	}
	var unfinished []string
	for id, c := range s.conversations {
		switch {
		case c.at == refused:
		case s.follower.complete(c.at):
			s.Complete++
		default:
			if s.Unfinished++; s.options.Complete {
				unfinished = append(unfinished, id)
			}
		}
	}
	slices.SortFunc(unfinished, func(a, b string) int { return cmp.Compare(s.conversations[a].line, s.conversations[b].line) })
	for _, id := range unfinished {
		c := s.conversations[id]
		if err := s.found(Fault{Conversation: id, Line: c.line, Allowed: c.allowed, Expected: s.follower.expected(c.at)}); err != nil {
			return err
		}
	}
	return nil
}
