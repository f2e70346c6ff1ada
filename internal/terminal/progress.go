package terminal

import (
	"fmt"
	"io"
	"strings"
	"sync/atomic"
	"time"
)

const (
	quietStart  = 400 * time.Millisecond // quick work shows no bar
	redrawEvery = 100 * time.Millisecond
	barWidth    = 20
	eraseLine   = "\r\x1b[K"
)

// Progress is a one-line bar that appears on a terminal when work takes long.
// Without a total it shows the time spent.
type Progress struct {
	done, total   atomic.Int64
	stop, stopped chan struct{}
}

// StartProgress draws on w, if that is a terminal, until Stop.
func StartProgress(w io.Writer, label string) *Progress {
	p := &Progress{}
	if obeysSequences(w) {
		p.stop, p.stopped = make(chan struct{}), make(chan struct{})
		go p.draw(w, label)
	}
	return p
}

// Set records how far the work is. It may be called from any goroutine.
func (p *Progress) Set(done, total int) {
	p.done.Store(int64(done))
	p.total.Store(int64(total))
}

// Stop erases the bar.
func (p *Progress) Stop() {
	if p.stop != nil {
		close(p.stop)
		<-p.stopped
	}
}

func (p *Progress) draw(w io.Writer, label string) {
	defer close(p.stopped)
	start := time.Now()
	for wait := quietStart; ; wait = redrawEvery {
		select {
		case <-time.After(wait):
			fmt.Fprint(w, eraseLine, p.line(label, time.Since(start)))
		case <-p.stop:
			if wait != quietStart {
				fmt.Fprint(w, eraseLine)
			}
			return
		}
	}
}

func (p *Progress) line(label string, spent time.Duration) string {
	total := p.total.Load()
	if total == 0 {
		return fmt.Sprintf("%s… %.1fs", label, spent.Seconds())
	}
	done := min(p.done.Load(), total)
	filled := int(done * barWidth / total)
	bar := strings.Repeat("█", filled) + strings.Repeat("░", barWidth-filled)
	return fmt.Sprintf("%s %s %d/%d  %.1fs", label, bar, done, total, spent.Seconds())
}

// EraseLine clears the line of a bar that cannot be stopped in order.
func EraseLine(w io.Writer) {
	if obeysSequences(w) {
		fmt.Fprint(w, eraseLine)
	}
}
