package embedded

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/filelock"
)

// Version is that of the state folder's format.
const Version = 1

// The files of a state folder.
const (
	manifestFile = "state.json"
	creatingFile = "creating.json" // the manifest, until the streams exist
	lockFile     = "lock"
	sealFile     = "seal.json" // only after an orderly end
	storeFolder  = "jetstream" // the server's choice
	trialFolder  = "trial"
)

const formatName = "cpcolor state"

type manifest struct {
	Format  string `json:"format"`
	Version int    `json:"version"`
	Problem string `json:"problem"`
}

// Folder is a state folder that this process has locked, and the server on it.
type Folder struct {
	*Server
	dir  string
	lock *os.File
}

// Open starts a server on the state folder for the problem with the given digest, and makes
// the folder if it is missing or empty. If it is in use, or not whole, or anything else, it
// is left as it is. With salvage, what the server can still read of a damaged one will do.
func Open(ctx context.Context, dir, problem string, salvage bool, settings *Settings, log bus.Log) (*Folder, error) {
	f := &Folder{dir: dir}
	err := f.claim()
	if err == nil {
		if err = f.open(ctx, problem, salvage, settings, log); err != nil {
			_ = f.lock.Close() // nothing is written to it
		}
	}
	if err != nil {
		return nil, err
	}
	return f, nil
}

func (f *Folder) path(name string) string { return filepath.Join(f.dir, name) }

func (f *Folder) refusal(format string, args ...any) error {
	return fmt.Errorf("the state folder %s %w", f.dir, fmt.Errorf(format, args...))
}

func (f *Folder) claim() error {
	if err := os.MkdirAll(f.dir, 0o700); err != nil {
		return f.refusal("cannot be made: %w", err)
	}
	entries, err := os.ReadDir(f.dir)
	if err != nil {
		return f.refusal("cannot be read: %w", err)
	}
	has := func(names ...string) bool {
		return slices.ContainsFunc(entries, func(e fs.DirEntry) bool { return slices.Contains(names, e.Name()) })
	}
	foreign := slices.ContainsFunc(entries, func(e fs.DirEntry) bool {
		return e.Name() != lockFile && e.Name() != "lost+found" && e.Name()[0] != '.'
	})
	switch {
	case has(manifestFile), has(creatingFile) && f.wasBeingCreated(has(storeFolder)):
	case has(storeFolder):
		return f.refusal("is damaged, or is another program's: %s is missing", manifestFile)
	case foreign:
		return f.refusal("holds other files; choose one that is new or empty")
	}
	if has(manifestFile) && !has(lockFile) { // a folder of the user's must not gain a lock file
		if _, err := f.readManifest(); err != nil {
			return err
		}
	}
	if f.lock, err = os.OpenFile(f.path(lockFile), os.O_RDWR|os.O_CREATE, 0o600); err != nil {
		return f.refusal("cannot be written: %w", err)
	}
	if err := filelock.Lock(f.lock); err != nil {
		_ = f.lock.Close() // nothing is written to it
		if errors.Is(err, filelock.ErrLocked) {
			return f.refusal("is in use by another run")
		}
		return f.refusal("cannot be locked: %w", err)
	}
	return nil
}

// wasBeingCreated tells our own unfinished manifest, which is whole before there is a store, from a file of that name.
func (f *Folder) wasBeingCreated(hasStore bool) bool {
	var m manifest
	text, err := os.ReadFile(f.path(creatingFile))
	return err == nil && (len(text) == 0 && !hasStore || json.Unmarshal(text, &m) == nil && m.Format == formatName)
}

func (f *Folder) readManifest() (m manifest, err error) {
	text, err := os.ReadFile(f.path(manifestFile))
	switch {
	case err != nil:
		return m, f.refusal("cannot be read: %w", err)
	case json.Unmarshal(text, &m) != nil || m.Format != formatName:
		return m, f.refusal("is damaged, or is another program's: %s is not as cpcolor writes it", manifestFile)
	case m.Version != Version:
		return m, f.refusal("has version %d, and this cpcolor reads version %d", m.Version, Version)
	}
	return m, nil
}

func (f *Folder) open(ctx context.Context, problem string, salvage bool, settings *Settings, log bus.Log) error {
	m, err := f.readManifest()
	fresh := errors.Is(err, fs.ErrNotExist)
	switch {
	case fresh:
		err = f.begin(problem)
	case err != nil:
	case m.Problem != problem:
		err = f.refusal("belongs to another problem, or to the same file read with other flags")
	case salvage:
		err = f.dropIndexes()
	default:
		slow := time.AfterFunc(time.Second, func() {
			if log.Note != nil {
				log.Note("checking a copy of the state folder for damage")
			}
		})
		err = f.examine(ctx)
		slow.Stop()
	}
	if err != nil {
		return err
	}
	if err := os.RemoveAll(f.path(sealFile)); err != nil {
		return f.refusal("cannot be written: %w", err)
	}
	if f.Server, err = start(f.dir, settings, log); err != nil {
		return fmt.Errorf("cannot start the embedded server: %w", err)
	}
	if err = f.Bus.Open(ctx, true); err == nil && fresh {
		err = os.Rename(f.path(creatingFile), f.path(manifestFile))
	}
	if err != nil {
		f.stop()
		return f.refusal("cannot be written: %w", cmp.Or(context.Cause(f.failed), err))
	}
	return nil
}

// begin starts over if an earlier run died before it had stored anything.
func (f *Folder) begin(problem string) error {
	text, _ := json.Marshal(manifest{formatName, Version, problem}) // strings cannot fail
	if err := errors.Join(os.RemoveAll(f.path(storeFolder)), writeSynced(f.path(creatingFile), append(text, '\n'))); err != nil {
		return f.refusal("cannot be written: %w", err)
	}
	return nil
}

func writeSynced(path string, data []byte) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return errors.Join(err, file.Sync(), file.Close())
}

// Close stops the server and frees the folder.
func (f *Folder) Close() {
	f.stop()
	f.seal()
	_ = f.lock.Close() // nothing is written to it
}
