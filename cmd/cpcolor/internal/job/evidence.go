package job

import (
	"fmt"
	"os"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search"
)

// evidence is the file of --certificate while it is being made.
type evidence struct {
	file *atomicfile.File
	// scratch is a folder beside the file for the library's proofs. Being ours,
	// it can be removed even if the library never returns.
	scratch string
	written atomic.Int64
}

func newEvidence(path string) (*evidence, error) {
	file, err := atomicfile.Create(path)
	if err != nil {
		return nil, uncertified(err)
	}
	scratch, err := os.MkdirTemp(file.Dir(), ".cpcolor-proofs-")
	if err != nil {
		file.Discard()
		return nil, uncertified(err)
	}
	return &evidence{file: file, scratch: scratch}, nil
}

func (e *evidence) Write(p []byte) (int, error) {
	e.written.Add(int64(len(p)))
	return e.file.Write(p)
}

func (e *evidence) commit() error {
	defer e.discard()
	return uncertified(e.file.Commit())
}

// discard removes whatever has not been committed.
func (e *evidence) discard() {
	e.file.Discard()
	os.RemoveAll(e.scratch)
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
