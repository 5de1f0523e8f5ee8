package analysis

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"
	"testing/synctest"
	"time"
)

func TestSlowJobsWaitForEachOtherAndNotAQuickOne(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		p := newPool(1)
		began := time.Now()
		ends := make([]time.Duration, 3)
		var jobs sync.WaitGroup
		for i, length := range []time.Duration{time.Minute, time.Minute, 0} {
			jobs.Go(func() {
				err := p.do(t.Context(), func(ctx context.Context) error {
					select {
					case <-time.After(length):
					case <-ctx.Done():
					}
					return nil
				})
				if err != nil {
					t.Error(err)
				}
				ends[i] = time.Since(began)
			})
			synctest.Wait()
		}
		jobs.Wait()
		if want := []time.Duration{time.Minute, 2 * time.Minute, 2 * quickTime}; !slices.Equal(ends, want) {
			t.Errorf("the jobs ended at %v, want %v", ends, want)
		}
	})
}

func TestAPanicBecomesAnErrorAndFreesItsPlace(t *testing.T) {
	p := newPool(1)
	for range 2 {
		err := p.do(t.Context(), func(context.Context) error { panic("broken") })
		if err == nil || !strings.Contains(err.Error(), "broken") {
			t.Fatalf("got %v", err)
		}
	}
}
