package lsp

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/workspace"
)

// The decider works out verdicts in the background and leaves them in the workspace's cache.
//
// A claim starts in the quick lane. After quickTime it moves to a slow lane, or, if those are
// taken, stops and queues for one. So hopeless claims do not hold up easy ones, and few big
// searches are in memory at once. Time decides only the order, never a verdict.
type decider struct {
	server      *server
	quick, slow chan struct{} // a lane is taken by sending
	decided     chan struct{} // wakes the publisher

	mu   sync.Mutex
	jobs map[jobKey]*job
}

type pendingClaim struct {
	file   *workspace.File
	claim  check.Claim
	limits workspace.Limits
}

// A jobKey is the same in all versions of a file in which the claim asks the same question.
type jobKey struct {
	path        string
	fingerprint check.Fingerprint
	limits      workspace.Limits
}

func (p pendingClaim) key() jobKey { return jobKey{p.file.Path, p.claim.Fingerprint(), p.limits} }

// A task is work that can be cancelled and waited for.
type task struct {
	cancel context.CancelFunc
	done   chan struct{}
}

func startTask(ctx context.Context, work func(context.Context)) task {
	ctx, cancel := context.WithCancel(ctx)
	t := task{cancel, make(chan struct{})}
	go func() {
		defer close(t.done)
		defer cancel()
		work(ctx)
	}()
	return t
}

// A job is the task of one claim, from the queue to the verdict.
type job struct {
	task
	created time.Time
	stopped atomic.Bool // by the user, or for want of memory
}

func newDecider(s *server) *decider {
	return &decider{
		server:  s,
		quick:   make(chan struct{}, 1),
		slow:    make(chan struct{}, slowLanes),
		decided: make(chan struct{}, 1),
		jobs:    map[jobKey]*job{},
	}
}

// schedule makes these claims the only ones that are worked on. Work that is under way on
// one of them goes on, and one that the user has stopped is not started again.
func (d *decider) schedule(claims []pendingClaim) {
	d.mu.Lock()
	defer d.mu.Unlock()
	wanted := make(map[jobKey]*job, len(claims))
	for _, claim := range claims {
		wanted[claim.key()] = d.ensure(claim)
	}
	for key, j := range d.jobs {
		if wanted[key] == nil {
			j.cancel()
		}
	}
	d.jobs = wanted
}

// start returns the jobs of claims for a request, which may be ahead of the publisher or behind it.
func (d *decider) start(claims []pendingClaim) []*job {
	defer signal(d.server.changed) // the publisher cancels those that are out of date
	d.mu.Lock()
	defer d.mu.Unlock()
	jobs := make([]*job, len(claims))
	for i, claim := range claims {
		jobs[i] = d.ensure(claim)
	}
	return jobs
}

func (d *decider) ensure(claim pendingClaim) *job {
	key := claim.key()
	if d.jobs[key] == nil {
		j := &job{created: time.Now()}
		d.jobs[key] = j
		j.task = startTask(d.server.ctx, func(ctx context.Context) {
			d.decide(ctx, claim, j)
			if _, known := claim.file.Cached(claim.claim, claim.limits); !known && ctx.Err() == nil {
				j.stopped.Store(true)
				d.server.refresh(protocol.MethodWorkspaceCodeLensRefresh)
			}
			signal(d.decided)
		})
	}
	return d.jobs[key]
}

func (d *decider) decide(ctx context.Context, p pendingClaim, j *job) {
	search := func(ctx context.Context) { p.file.Decide(ctx, p.claim, p.limits) }
	if !sleep(ctx, startDelay) || !take(ctx, d.quick) {
		return
	}
	attempt := startTask(ctx, search)
	select {
	case <-attempt.done:
		<-d.quick
		return
	case <-time.After(quickTime):
		<-d.quick
	}
	select {
	case d.slow <- struct{}{}:
	default:
		attempt.cancel()
		<-attempt.done
		if !take(ctx, d.slow) {
			return
		}
		attempt = startTask(ctx, search)
	}
	go d.server.showProgress(p, attempt.done, func() {
		j.stopped.Store(true)
		attempt.cancel()
	})
	<-attempt.done
	<-d.slow
}

func take(ctx context.Context, lane chan<- struct{}) bool {
	select {
	case lane <- struct{}{}:
		return true
	case <-ctx.Done():
		return false
	}
}
