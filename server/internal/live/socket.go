package live

import (
	"context"
	"encoding/json"
	"fmt"
	"log/slog"
	"time"

	"github.com/gorilla/websocket"
)

const (
	// queueLength is how many messages a client may fall behind before it is dropped.
	queueLength = 256
	writeTime   = 10 * time.Second
	// Pings keep proxies from closing a quiet socket, and find clients that have gone.
	pingInterval = 30 * time.Second
	silenceLimit = 3 * pingInterval
)

// An outgoing message is encoded by the write loop, so that its sender need not wait.
type outgoing struct {
	kind   string
	encode func() ([]byte, error)
}

func messageOf(kind string, data any) outgoing {
	return outgoing{kind, func() ([]byte, error) { return json.Marshal(data) }}
}

// A socket is the writing end of a connection. Only its write loop writes, as
// gorilla/websocket requires.
type socket struct {
	conn  *websocket.Conn
	drop  context.CancelFunc
	queue chan outgoing
	// replies has no buffer, so a long reply goes only as fast as the client reads.
	replies chan outgoing
}

// Send queues a message and never blocks. It drops a client that cannot keep
// up, which then reconnects and starts afresh.
func (s *socket) Send(kind string, data any) {
	s.enqueue(messageOf(kind, data))
}

func (s *socket) enqueue(message outgoing) {
	select {
	case s.queue <- message:
	default:
		s.drop()
	}
}

// Reply waits until the message is on its way, and reports false if ctx ends first.
func (s *socket) Reply(ctx context.Context, kind string, data any) bool {
	if ctx.Err() != nil {
		return false
	}
	select {
	case s.replies <- messageOf(kind, data):
		return true
	case <-ctx.Done():
		return false
	}
}

// writeLoop runs until ctx ends or a write fails, and then closes the connection.
func (s *socket) writeLoop(ctx context.Context) {
	defer func() { _ = s.conn.Close() }()
	pings := time.NewTicker(pingInterval)
	defer pings.Stop()
	for err := error(nil); err == nil; {
		select {
		case message := <-s.queue:
			err = s.write(message)
		case message := <-s.replies:
			err = s.write(message)
		case <-pings.C:
			err = s.conn.WriteControl(websocket.PingMessage, nil, time.Now().Add(writeTime))
		case <-ctx.Done():
			goodbye := websocket.FormatCloseMessage(websocket.CloseGoingAway, "")
			_ = s.conn.WriteControl(websocket.CloseMessage, goodbye, time.Now().Add(time.Second))
			return
		}
	}
}

func (s *socket) write(message outgoing) error {
	data, err := message.encode()
	if err != nil {
		slog.Error("cannot encode a message", "type", message.kind, "error", err)
		return err
	}
	if err := s.conn.SetWriteDeadline(time.Now().Add(writeTime)); err != nil {
		return err
	}
	return s.conn.WriteMessage(websocket.TextMessage, fmt.Appendf(nil, `{"type":%q,"data":%s}`, message.kind, data))
}
