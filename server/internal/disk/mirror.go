// Package disk keeps a file and the editor's text the same. A change on one side
// goes to the other. If both have changed, neither is touched until the user chooses.
package disk

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"sync"

	"github.com/quadrille-editor/quadrille/server/internal/collab"
	"github.com/quadrille-editor/quadrille/server/internal/store"
)

// A Diagram is the editor's side of a mirror.
type Diagram struct {
	Current func(context.Context) (store.Snapshot, error)
	// Replace gives store.ErrConflict if the text is no longer the old one.
	Replace func(old, text string) error
}

// A Mirror ties one file to one diagram. It is safe for concurrent use.
type Mirror struct {
	path     string
	maxBytes int

	mu sync.Mutex
	// agreed is the text that both sides last had.
	agreed string
	// seen is the file at the last look, and known is what it last settled on.
	seen, known reading
	// content is that of known, or else of the file before it was removed or spoiled.
	content    content
	unreadable error
	removed    bool
	news
}

// Open reads a file and returns its text. If there is no such file the text is
// fresh, and the first edit makes the file.
func Open(path, fresh string, maxBytes int) (mirror *Mirror, text string, err error) {
	m := &Mirror{path: path, maxBytes: maxBytes, content: noContent, agreed: collab.Clean(fresh)}
	if m.seen, err = read(path, maxBytes); err == nil && m.seen.exists {
		m.content, err = decode(m.seen.bytes, maxBytes)
		m.agreed = m.content.text
	} else if err == nil {
		_, err = target(path)
	}
	if err != nil {
		return nil, "", fmt.Errorf("cannot edit %s: %s", path, cause(err))
	}
	m.known, m.status = m.seen, Status{State: Saved}
	return m, m.agreed, nil
}

// Name is the file's name without its folder.
func (m *Mirror) Name() string {
	return filepath.Base(m.path)
}

// Sync looks at both sides once. It believes a change on disk only when two looks
// in a row agree, as most programs empty or remove a file before they write it.
func (m *Mirror) Sync(ctx context.Context, diagram Diagram) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.sync(ctx, diagram)
}

func (m *Mirror) sync(ctx context.Context, diagram Diagram) error {
	mine, err := diagram.Current(ctx)
	if err != nil {
		return err
	}
	settled, err := m.look()
	switch theirs := m.content.text; {
	case err != nil:
		m.report(Failed, fmt.Sprintf("%s cannot be read: %s.", m.Name(), cause(err)))
	case !settled:
	case m.removed:
		m.report(Removed, "")
	case m.known.exists && theirs != m.agreed && theirs != mine.Text && mine.Text != m.agreed:
		m.report(Conflict, "")
	case m.known.exists && theirs != m.agreed:
		return m.follow(diagram, mine)
	case mine.Text != m.agreed:
		m.save(mine)
	default:
		m.saved(mine.Version)
	}
	return nil
}

func (m *Mirror) look() (settled bool, err error) {
	now, err := read(m.path, m.maxBytes)
	if err != nil {
		return false, err
	}
	if settled, m.seen = now.equal(m.seen), now; !settled {
		return false, nil
	}
	if !now.equal(m.known) {
		m.known, m.removed, m.unreadable = now, !now.exists, nil
		m.question++
		if now.exists {
			var found content
			if found, m.unreadable = decode(now.bytes, m.maxBytes); m.unreadable == nil {
				m.content = found
			}
		}
	}
	return true, m.unreadable
}

// follow gives the editor the file's text.
func (m *Mirror) follow(diagram Diagram, mine store.Snapshot) error {
	if err := diagram.Replace(mine.Text, m.content.text); errors.Is(err, store.ErrConflict) {
		return nil // the next look sees that edit
	} else if err != nil {
		return err
	}
	if m.agreed = m.content.text; mine.Text != m.agreed {
		mine.Version++
	}
	m.saved(mine.Version)
	return nil
}

func (m *Mirror) save(mine store.Snapshot) {
	written, err := m.content.with(mine.Text)
	if err == nil {
		err = replace(m.path, m.known, written.bytes)
	}
	if err == nil {
		m.known = reading{written.bytes, true}
		m.seen, m.content, m.agreed, m.removed = m.known, written, mine.Text, false
		m.saved(mine.Version)
	} else if !errors.Is(err, errChanged) {
		m.report(Failed, fmt.Sprintf("%s cannot be written: %s.", m.Name(), cause(err)))
	}
}

// A Choice answers a status that is a question.
type Choice struct {
	Question int `json:"question"`
	// Overwrite puts the editor's text in the file. Without it the file's goes into the editor.
	Overwrite bool `json:"overwrite"`
}

// Choose settles a conflict or a removal. An answer about a file that has changed
// again counts for nothing, and the user is asked anew.
func (m *Mirror) Choose(ctx context.Context, diagram Diagram, choice Choice) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	if choice.Question != m.question || (m.status.State != Conflict && m.status.State != Removed) {
		return nil
	}
	mine, err := diagram.Current(ctx)
	switch {
	case err != nil:
		return err
	case !choice.Overwrite && !m.removed:
		return m.follow(diagram, mine)
	case choice.Overwrite:
		if m.save(mine); m.status.State == Failed {
			return errors.New(m.status.Reason) // the next look puts the question back
		}
	}
	return nil
}

// Finish saves for the last time. Edits that cannot go into the file go into a new
// one, which the error names.
func (m *Mirror) Finish(ctx context.Context, diagram Diagram) error {
	m.mu.Lock()
	defer m.mu.Unlock()
	mine, err := diagram.Current(ctx)
	if err != nil {
		return err
	}
	if err := errors.Join(m.sync(ctx, diagram), m.sync(ctx, diagram)); err != nil {
		return err
	}
	if m.status.State == Saved && m.status.Version >= mine.Version || mine.Text == m.agreed {
		return nil
	}
	for _, folder := range []string{filepath.Dir(m.path), os.TempDir()} {
		var rescue *os.File
		if rescue, err = os.CreateTemp(folder, m.Name()+".unsaved-*.chor"); err == nil {
			_, err = rescue.WriteString(mine.Text)
			if err = errors.Join(err, rescue.Close()); err == nil {
				return fmt.Errorf("the last edits could not be saved to %s, so the editor's text is in %s", m.path, rescue.Name())
			}
		}
	}
	return fmt.Errorf("the last edits could not be saved to %s, or anywhere else: %w", m.path, err)
}
