package workspace

import (
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/memory"
)

// A Result is all that there is to say about one file.
type Result struct {
	// Name is the path as it was asked for.
	Name string
	File *File
	// Diagnostics are the static ones and those of the verdicts, in source order.
	Diagnostics []check.Diagnostic
	Verdicts    []Verdict
}

// Failed reports whether the file has an error, which a claim that fails is.
func (r Result) Failed() bool {
	return slices.ContainsFunc(r.Diagnostics, func(d check.Diagnostic) bool { return d.Severity == check.SeverityError })
}

// Unknown reports whether some claim was neither proved nor refuted.
func (r Result) Unknown() bool {
	return slices.ContainsFunc(r.Verdicts, func(v Verdict) bool { return v.Outcome == engine.Unknown })
}

// Check checks files and decides their claims, in parallel. The results are in
// the order of paths. progress is told of each file read and each claim decided.
func (s *Snapshot) Check(ctx context.Context, paths []string, limits Limits, progress func(done, total int)) []Result {
	results := make([]Result, len(paths))
	inParallel(len(paths), progress, func(i int) {
		file := s.File(paths[i])
		results[i] = Result{Name: paths[i], File: file, Verdicts: make([]Verdict, len(file.Claims()))}
	})

	type job struct{ file, claim int }
	var jobs []job
	for i, result := range results {
		for j := range result.Verdicts {
			jobs = append(jobs, job{i, j})
		}
	}
	inParallel(len(jobs), progress, func(i int) {
		result, j := results[jobs[i].file], jobs[i].claim
		result.Verdicts[j] = result.File.Decide(ctx, result.File.Claims()[j], limits)
	})

	for i, result := range results {
		diagnostics := slices.Clone(result.File.Diagnostics())
		for _, v := range result.Verdicts {
			if v.Diagnostic != nil {
				diagnostics = append(diagnostics, *v.Diagnostic)
			}
		}
		sortDiagnostics(diagnostics)
		results[i].Diagnostics = diagnostics
	}
	return results
}

// inParallel calls work for each number below count, on this goroutine among others.
func inParallel(count int, progress func(done, total int), work func(i int)) {
	var next, done atomic.Int64
	worker := func() {
		for i := int(next.Add(1)) - 1; i < count; i = int(next.Add(1)) - 1 {
			work(i)
			progress(int(done.Add(1)), count)
		}
	}
	progress(0, count)
	var others sync.WaitGroup
	fitting := int(min(memory.Room()/claimBytes, maxParallelClaims))
	for range min(count, runtime.GOMAXPROCS(0), fitting) - 1 {
		others.Go(worker)
	}
	worker()
	others.Wait()
}
