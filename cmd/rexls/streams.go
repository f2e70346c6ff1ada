package main

import (
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/rexls/rexls/internal/workspace"
)

// isStream reports standard input, and the pipes that a shell hands over for <(command).
// Any other pipe might have no writer, and a device no end.
func isStream(path string) bool {
	if path == stdinName {
		return true
	}
	if folder := filepath.Dir(path); folder != "/dev/fd" && folder != "/proc/self/fd" && path != "/dev/stdin" {
		return false
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode()&fs.ModeNamedPipe != 0
}

// readStream reads a stream once, and at most one byte past the limit on a file's size.
func (c *console) readStream(path string) ([]byte, error) {
	if data, ok := c.streams[path]; ok {
		return data, nil
	}
	stream := c.in
	if path != stdinName {
		pipe, err := os.Open(path)
		if err != nil {
			return nil, fail(statusUsage, "%s", unreadable(path, err))
		}
		defer func() { _ = pipe.Close() }()
		stream = pipe
	}
	data, err := io.ReadAll(io.LimitReader(stream, workspace.MaxFileSize+1))
	if err != nil {
		return nil, fail(statusUsage, "%s", unreadable(path, err))
	}
	c.streams[path] = data
	return data, nil
}

// openStreams makes the streams among paths files of the workspace.
func (c *console) openStreams(w *workspace.Workspace, paths ...string) error {
	for _, path := range paths {
		if !isStream(path) {
			continue
		}
		data, err := c.readStream(path)
		if err != nil {
			return err
		}
		w.SetBytes(path, data)
	}
	return nil
}
