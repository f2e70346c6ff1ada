package lsp

import (
	"fmt"
	"path/filepath"
	"time"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/internal/ide"
)

// showProgress tells the client that a claim is being decided, from progressDelay on and until
// done is closed. The user's cancel button calls stop.
func (s *server) showProgress(p pendingClaim, done <-chan struct{}, stop func()) {
	if !s.current.Load().client.progress {
		return
	}
	select {
	case <-done:
		return
	case <-time.After(progressDelay):
	}
	token := protocol.String(fmt.Sprint("rexls-claim-", s.lastProgress.Add(1)))
	if _, ok := s.ask(protocol.MethodWindowWorkDoneProgressCreate, &protocol.WorkDoneProgressCreateParams{Token: token}); !ok {
		return
	}
	s.progressStops.Store(token, stop)
	defer s.progressStops.Delete(token)
	report := func(value any) {
		s.conn.notify(protocol.MethodProgress, &protocol.ProgressParams{Token: token, Value: encode(value)})
	}
	report(&protocol.WorkDoneProgressBegin{
		Kind:        "begin",
		Title:       "Deciding",
		Message:     new(fmt.Sprintf("%s (%s)", ide.ClaimText(p.file.Checked, p.claim), filepath.Base(p.file.Path))),
		Cancellable: new(true),
	})
	<-done
	report(&protocol.WorkDoneProgressEnd{Kind: "end"})
}

func (s *server) cancelProgress(params *protocol.WorkDoneProgressCancelParams) error {
	if stop, ok := s.progressStops.Load(params.Token); ok {
		stop.(func())()
	}
	return nil
}
