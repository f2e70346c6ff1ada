//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"path/filepath"
	"testing"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestWriteKeepsPermissionsAndLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.WriteFile("real", []byte("old"), 0o600))
	must(t, os.Chmod("real", 0o762))
	must(t, os.Mkdir("folder", 0o755))
	link := filepath.Join("folder", "link")
	must(t, os.Symlink("../real", link))

	must(t, Write(link, []byte("new")))

	if content, _ := os.ReadFile("real"); string(content) != "new" {
		t.Errorf("content is %q", content)
	}
	if info, _ := os.Stat("real"); info.Mode() != 0o762 {
		t.Errorf("mode is %v", info.Mode())
	}
	if info, _ := os.Lstat(link); info.Mode()&fs.ModeSymlink == 0 {
		t.Error("the link was replaced")
	}
	if entries, _ := os.ReadDir("."); len(entries) != 2 {
		t.Errorf("left behind: %v", entries)
	}
}

func TestWriteCreatesTheTargetOfADanglingLink(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("target", "link"))
	must(t, Write("link", []byte("new")))
	if content, _ := os.ReadFile("target"); string(content) != "new" {
		t.Errorf("content is %q", content)
	}
}

func TestWriteRefusesFoldersAndLoops(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("loop", "loop"))
	for _, path := range []string{".", "loop", "missing/file"} {
		if Write(path, nil) == nil {
			t.Errorf("%s was written", path)
		}
	}
}
