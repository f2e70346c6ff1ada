// Package lsp is the language server for .rex files. Its manual is docs/server.md.
//
// One loop reads the client's messages. It applies notifications in order, each giving a new
// immutable view, and hands every request the view of the moment when it arrived.
package lsp

import (
	"cmp"
	"context"
	"errors"
	"io"
	"log"
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
	"time"

	"github.com/rexls/rexls/internal/workspace"
)

// Options configure a server. The zero value is ready for use.
type Options struct {
	// Version is what the server tells the client about itself.
	Version string
	// ClientProcessID, if positive, is a process that the server does not outlive.
	ClientProcessID int
	// Log receives reports of malformed notifications and of panics. It may be nil.
	Log io.Writer
}

// errFinished is the cause of a session that ended as it should.
var errFinished = errors.New("finished")

// Serve speaks the Language Server Protocol on stream until the client says exit, closes the
// stream or dies, or until ctx ends. It closes the stream. The error is nil unless the stream
// was broken, or the client said exit without shutdown.
//
// On a small machine it raises GOMAXPROCS, so that searches cannot keep requests waiting.
func Serve(ctx context.Context, stream io.ReadWriteCloser, options Options) error {
	if runtime.GOMAXPROCS(0) < minProcessors {
		runtime.GOMAXPROCS(minProcessors)
	}
	defer runtime.KeepAlive(make([]byte, ballastBytes))
	ctx, stop := context.WithCancelCause(ctx)
	s := &server{
		conn:      newConn(stream),
		version:   options.Version,
		log:       log.New(cmp.Or(options.Log, io.Discard), "rexls: ", 0),
		ctx:       ctx,
		stop:      stop,
		workspace: workspace.New(workspace.Options{CacheVerdicts: true}),
		changed:   make(chan struct{}, 1),
	}
	s.decider = newDecider(s)
	s.watchProcess(options.ClientProcessID)
	// Closing standard input does not interrupt a read, so nothing may wait for the loop.
	go func() { stop(s.readMessages()) }()
	<-ctx.Done()
	_ = stream.Close() // there is nobody left to tell

	err := context.Cause(ctx)
	if errors.Is(err, errFinished) || errors.Is(err, io.EOF) || errors.Is(err, ctx.Err()) {
		return nil
	}
	return err
}

type server struct {
	conn      *conn
	version   string
	log       *log.Logger
	ctx       context.Context // ends with the session
	stop      context.CancelCauseFunc
	workspace *workspace.Workspace
	decider   *decider
	requests  pendingRequests

	refreshes      map[string]chan struct{} // by method; fixed by initialize
	configurations atomic.Int64             // how many were given or asked for
	lastProgress   atomic.Int64
	progressStops  sync.Map // by token

	shutDown bool // only the loop reads and writes it

	updating sync.Mutex
	current  atomic.Pointer[view] // nil before initialize
	changed  chan struct{}        // wakes the publisher
}

// update replaces the current view by a changed copy.
func (s *server) update(change func(*view)) {
	s.updating.Lock()
	defer s.updating.Unlock()
	old := s.current.Load()
	next := *old
	change(&next)
	next.snapshot = s.workspace.Snapshot()
	next.outdated = make(chan struct{})
	s.current.Store(&next)
	close(old.outdated)
	signal(s.changed)
}

// guarded runs work so that a panic costs only that work, and is returned as an error.
func (s *server) guarded(what string, work func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			s.log.Printf("panic in %s: %v\n%s", what, cause, debug.Stack())
			err = &panicError{what, cause}
		}
	}()
	return work()
}

// background is guarded for work that nobody waits for: a panic is only logged.
func (s *server) background(what string, work func()) {
	_ = s.guarded(what, func() error {
		work()
		return nil
	})
}

// watchProcess ends the session when a process ends. A process that is not there to begin with
// is in another container, where its number means nothing.
func (s *server) watchProcess(pid int) {
	if pid <= 0 || !processExists(pid) {
		return
	}
	go func() {
		for sleep(s.ctx, pollInterval) && processExists(pid) {
		}
		s.stop(errFinished)
	}()
}

// sleep reports whether the time passed before ctx ended.
func sleep(ctx context.Context, duration time.Duration) bool {
	select {
	case <-time.After(duration):
		return true
	case <-ctx.Done():
		return false
	}
}

// signal wakes the receiver of a channel of capacity one, without ever waiting.
func signal(wake chan<- struct{}) {
	select {
	case wake <- struct{}{}:
	default:
	}
}
