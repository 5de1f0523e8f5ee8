// Package pages holds the server's pages as templ components.
package pages

//go:generate go tool templ generate -log-level error
