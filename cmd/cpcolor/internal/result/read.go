package result

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/workbook"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
)

// ErrOtherGraph marks a result that is well formed, but names a vertex that the
// instance lacks.
var ErrOtherGraph = errors.New("is not in the graph")

// Saved is a result as read from a file. Nothing in it has been checked.
type Saved struct {
	// Coloring is nil if the file holds none.
	Coloring problems.Solution
	// Problem and Upper are what the file says of itself, if it does.
	Problem string
	Upper   *int
	// LeaveOut is the number of colors, if the file says that it leaves vertices out.
	LeaveOut *int

	instance *format.Instance
}

// Read reads a result for the instance. The content tells which form it is in.
func Read(r io.Reader, instance *format.Instance) (*Saved, error) {
	const byteOrderMark = "\ufeff"
	text := bufio.NewReader(r)
	start, err := text.Peek(256)
	if err != nil && !errors.Is(err, io.EOF) {
		return nil, err
	}
	if bytes.HasPrefix(start, []byte(byteOrderMark)) {
		_, _ = text.Discard(len(byteOrderMark)) // they are in the buffer
		start = start[len(byteOrderMark):]
	}
	opening := strings.ToLower(strings.TrimSpace(string(start)))
	afterColumn, isCSV := strings.CutPrefix(strings.ReplaceAll(opening, `"`, ""), csvFirstColumn)

	s := &Saved{instance: instance}
	switch {
	case opening == "":
		return nil, errors.New("is empty")
	case workbook.Is(start):
		return s, s.readWorkbook(text)
	case opening[0] == '{':
		return s, s.readJSON(text)
	case isCSV && strings.IndexAny(afterColumn, ",;\t") == 0:
		return s, s.readCSV(text, rune(afterColumn[0]))
	}
	return s, s.readSol(text)
}

// Check returns why the coloring does not solve the instance, in the user's own
// names, or nil if it does.
func (s *Saved) Check() error {
	err := s.instance.Problem.Check(s.Coloring)
	violation, ok := errors.AsType[*problems.Violation](err)
	if !ok {
		return err
	}
	cause := violation.Describe(Namer(s.instance))
	p := s.instance.Problem
	if _, leaves := p.LeaveOut(); !leaves && p.WithLeaveOut(s.Coloring.Highest(), nil).Check(s.Coloring) == nil {
		cause += "; a result that leaves vertices out needs -k N --leave-out"
	}
	if s.ForOtherProblem() {
		cause += "; the result was made with --problem " + s.Problem
	}
	return errors.New(cause)
}

// KeepWithin leaves out the vertices that have a color above k.
func (s *Saved) KeepWithin(k int) {
	for v, colors := range s.Coloring {
		if len(colors) > 0 && colors[len(colors)-1] > k {
			s.Coloring[v] = nil
		}
	}
}

// ForOtherProblem reports whether the file says that it answers another kind of
// problem than the instance poses.
func (s *Saved) ForOtherProblem() bool {
	kind, err := problems.ParseKind(s.Problem)
	return err == nil && kind != s.instance.Problem.Kind()
}

// Namer returns the function that names the instance's vertices in running text.
func Namer(instance *format.Instance) func(v int) string {
	return func(v int) string { return terminal.Word(instance.Name(v)) }
}

// begin notes that the file holds a coloring.
func (s *Saved) begin() {
	if s.Coloring == nil {
		s.Coloring = make(problems.Solution, s.instance.Problem.Order())
	}
}

func (s *Saved) assign(name string, colors []int) error {
	s.begin()
	v, known := s.instance.Vertex(name)
	if !known {
		return fmt.Errorf("vertex %s %w", terminal.Word(name), ErrOtherGraph)
	}
	if s.Coloring[v] != nil {
		return fmt.Errorf("vertex %s is listed twice", terminal.Word(name))
	}
	slices.Sort(colors)
	s.Coloring[v] = append([]int{}, colors...)
	return nil
}

// assignCell is assignWords for the forms that show the names of colors.
func (s *Saved) assignCell(name, cell string) error {
	if s.instance.ColorName(1) == "1" && s.instance.ColorName(0) == "0" { // without names, any number is read and left to Check
		return s.assignWords(name, cell)
	}
	colors, err := s.instance.Colors(cell)
	if err != nil {
		return err
	}
	return s.assign(name, colors)
}

func (s *Saved) assignWords(name, words string) error {
	var colors []int
	for word := range strings.FieldsSeq(words) {
		c, err := strconv.Atoi(word)
		if err != nil {
			return fmt.Errorf("%q is not a color; names need --colors", word)
		}
		colors = append(colors, c)
	}
	return s.assign(name, colors)
}

func unknownVersion(version string) error {
	return fmt.Errorf("the result has format version %s, and this cpcolor reads version %d", version, Version)
}
