package memory

import (
	"context"
	"errors"
	"runtime"
	"testing"
)

func TestAShortageEndsOnlyTheWorkInProgress(t *testing.T) {
	const most = 32 << 20
	a := watch(most)
	greedy, stop := a.guard(t.Context())
	held := make([]byte, most)
	for greedy.Err() == nil {
		runtime.GC()
	}
	runtime.KeepAlive(held)
	stop()
	if cause := context.Cause(greedy); !errors.Is(cause, ErrShort) {
		t.Errorf("ended by %v", cause)
	}

	modest, stop := a.guard(t.Context())
	defer stop()
	runtime.GC()
	if modest.Err() != nil {
		t.Errorf("the next work ended by %v", context.Cause(modest))
	}
}
