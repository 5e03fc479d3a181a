package job

import (
	"bufio"
	"cmp"
	"fmt"
	"path/filepath"
	"strings"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/atomicfile"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/picture"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// restFactor is how many times as long as a write took the keeper then rests, so
// that it never takes more than a tenth of a core from the solver.
const restFactor = 9

// keeper keeps the best result in the file of -o. It writes in the background,
// and skips the results that are overtaken while it does.
type keeper struct {
	path    string
	write   func(*bufio.Writer, *result.Report) error
	isStart bool // the file is also that of --start
	latest  chan result.Report
	stopped chan struct{}

	mu    sync.Mutex       // guards draft, and puts the renames in order
	draft *atomicfile.File // what the background is writing
}

func newKeeper(path, start string, console *terminal.Console) (*keeper, error) {
	k := &keeper{path: path, isStart: atomicfile.Same(path, start)}
	switch strings.ToLower(filepath.Ext(path)) {
	case ".json":
		k.write = infallible(result.WriteJSON)
	case ".csv":
		k.write = infallible(result.WriteCSV)
	case ".xlsx":
		k.write = result.WriteWorkbook
	case ".sol":
		k.write = infallible(result.WriteSol)
	case ".dot":
		k.write = infallible(picture.WriteDOT)
	case ".svg":
		k.write = infallible(new(picture.Painter).WriteSVG)
	default:
		return nil, fmt.Errorf("-o %s: the name must end in .json, .csv, .xlsx, .sol, .dot or .svg", path)
	}
	trial, err := atomicfile.Create(path)
	if err != nil {
		return nil, unwritable(err)
	}
	trial.Discard()
	k.latest, k.stopped = make(chan result.Report, 1), make(chan struct{})
	go k.keep(console)
	return k, nil
}

// infallible is for the forms that can hold any result. They leave errors to Flush.
func infallible(write func(*bufio.Writer, *result.Report)) func(*bufio.Writer, *result.Report) error {
	return func(w *bufio.Writer, report *result.Report) error {
		write(w, report)
		return nil
	}
}

// offer never blocks, given that there is one caller at a time.
func (k *keeper) offer(report result.Report) {
	select {
	case <-k.latest:
	default:
	}
	if k.worthKeeping(&report) {
		report.Statistics = nil
		k.latest <- report
	}
}

// worthKeeping protects the coloring that the run started from.
func (k *keeper) worthKeeping(report *result.Report) bool { return report.Colored() || !k.isStart }

func (k *keeper) keep(console *terminal.Console) {
	warned := false
	for {
		select {
		case <-k.stopped:
			return
		case report := <-k.latest:
			began := time.Now()
			err := exit.Guard(func() error { return k.writeDraft(&report) })
			if err != nil && !warned && !k.isStopped() {
				warned = true
				console.Warn(unwritable(err).Error())
			}
			time.Sleep(restFactor * time.Since(began))
		}
	}
}

func (k *keeper) writeDraft(report *result.Report) error {
	file, err := k.newDraft()
	if file == nil {
		return err
	}
	defer file.Discard()
	if err := k.fill(file, report); err != nil {
		return err
	}
	k.mu.Lock()
	defer k.mu.Unlock()
	return file.Commit() // fails if stop has discarded it
}

// newDraft returns nil once the keeper is stopped.
func (k *keeper) newDraft() (file *atomicfile.File, err error) {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.isStopped() {
		file, err = atomicfile.Create(k.path)
		k.draft = file
	}
	return file, err
}

func (k *keeper) fill(file *atomicfile.File, report *result.Report) error {
	w := bufio.NewWriterSize(file, 64<<10)
	return cmp.Or(k.write(w, report), w.Flush())
}

// stop ends the background writing, without waiting for a write under way.
func (k *keeper) stop() {
	k.mu.Lock()
	defer k.mu.Unlock()
	if !k.isStopped() {
		close(k.stopped)
	}
	if k.draft != nil {
		k.draft.Discard()
	}
}

func (k *keeper) isStopped() bool {
	select {
	case <-k.stopped:
		return true
	default:
		return false
	}
}

// finish writes the last result.
func (k *keeper) finish(report result.Report) error {
	k.stop()
	if !k.worthKeeping(&report) {
		return nil
	}
	report.Statistics = nil
	file, err := atomicfile.Create(k.path)
	if err != nil {
		return unwritable(err)
	}
	defer file.Discard()
	if err := k.fill(file, &report); err != nil {
		return unwritable(err)
	}
	return unwritable(file.Commit())
}
