package live

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"time"

	"golang.org/x/time/rate"

	"github.com/quadrille-editor/quadrille/server/internal/analysis"
)

// A client that sends faster than this is made to wait, so nothing that it sent
// is lost. Someone who types quickly sends a tenth as much.
const (
	messagesPerSecond = 300
	messageBurst      = 200
)

// A Client is one open socket, and the feed that it follows.
type Client struct {
	*socket
	Feed *analysis.Feed

	open     context.Context
	handlers map[string]func(json.RawMessage) error
	// tasks cancels the work in progress for each type of request.
	tasks map[string]context.CancelFunc
}

// A Feature registers a client's handlers for some types of message.
type Feature func(*Client)

// A Refusal answers a message that could not be carried out.
type Refusal struct {
	Request string `json:"request"`
	Message string `json:"message"`
}

// Handle registers the handler for one type of message. A client's handlers run
// one at a time, in order, so they must be quick. An error goes back as a refusal.
func Handle[Request any](c *Client, kind string, handler func(Request) error) {
	c.handlers[kind] = func(data json.RawMessage) error {
		var request Request
		if err := json.Unmarshal(data, &request); err != nil {
			return fmt.Errorf("cannot read the message: %w", err)
		}
		return handler(request)
	}
}

// OnClose calls f once the socket has closed.
func (c *Client) OnClose(f func()) {
	context.AfterFunc(c.open, f)
}

// work lets a handler go on in the background with a version of the text. The
// task is cancelled by the next of its kind, a newer text, or the socket closing.
// A request that an edit has overtaken is dropped: the client will ask again.
func (c *Client) work(kind string, version int, task func(context.Context, *analysis.Text)) error {
	text, ok := c.Feed.Text(version)
	if !ok {
		return nil
	}
	if text.Outline.Status != analysis.Ready {
		return errors.New("the text has errors, or no message yet")
	}
	if cancel, ok := c.tasks[kind]; ok {
		cancel()
	}
	ctx, cancel := text.While(c.open)
	c.tasks[kind] = cancel
	go func() {
		defer cancel()
		task(ctx, text)
	}()
	return nil
}

// readLoop runs until the connection fails or is closed.
func (c *Client) readLoop() {
	heard := func(string) error { return c.conn.SetReadDeadline(time.Now().Add(silenceLimit)) }
	c.conn.SetPongHandler(heard)
	pace := rate.NewLimiter(messagesPerSecond, messageBurst)
	for pace.Wait(c.open) == nil && heard("") == nil {
		_, text, err := c.conn.ReadMessage()
		if err != nil {
			return
		}
		if kind, err := c.dispatch(text); err != nil {
			c.Send("refusal", Refusal{Request: kind, Message: err.Error()})
		}
	}
}

func (c *Client) dispatch(text []byte) (kind string, err error) {
	var message struct {
		Type string          `json:"type"`
		Data json.RawMessage `json:"data"`
	}
	if err := json.Unmarshal(text, &message); err != nil {
		return "", fmt.Errorf("cannot read the message: %w", err)
	}
	handler, ok := c.handlers[message.Type]
	if !ok {
		return message.Type, errors.New("this socket does not take that type of message")
	}
	return message.Type, handler(message.Data)
}
