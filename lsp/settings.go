package lsp

import (
	"math"

	"go.lsp.dev/protocol"

	"github.com/rexls/rexls/engine"
	"github.com/rexls/rexls/internal/workspace"
)

const settingsSection = "rexls"

type settings struct {
	limits       workspace.Limits
	verdictHints bool // verdicts are inlay hints as well as code lenses
	machineView  bool // the client has showMachineCommand
}

func defaultSettings() settings {
	return settings{limits: workspace.Limits{Budget: engine.DefaultBudget}, verdictHints: true}
}

// settingsJSON is the settings as a client sends them, bare or under the section's name.
type settingsJSON struct {
	Section      *settingsJSON `json:"rexls"`
	Budget       *float64      `json:"budget"` // a float, since Lua and people write 1e8
	VerdictHints *bool         `json:"verdictHints"`
	MachineView  *bool         `json:"machineView"`
}

// readSettings returns base, changed by whatever raw sets.
func (s *server) readSettings(base settings, raw []byte) settings {
	if len(raw) == 0 || raw[0] != '{' { // Lua sends [] for an empty table
		return base
	}
	given, err := decode[settingsJSON](raw)
	if err != nil {
		s.log.Printf("ignoring the settings: %v", err)
		return base
	}
	if given.Section != nil {
		given = given.Section
	}
	if budget := given.Budget; budget != nil && *budget >= 0 {
		base.limits.Budget = engine.Budget(min(math.Ceil(*budget), maxBudget))
	}
	if given.VerdictHints != nil {
		base.verdictHints = *given.VerdictHints
	}
	if given.MachineView != nil {
		base.machineView = *given.MachineView
	}
	return base
}

// configure lays the client's configuration over its initialization options.
func (s *server) configure(raw []byte) {
	s.update(func(v *view) { v.settings = s.readSettings(v.initialSettings, raw) })
}

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	if len(params.Settings) > 0 && params.Settings[0] == '{' && string(params.Settings) != "{}" {
		s.configure(params.Settings)
	} else {
		s.fetchSettings()
	}
	return nil
}

func (s *server) fetchSettings() {
	if !s.current.Load().client.configuration {
		return
	}
	go func() {
		raw, ok := s.ask(protocol.MethodWorkspaceConfiguration, &protocol.ConfigurationParams{
			Items: []protocol.ConfigurationItem{{Section: new(settingsSection)}},
		})
		if sections, err := decode[[]protocol.LSPAny](raw); ok && err == nil && len(*sections) == 1 && (*sections)[0][0] == '{' {
			s.configure((*sections)[0])
		}
	}()
}
