package result

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// maxSolLine leaves room for the largest demand in the widest numbers.
const maxSolLine = 16 << 20

// WriteSol writes a solution in the manner of the second DIMACS challenge: the
// objective after "s col", the bound after "b", and an "l" line for each vertex.
func WriteSol(w *bufio.Writer, r *Report) {
	fmt.Fprintf(w, "c version %d\nc problem %s\nc status %s\n", Version, r.Kind, r.Status)
	if r.Colored() {
		fmt.Fprintf(w, "s col %d\n", r.Highest())
	}
	fmt.Fprintf(w, "b %d\n", r.LeastColors())
	for v, colors := range r.Coloring {
		b := append(append(w.AvailableBuffer(), "l "...), terminal.Word(r.Instance.Name(v))...)
		if len(colors) > 0 {
			b = appendColors(append(b, ' '), colors, ' ')
		}
		w.Write(append(b, '\n'))
	}
}

func (s *Saved) readSol(r io.Reader) error {
	lines := bufio.NewScanner(r)
	lines.Buffer(nil, maxSolLine)
	for number := 1; lines.Scan(); number++ {
		if err := s.readSolLine(lines.Text()); err != nil {
			return fmt.Errorf("line %d: %w", number, err)
		}
	}
	return lines.Err()
}

func (s *Saved) readSolLine(line string) error {
	tag, rest := cutWord(line)
	switch tag {
	case "", "b":
	case "c":
		key, value := cutWord(rest)
		if key == "problem" {
			s.Problem = value
		} else if key == "version" && value != strconv.Itoa(Version) {
			return unknownVersion(value)
		}
	case "s":
		_, value := cutWord(rest)
		upper, err := strconv.Atoi(value)
		if err != nil {
			return errors.New(`expected "s col" and a number`)
		}
		s.Upper = &upper
		s.begin()
	case "l":
		name, colors := cutWord(rest)
		if strings.HasPrefix(name, `"`) {
			quoted, err := strconv.QuotedPrefix(rest)
			if err != nil {
				return errors.New("the quoted name is malformed")
			}
			name, _ = strconv.Unquote(quoted)
			colors = rest[len(quoted):]
		}
		return s.assignWords(name, colors)
	default:
		return errors.New("not a result in JSON, CSV or DIMACS solution form")
	}
	return nil
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimSpace(text)
	if end := strings.IndexAny(text, " \t"); end >= 0 {
		return text[:end], strings.TrimSpace(text[end:])
	}
	return text, ""
}
