package format

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
)

// WriteDIMACS writes p so that Read gives it back, with vertex v numbered v+1.
// DIMACS has no mark for an equitable problem, which Options.Problem must name
// again, and no place for lists and the other constraints, which are an error.
func WriteDIMACS(w io.Writer, p *problems.Problem, comment string) error {
	if err := p.Err(); err != nil {
		return err
	}
	if p.HasLists() {
		return errors.New("lists cannot be written as DIMACS")
	}
	if _, leaves := p.LeaveOut(); leaves || p.HasForbidden() || p.Together() != nil || p.Capacity() > 0 {
		return errors.New("forbidden colors, groups, a capacity and leaving out cannot be written as DIMACS")
	}
	out := dimacsWriter{bufio.NewWriterSize(w, 64<<10)}
	for _, line := range strings.FieldsFunc(comment, func(r rune) bool { return r == '\n' || r == '\r' }) {
		out.text("c %s", strings.ReplaceAll(line, "\x00", " "))
	}

	var spaced []int
	for v := range p.Order() {
		if p.Distance(v, v) > 1 {
			spaced = append(spaced, v)
		}
	}
	out.header(p, p.Graph().Size()+len(spaced))
	for _, members := range p.Parts() {
		numbers := make([]int, len(members))
		for i, v := range members {
			numbers[i] = v + 1
		}
		out.numbers('q', numbers...)
	}
	out.edges(p)
	for _, v := range spaced {
		out.numbers('e', v+1, v+1, p.Distance(v, v))
	}
	if hasDemands(p.Kind()) {
		for v := range p.Order() {
			out.numbers('n', v+1, p.Demand(v))
		}
	}
	return out.Flush()
}

// dimacsWriter leaves errors to Flush, which returns the first.
type dimacsWriter struct{ *bufio.Writer }

func (w dimacsWriter) header(p *problems.Problem, edges int) {
	switch kind := p.Kind(); {
	case kind == problems.KindPartition:
		w.text("p partition %d %d %d", p.Order(), edges, len(p.Parts()))
	case kind == problems.KindRelaxed:
		w.text("p relaxed %d %d", p.Order(), edges)
	case kind.HasDistances():
		w.text("p band %d %d", p.Order(), edges)
	default:
		w.text("p edge %d %d", p.Order(), edges)
	}
}

func (w dimacsWriter) edges(p *problems.Problem) {
	for u := range p.Order() {
		weights := p.Weights(u)
		for i, v := range p.Graph().Neighbors(u) {
			switch {
			case int(v) < u:
			case weights != nil:
				w.numbers('e', u+1, int(v)+1, int(weights[i]))
			default:
				w.numbers('e', u+1, int(v)+1)
			}
		}
	}
}

func (w dimacsWriter) text(format string, args ...any) { _, _ = fmt.Fprintf(w, format+"\n", args...) }

func (w dimacsWriter) numbers(tag byte, numbers ...int) {
	line := append(w.AvailableBuffer(), tag)
	for _, n := range numbers {
		line = strconv.AppendInt(append(line, ' '), int64(n), 10)
	}
	_, _ = w.Write(append(line, '\n'))
}
