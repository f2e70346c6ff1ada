// Package diagnostics embeds the manual's page for each diagnostic code, so that the
// binary shows the same text as the repository. Read them through internal/explain.
package diagnostics

import "embed"

// Pages holds CODE.md for each code, and README.md, their index.
//
//go:embed *.md
var Pages embed.FS
