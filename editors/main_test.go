//go:build integration

// Package editors_test drives real editors against the built server.
package editors_test

import (
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"
)

// serverDir holds the rexls binary.
var serverDir string

func TestMain(m *testing.M) {
	if err := withServer(m); err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(1)
	}
}

func withServer(m *testing.M) (err error) {
	if serverDir, err = os.MkdirTemp("", "rexls"); err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(serverDir) }()
	out, err := exec.CommandContext(context.Background(), "go", "build", "-o", serverDir, "../cmd/rexls").CombinedOutput()
	if err != nil {
		return fmt.Errorf("building the server: %w\n%s", err, out)
	}
	m.Run()
	return nil
}

// runEditor runs an editor in a home folder, with the server on its PATH, and fails if it does.
func runEditor(t *testing.T, home, editor string, args ...string) {
	t.Helper()
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	cmd := exec.CommandContext(ctx, editor, args...)
	cmd.Dir = home
	cmd.Env = []string{"HOME=" + home, "LANG=C.UTF-8", "PATH=" + serverDir + string(os.PathListSeparator) + os.Getenv("PATH")}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", editor, err, out)
	}
}

func absolute(t *testing.T, path string) string {
	t.Helper()
	abs, err := filepath.Abs(path)
	if err != nil {
		t.Fatal(err)
	}
	return abs
}
