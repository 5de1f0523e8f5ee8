package live

// A draft is the whole text, with a version that grows at each edit.
type draft struct {
	Version int    `json:"version"`
	Text    string `json:"text"`
}

// Drafts lets a client replace its feed's text. It suits a feed that no other
// client shares.
func Drafts(c *Client) {
	Handle(c, "draft", func(d draft) error {
		c.Feed.Set(d.Version, d.Text)
		return nil
	})
}
