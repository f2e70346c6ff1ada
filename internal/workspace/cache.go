package workspace

import (
	"sync"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/engine"
)

// spareVerdicts is the room beyond a file's claims, so that undoing an edit finds its verdict.
const spareVerdicts = 64

type verdictKey struct {
	claim  check.Fingerprint
	budget engine.Budget
}

// A verdictCache holds the verdicts of one file in two generations. What is
// used moves to the newer; when that is full the older is dropped. So memory
// follows the number of claims, not the number of edits.
type verdictCache struct {
	mu           sync.Mutex
	newer, older map[verdictKey]Verdict
}

func (c *verdictCache) get(key verdictKey, claims int) (Verdict, bool) {
	c.mu.Lock()
	v, isNew := c.newer[key]
	old, isOld := c.older[key]
	c.mu.Unlock()
	if isNew || !isOld {
		return v, isNew
	}
	c.put(key, old, claims)
	return old, true
}

func (c *verdictCache) put(key verdictKey, v Verdict, claims int) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.newer == nil || len(c.newer) >= 2*claims+spareVerdicts {
		c.newer, c.older = map[verdictKey]Verdict{}, c.newer
	}
	c.newer[key] = v
}
