package lsp

import "go.lsp.dev/protocol"

// refresh tells the client to ask again about what it shows, if it announced the method.
func (s *server) refresh(method string) { signal(s.refreshes[method]) }

func (s *server) startRefreshers(c *client) {
	s.refreshes = map[string]chan struct{}{}
	for method, announced := range map[string]bool{
		protocol.MethodWorkspaceCodeLensRefresh:       c.refreshCodeLens,
		protocol.MethodWorkspaceInlayHintRefresh:      c.refreshInlayHints,
		protocol.MethodWorkspaceSemanticTokensRefresh: c.refreshSemanticTokens,
	} {
		if announced {
			s.refreshes[method] = make(chan struct{}, 1)
			go s.sendRefreshes(method, s.refreshes[method])
		}
	}
}

// sendRefreshes keeps at most one request in flight, since each is about every visible document.
func (s *server) sendRefreshes(method string, wanted <-chan struct{}) {
	for {
		select {
		case <-s.ctx.Done():
			return
		case <-wanted:
			s.ask(method, nil)
			sleep(s.ctx, refreshInterval)
		}
	}
}
