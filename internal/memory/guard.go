package memory

import (
	"context"
	"errors"
	"runtime"
	"runtime/metrics"
	"sync"
)

// ErrShort is the cause with which [Guard] ends a context.
var ErrShort = errors.New("the memory that this process may use ran out")

// Guard returns ctx, ending when memory runs short.
func Guard(ctx context.Context) (context.Context, context.CancelFunc) {
	if shortage == nil {
		return ctx, func() {}
	}
	return shortage.guard(ctx)
}

// An alarm ends the work in progress when a collection finds too much alive.
type alarm struct {
	mu      sync.Mutex
	running map[context.Context]context.CancelCauseFunc
}

func watch(maxLiveBytes uint64) *alarm {
	a := &alarm{running: map[context.Context]context.CancelCauseFunc{}}
	a.awaitCollection(maxLiveBytes)
	return a
}

func (a *alarm) awaitCollection(maxLiveBytes uint64) {
	runtime.AddCleanup(new(*int), func(maxLiveBytes uint64) {
		a.awaitCollection(maxLiveBytes)
		a.ringAbove(maxLiveBytes)
	}, maxLiveBytes)
}

func (a *alarm) ringAbove(maxLiveBytes uint64) {
	// Measured under the lock, the figure cannot be older than the work that it ends.
	a.mu.Lock()
	defer a.mu.Unlock()
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	if metrics.Read(live); live[0].Value.Uint64() <= maxLiveBytes {
		return
	}
	for _, cancel := range a.running {
		cancel(ErrShort)
	}
}

func (a *alarm) guard(ctx context.Context) (context.Context, context.CancelFunc) {
	ctx, cancel := context.WithCancelCause(ctx)
	a.mu.Lock()
	defer a.mu.Unlock()
	a.running[ctx] = cancel
	return ctx, func() {
		if errors.Is(context.Cause(ctx), ErrShort) {
			// A collection under way has seen this work alive, and must not end the next for it.
			runtime.GC()
		}
		cancel(nil)
		a.mu.Lock()
		defer a.mu.Unlock()
		delete(a.running, ctx)
	}
}
