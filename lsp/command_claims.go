package lsp

import (
	"context"
	"math"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/rexls/rexls/check"
	"github.com/rexls/rexls/internal/ide"
	"github.com/rexls/rexls/internal/workspace"
)

type claimsArgument struct {
	URI      uri.URI            `json:"uri"`
	Position *protocol.Position `json:"position"`
	Decide   bool               `json:"decide"`
}

type claimJSON struct {
	Range          protocol.Range      `json:"range"`
	Text           string              `json:"text"`
	Error          string              `json:"error,omitzero"`
	Verdict        string              `json:"verdict,omitzero"`
	Message        string              `json:"message,omitzero"`
	Method         string              `json:"method,omitzero"`
	Counterexample *counterexampleJSON `json:"counterexample,omitzero"`
}

type counterexampleJSON struct {
	Word     []string `json:"word"`
	Text     string   `json:"text"`
	Left     string   `json:"left"`
	Right    string   `json:"right"`
	Shortest bool     `json:"shortest"`
	Start    string   `json:"start,omitzero"`
}

// claims lists a file's claims with their verdicts.
func (v *view) claims(ctx context.Context, argument *claimsArgument) ([]claimJSON, error) {
	if argument.URI == "" {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, claimsCommand+" needs a uri")
	}
	listed := []claimJSON{}
	src, ok := v.source(argument.URI)
	if !ok {
		return listed, nil
	}
	claims := claimsAt(src, argument.Position)
	if argument.Decide {
		var cancel context.CancelFunc
		ctx, cancel = v.whileCurrent(ctx, src)
		defer cancel()
		v.awaitVerdicts(ctx, src, claims, math.MaxInt64)
	}
	for _, claim := range claims {
		entry := claimJSON{Range: src.rangeOf(claim.Span), Text: ide.ClaimText(src.file.Checked, claim)}
		switch verdict, known := v.verdict(src, claim); {
		case claim.Err() != nil:
			entry.Error = claim.Err().Error()
		case known:
			entry.setVerdict(verdict)
		case argument.Decide: // the file is not open, or the user had stopped the claim
			entry.setVerdict(src.file.Decide(ctx, claim, v.settings.limits))
			if ctx.Err() != nil {
				return nil, protocol.ErrContentModified
			}
		}
		listed = append(listed, entry)
	}
	return listed, nil
}

// claimsAt returns the claim at a position, or all if there is no position.
func claimsAt(src *source, position *protocol.Position) []check.Claim {
	file := src.file.Checked
	if position == nil {
		return file.Claims()
	}
	if index, ok := ide.StatementNear(file.Tree(), src.offset(*position)); ok {
		if claim, ok := ide.ClaimAt(file, index); ok {
			return []check.Claim{claim}
		}
	}
	return nil
}

func (c *claimJSON) setVerdict(verdict workspace.Verdict) {
	message := ide.Headline(verdict)
	if d := verdict.Diagnostic; d != nil {
		if d.Code != check.CodeAssertionFails && d.Code != check.CodeAssertionUnknown {
			c.Error = d.Message
			return
		}
		message = d.Message
	}
	c.Verdict, c.Message, c.Method = verdict.Outcome.String(), message, verdict.Method
	if e := verdict.Counterexample; e != nil {
		c.Counterexample = &counterexampleJSON{e.Word, e.Text, e.Left, e.Right, e.Shortest, e.Start}
	}
}
