// Package link makes the secret addresses by which diagrams are reached. Every
// link is drawn at random on its own, so none can be worked out from another.
package link

import (
	"crypto/rand"
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
)

// A Role is what a link lets its holder do.
type Role string

// The roles. They are stored and hashed, so their values never change.
const (
	Edit    Role = "edit"
	Comment Role = "comment" // follows the diagram, and takes part in its threads
	View    Role = "view"    // follows the diagram
	Frozen  Role = "frozen"  // shows one revision
)

var prefixes = map[Role]string{Edit: "/e/", Comment: "/c/", View: "/v/", Frozen: "/f/"}

// Prefix returns the start of the path of the role's links.
func (r Role) Prefix() string {
	return prefixes[r]
}

// A Link is a role and a secret.
type Link struct {
	Role  Role
	Token string
}

// New returns a link with 128 random bits.
func New(role Role) Link {
	var secret [16]byte
	_, _ = rand.Read(secret[:]) // it never fails
	return Link{role, base64.RawURLEncoding.EncodeToString(secret[:])}
}

// Path returns the link's address on its server.
func (l Link) Path() string {
	return l.Role.Prefix() + l.Token
}

// Hash identifies a link without giving it away. A token cannot be guessed, so
// it needs neither a salt nor a slow hash.
func (l Link) Hash() string {
	sum := sha256.Sum256([]byte(string(l.Role) + ":" + l.Token))
	return hex.EncodeToString(sum[:])
}
