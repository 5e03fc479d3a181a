// Package atomicfile writes a file under a temporary name beside its target and
// then renames it, so that a reader, or a run that is killed, sees the old
// content or the new and never a part. It imports only the standard library.
package atomicfile

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// File is a file in the making. Discard may be called while another goroutine
// writes; the writes then fail.
type File struct {
	file   *os.File
	name   string // as the user gave it
	target string // with links followed; "" if file is written in place
}

// Create begins a file that is to replace the one at path. A device or a pipe
// cannot be replaced, and is written directly.
func Create(path string) (*File, error) {
	f := &File{name: path}
	old, err := os.Stat(path)
	exists := err == nil
	if exists && !old.Mode().IsRegular() {
		f.file, err = os.OpenFile(path, os.O_WRONLY, 0)
	} else {
		if f.target, err = filepath.EvalSymlinks(path); err != nil {
			f.target = path
		}
		temporary := filepath.Join(f.Dir(), fmt.Sprintf(".cpcolor-%016x", rand.Uint64()))
		f.file, err = os.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	}
	if err != nil {
		return nil, f.explain(err)
	}
	if exists && f.target != "" {
		_ = f.file.Chmod(old.Mode().Perm()) // not every file system has permissions
	}
	return f, nil
}

// Dir returns the folder of the temporary file, or "" if there is none.
func (f *File) Dir() string {
	if f.target == "" {
		return ""
	}
	return filepath.Dir(f.target)
}

func (f *File) Write(p []byte) (int, error) {
	n, err := f.file.Write(p)
	return n, f.explain(err)
}

// Commit gives the file its final name. It does not wait for the disk, which
// could take longer than a stopped run has left.
func (f *File) Commit() error {
	err := f.file.Close()
	if err == nil && f.target != "" {
		err = os.Rename(f.file.Name(), f.target)
	}
	if err != nil {
		f.Discard()
	}
	return f.explain(err)
}

// Discard gives the file up and leaves the target as it was. After Commit it
// does nothing.
func (f *File) Discard() {
	f.file.Close()
	if f.target != "" {
		os.Remove(f.file.Name())
	}
}

// RemoveTarget removes the file that Commit would have replaced, if there is one.
func (f *File) RemoveTarget() error {
	if f.target == "" {
		return nil
	}
	if err := os.Remove(f.target); !errors.Is(err, fs.ErrNotExist) {
		return f.explain(err)
	}
	return nil
}

// explain puts the user's name for the file in place of the temporary one.
func (f *File) explain(err error) error {
	if err == nil {
		return nil
	}
	if failure, ok := errors.AsType[*fs.PathError](err); ok {
		err = failure.Err
	} else if failure, ok := errors.AsType[*os.LinkError](err); ok {
		err = failure.Err
	}
	return fmt.Errorf("%s: %w", f.name, err)
}

// Same reports whether two paths lead to one file, be it yet to be made.
func Same(a, b string) bool {
	if a == "" || b == "" {
		return false
	}
	first, errFirst := os.Stat(a)
	second, errSecond := os.Stat(b)
	if errFirst != nil || errSecond != nil {
		return filepath.Clean(a) == filepath.Clean(b)
	}
	return first.Mode().IsRegular() && os.SameFile(first, second)
}
