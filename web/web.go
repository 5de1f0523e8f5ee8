// Package web holds Quadrille's pages as templ components. Their scripts and
// styles are in src, and go generate bundles them into assets/bundle.
package web

//go:generate go tool templ generate -log-level error
//go:generate go run ./internal/bundle
