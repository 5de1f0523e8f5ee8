package pages

// Shared says how a page reaches its stored diagram.
type Shared struct {
	// Role is "edit", "comment", "view" or "frozen". An old revision is frozen under any link.
	Role string `json:"role"`
	// Path is that of the link by which the page was opened.
	Path    string `json:"path"`
	Version int    `json:"version"`
	// Embedded asks for the small read-only page that suits an iframe.
	Embedded    bool   `json:"embedded"`
	Description string `json:"-"`
	// File names the local file that edits are saved to, if there is one.
	File string `json:"file,omitempty"`
}
