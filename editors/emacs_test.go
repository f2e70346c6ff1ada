//go:build integration

package editors_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// TestEmacs runs the configuration that the manual gives.
func TestEmacs(t *testing.T) {
	page, err := os.ReadFile("../docs/editors.md")
	if err != nil {
		t.Fatal(err)
	}
	_, rest, _ := strings.Cut(string(page), "```elisp\n")
	config, _, _ := strings.Cut(rest, "```")
	home := t.TempDir()
	if err := os.WriteFile(filepath.Join(home, "init.el"), []byte(config), 0o600); err != nil {
		t.Fatal(err)
	}
	runEditor(t, home, "emacs", "--batch", "-f", "package-initialize", "-l", "init.el", "-l", absolute(t, "testdata/eglot.el"))
}
