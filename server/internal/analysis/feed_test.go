package analysis

import (
	"testing"
	"time"
)

func newFeed(t *testing.T) *Feed {
	t.Helper()
	service := NewService(Limits{
		FileBytes: 1000, Edges: 10, RunEvents: 10, Workers: 1,
		CheckTime: time.Minute, CheckMemory: 1 << 26, LayoutTime: time.Minute,
	})
	t.Cleanup(service.Close)
	feed := service.NewFeed()
	t.Cleanup(feed.Close)
	return feed
}

func TestANewerTextCancelsWorkOnTheOlder(t *testing.T) {
	feed := newFeed(t)
	feed.Set(1, "a -> b: A -> B: x")
	older, _ := feed.Text(1)
	work, cancel := older.While(t.Context())
	defer cancel()

	feed.Set(2, "a -> b: A -> B: y")
	<-work.Done()
	if _, ok := feed.Text(1); ok {
		t.Error("the older text is still given out")
	}
}

func TestALateSubscriberCatchesUp(t *testing.T) {
	feed := newFeed(t)
	checked := make(chan struct{})
	unsubscribe := feed.Subscribe(func(update Update) {
		if check, ok := update.Data.(Check); ok && check.Done {
			close(checked)
		}
	})
	feed.Set(1, "a -> b: A -> B: x")
	<-checked
	unsubscribe()
	feed.Set(2, "a ->")

	got := map[string]any{}
	feed.Subscribe(func(update Update) { got[update.Type] = update.Data })()
	outline, _ := got["outline"].(Outline)
	check, _ := got["check"].(Check)
	if outline.Version != 2 || check.Version != 1 || !check.Done {
		t.Errorf("got %+v", got)
	}
}
