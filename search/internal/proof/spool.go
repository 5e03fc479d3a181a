package proof

import (
	"bytes"
	"errors"
	"io"
	"os"
	"strconv"
	"sync"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// Store makes the spools of one solve and cleans up after them. A nil store, for
// a solve without a certificate, makes nil spools, which ignore all calls.
type Store struct {
	dir   string
	mutex sync.Mutex
	files map[*os.File]bool
}

// NewStore returns a store that keeps its files in dir.
func NewStore(dir string) *Store { return &Store{dir: dir, files: map[*os.File]bool{}} }

// Close removes all files.
func (s *Store) Close() {
	if s != nil {
		for file := range s.files {
			s.remove(file)
		}
	}
}

func (s *Store) create() (*os.File, error) {
	file, err := os.CreateTemp(s.dir, ".cpcolor-proof-*")
	if err != nil {
		return nil, err
	}
	// Where an open file can lose its name, even a killed process leaves nothing behind.
	stillNamed := os.Remove(file.Name()) != nil
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.files[file] = stillNamed
	return file, nil
}

func (s *Store) remove(file *os.File) {
	_ = file.Close() // its content is no longer needed
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if s.files[file] {
		_ = os.Remove(file.Name())
	}
	delete(s.files, file)
}

// Spool takes the steps of an argument that may or may not succeed. It keeps a
// short one in memory and the rest in a temporary file.
type Spool struct {
	store  *Store
	buffer []byte
	file   *os.File
	err    error
}

const spoolBuffer = 1 << 20

// NewSpool returns an empty spool.
func (s *Store) NewSpool() *Spool {
	if s == nil {
		return nil
	}
	return &Spool{store: s}
}

// Step writes one step.
func (s *Spool) Step(step certificate.Step, numbers ...int) {
	if s != nil {
		s.buffer = step.Append(s.buffer, numbers...)
		s.spill()
	}
}

// Clause writes a clause that follows from the problem by a rule.
func (s *Spool) Clause(clause []cp.Lit, rule certificate.Step, witness []int) {
	if s != nil {
		s.buffer = appendClause(append(s.buffer, rule...), clause)
		s.Step(" 0", witness...)
	}
}

// Reason implements cp.Proof.
func (s *Spool) Reason(clause []cp.Lit, rule string, witness []int) {
	s.buffer = append(append(s.buffer, certificate.Reason...), ' ')
	s.Clause(clause, certificate.Step(rule), witness)
}

// Lemma implements cp.Proof.
func (s *Spool) Lemma(clause []cp.Lit) { s.bare(certificate.Lemma, clause) }

// Delete implements cp.Proof.
func (s *Spool) Delete(clause []cp.Lit) { s.bare(certificate.Delete, clause) }

func (s *Spool) bare(step certificate.Step, clause []cp.Lit) {
	s.buffer = append(appendClause(append(s.buffer, step...), clause), '\n')
	s.spill()
}

func appendClause(text []byte, clause []cp.Lit) []byte {
	for _, lit := range clause {
		if lit != cp.False {
			text = strconv.AppendInt(append(text, ' '), int64(lit.DIMACS()), 10)
		}
	}
	return text
}

func (s *Spool) spill() {
	if len(s.buffer) < spoolBuffer {
		return
	}
	if s.file == nil && s.err == nil {
		s.file, s.err = s.store.create()
	}
	if s.err == nil {
		_, s.err = s.file.Write(s.buffer)
	}
	s.buffer = s.buffer[:0]
}

// Discard frees the spool's disk space.
func (s *Spool) Discard() {
	if s != nil && s.file != nil {
		s.store.remove(s.file)
		s.file, s.err = nil, errors.New("the proof was discarded")
	}
}

func (s *Spool) reader() (io.Reader, error) {
	if s == nil {
		return bytes.NewReader(nil), nil
	}
	if s.file == nil || s.err != nil {
		return bytes.NewReader(s.buffer), s.err
	}
	_, err := s.file.Seek(0, io.SeekStart)
	return io.MultiReader(s.file, bytes.NewReader(s.buffer)), err
}
