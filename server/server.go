// Package server serves Quadrille's editor and its HTTP API, which docs/api.md
// describes.
package server

import (
	"context"
	"errors"
	"net"
	"net/http"
	"time"

	"github.com/quadrille-editor/quadrille/server/internal/analysis"
	"github.com/quadrille-editor/quadrille/server/internal/gallery"
	"github.com/quadrille-editor/quadrille/server/internal/live"
)

// shutdownTime is how long requests in progress get to finish. It lets a check
// use up its default budget.
const shutdownTime = 12 * time.Second

// A site is what the handlers share.
type site struct {
	config   Config
	limits   analysis.Limits
	analysis *analysis.Service
	gallery  gallery.Gallery
	sockets  *live.Hub
}

// Serve answers requests on the listener until ctx ends. Then it closes the
// sockets, lets the requests in progress finish, and returns nil.
func Serve(ctx context.Context, listener net.Listener, config Config) error {
	s := &site{config: config, limits: config.limits()}
	s.analysis = analysis.NewService(s.limits)
	defer s.analysis.Close()
	s.sockets = live.NewHub(socketReadLimit(s.limits))
	defer s.sockets.Close()
	var err error
	if s.gallery, err = gallery.Load(s.analysis); err != nil {
		return errors.Join(err, listener.Close())
	}

	server := &http.Server{
		Handler:           s.routes(),
		ReadHeaderTimeout: 10 * time.Second,
		ReadTimeout:       time.Minute,
		IdleTimeout:       2 * time.Minute,
	}
	failed := make(chan error, 1)
	go func() { failed <- server.Serve(listener) }()
	select {
	case err := <-failed:
		return err
	case <-ctx.Done():
	}

	s.sockets.Close()
	grace, cancel := context.WithTimeout(context.WithoutCancel(ctx), shutdownTime)
	defer cancel()
	if server.Shutdown(grace) != nil {
		return server.Close()
	}
	return nil
}
