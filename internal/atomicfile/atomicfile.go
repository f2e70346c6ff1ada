// Package atomicfile replaces a file's content all at once or not at all.
package atomicfile

import (
	"errors"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
)

// maxLinks bounds a chain of symbolic links, which may be a loop. It is Linux's own bound.
const maxLinks = 40

// Write gives the file at path this content. An existing file keeps its
// permissions, and a symbolic link keeps pointing at it. A device or a pipe,
// such as /dev/stdout, cannot be replaced and is written to.
func Write(path string, content []byte) error {
	old, err := os.Stat(path)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		old = nil
	case err != nil:
		return err
	case !old.Mode().IsRegular():
		return os.WriteFile(path, content, 0o666)
	default:
		if err := checkWritable(path); err != nil {
			return err
		}
	}
	return replace(followLinks(path), content, old)
}

// checkWritable protects a read-only file, which a rename would replace all the same.
func checkWritable(path string) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return file.Close()
}

// followLinks differs from filepath.EvalSymlinks in that the target need not exist.
func followLinks(path string) string {
	for range maxLinks {
		target, err := os.Readlink(path)
		if err != nil {
			break
		}
		if !filepath.IsAbs(target) {
			// Not filepath.Join: it would cancel ".." against a linked folder.
			folder, _ := filepath.Split(path)
			target = folder + target
		}
		path = target
	}
	return path
}

func replace(path string, content []byte, old fs.FileInfo) error {
	folder, _ := filepath.Split(path)
	name := folder + ".rexls-" + strconv.FormatUint(rand.Uint64(), 36) + ".tmp"
	mode := fs.FileMode(0o666)
	if old != nil {
		mode = old.Mode().Perm()
	}
	temporary, err := os.OpenFile(name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, mode)
	if err != nil {
		return err
	}
	err = errors.Join(fill(temporary, content, old), temporary.Close())
	if err == nil {
		err = os.Rename(name, path)
	}
	if err != nil {
		_ = os.Remove(name)
	}
	return err
}

func fill(file *os.File, content []byte, old fs.FileInfo) error {
	if old != nil {
		copyOwner(file, old)
		// The umask has narrowed the mode that the file was created with.
		if err := file.Chmod(old.Mode()); err != nil {
			return err
		}
	}
	if _, err := file.Write(content); err != nil {
		return err
	}
	return file.Sync()
}
