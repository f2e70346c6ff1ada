//go:build unix

package workspace

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestDevicesAndPipesAreNotRead(t *testing.T) {
	inFolder(t, "main.rex", importing("pipe.rex", os.DevNull))
	if err := syscall.Mkfifo("pipe.rex", 0o600); err != nil {
		t.Fatal(err)
	}
	expect(t, New(Options{}), "main.rex",
		`2 import: cannot read "pipe.rex": it is a device or a pipe`,
		`3 import: cannot read "/dev/null": it is a device or a pipe`)
}

func TestLinks(t *testing.T) {
	inFolder(t, "loop.rex", importing("here/loop.rex"), "real/lib.rex", library, "real/deep/main.rex", importing("../lib.rex"))
	if err := errors.Join(os.Symlink(".", "here"), os.Symlink("real/deep", "short")); err != nil {
		t.Fatal(err)
	}
	w := New(Options{})
	expect(t, w, "loop.rex", "2 import: import cycle")
	expect(t, w, "short/main.rex")
	if paths, err := RexFiles("."); len(paths) != 3 || err != nil {
		t.Errorf("found %v, %v", paths, err)
	}
}
