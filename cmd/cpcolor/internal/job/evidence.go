package job

import (
	"fmt"
	"os"
	"runtime"
	"sync"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search"
)

// Where open files cannot lose their names, the scratch folder is one of our own, which can be
// removed even if the library never returns.
const ownsScratch = runtime.GOOS == "windows"

// evidence is the file of --certificate while it is being made. That begins with the first
// write, so a search that is killed leaves nothing beside the target.
type evidence struct {
	path    string
	scratch string // the folder for the library's proofs
	written atomic.Int64

	mu        sync.Mutex
	file      *atomicfile.File
	discarded bool
}

func newEvidence(path string) (*evidence, error) {
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, uncertified(err)
	}
	e := &evidence{path: path, scratch: file.Dir()}
	if file.Dir() == "" { // the reader of a pipe would take closing it for the end
		e.file = file
	} else {
		file.Discard()
	}
	if ownsScratch {
		if e.scratch, err = os.MkdirTemp(e.scratch, ".cpcolor-proofs-"); err != nil {
			e.discard()
			return nil, uncertified(err)
		}
	}
	return e, nil
}

func (e *evidence) open() (_ *atomicfile.File, err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.discarded {
		return nil, errCutShort
	}
	if e.file == nil {
		e.file, err = atomicfile.Create(e.path)
	}
	return e.file, err
}

func (e *evidence) Write(p []byte) (int, error) {
	file, err := e.open()
	if err != nil {
		return 0, err
	}
	e.written.Add(int64(len(p)))
	return file.Write(p)
}

func (e *evidence) commit() error {
	defer e.discard()
	file, err := e.open()
	if err != nil {
		return uncertified(err)
	}
	return uncertified(file.Commit())
}

// discard removes whatever has not been committed.
func (e *evidence) discard() {
	e.mu.Lock()
	defer e.mu.Unlock()
	if e.discarded = true; e.file != nil {
		e.file.Discard()
	}
	if ownsScratch {
		os.RemoveAll(e.scratch)
	}
}

func writeColoringOnly(path string, report *result.Report) error {
	file, err := atomicfile.Create(path)
	if err != nil {
		return uncertified(err)
	}
	defer file.Discard()
	if err := certificate.Write(file, report.Instance.Problem, report.Coloring); err != nil {
		return uncertified(err)
	}
	return uncertified(file.Commit())
}

func uncertified(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%w: %w", search.ErrCertificate, err)
}
