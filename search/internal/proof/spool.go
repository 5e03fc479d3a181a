package proof

import (
	"bytes"
	"cmp"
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
	stored int64 // the bytes in the file
	err    error
	sink   func(lines []byte) // if not nil, it takes the place of the file
}

const spoolBuffer = 1 << 20

// NewSpool returns an empty spool.
func (s *Store) NewSpool() *Spool {
	if s == nil {
		return nil
	}
	return &Spool{store: s}
}

// NewBuffer returns a spool that keeps all in memory, until Take.
func NewBuffer() *Spool { return new(Spool) }

// NewStream returns a spool that hands its lines to sink whenever it has many.
func NewStream(sink func(lines []byte)) *Spool { return &Spool{sink: sink} }

// Take empties a buffer or a stream, and returns what it held.
func (s *Spool) Take() (lines []byte) {
	if s != nil {
		lines, s.buffer = s.buffer, nil
	}
	return lines
}

// Len returns the bytes that the spool holds.
func (s *Spool) Len() int64 {
	if s == nil {
		return 0
	}
	return s.stored + int64(len(s.buffer))
}

// Write adds text. An error is kept for whoever reads the spool.
func (s *Spool) Write(text []byte) (int, error) {
	s.buffer = append(s.buffer, text...)
	s.spill()
	return len(text), nil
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
func (s *Spool) Lemma(clause []cp.Lit) { s.Literals(certificate.Lemma, clause) }

// Delete implements cp.Proof.
func (s *Spool) Delete(clause []cp.Lit) { s.Literals(certificate.Delete, clause) }

// Literals writes a step whose numbers are a clause.
func (s *Spool) Literals(step certificate.Step, clause []cp.Lit) {
	if s != nil {
		s.buffer = append(appendClause(append(s.buffer, step...), clause), '\n')
		s.spill()
	}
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
	switch {
	case len(s.buffer) < spoolBuffer:
	case s.sink != nil:
		s.sink(s.Take())
	case s.store != nil:
		if s.file == nil && s.err == nil {
			s.file, s.err = s.store.create()
		}
		if s.err == nil {
			_, s.err = s.file.Write(s.buffer)
		}
		s.stored, s.buffer = s.Len(), s.buffer[:0]
	}
}

// Discard frees the spool's disk space. Whoever reads it then gets an error.
func (s *Spool) Discard() {
	if s != nil && s.file != nil {
		s.store.remove(s.file)
	}
}

// Section returns the bytes between two lengths that the spool has had. It must no longer
// be written to, and can then be read by many at once.
func (s *Spool) Section(from, to int64) (io.Reader, error) {
	if s == nil {
		return bytes.NewReader(nil), nil
	}
	inBuffer := bytes.NewReader(s.buffer[max(from-s.stored, 0):max(to-s.stored, 0)])
	if from >= s.stored || s.err != nil {
		return inBuffer, s.err
	}
	return io.MultiReader(io.NewSectionReader(s.file, from, min(to, s.stored)-from), inBuffer), nil
}

// Copy adds a section of another spool.
func (s *Spool) Copy(other *Spool, from, to int64) {
	section, err := other.Section(from, to)
	if err == nil {
		_, err = io.Copy(s, section)
	}
	s.err = cmp.Or(s.err, err)
}
