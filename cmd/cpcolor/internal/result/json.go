package result

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"
	"unicode/utf8"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
)

// WriteJSON writes the report as one line. It builds the text in w's own buffer,
// since a stream of small graphs leaves about a microsecond for each.
func WriteJSON(w *bufio.Writer, r *Report) {
	b := appendInt(append(w.AvailableBuffer(), `{"version":`...), Version)
	b = AppendJSONString(append(b, `,"problem":`...), r.Kind.String())
	if r.K != Auto {
		b = appendInt(append(b, `,"k":`...), r.K)
	}
	b = AppendJSONString(append(b, `,"status":`...), string(r.Status))
	b = appendInt(append(b, `,"lower":`...), r.LeastColors())
	if r.Colored() {
		b = appendInt(append(b, `,"upper":`...), r.Highest())
	} else {
		b = append(b, `,"upper":null`...)
	}
	b = appendSeconds(append(b, `,"seconds":`...), r.Elapsed)
	b = AppendJSONString(append(b, `,"argument":`...), r.Argument)
	b = AppendJSONString(append(b, `,"finder":`...), r.Finder)
	if r.Stopped != "" {
		b = AppendJSONString(append(b, `,"stopped":`...), r.Stopped)
	}
	if r.LeaveOut {
		b = appendLeftOut(b, r)
	}
	if r.Core != nil {
		b = appendJSONNames(append(b, `,"core":`...), r, r.Core)
		b = strconv.AppendBool(append(b, `,"minimal":`...), r.Minimal)
	}
	if r.Core != nil || r.Unexplained != "" {
		b = AppendJSONString(append(b, `,"explanation":`...), r.Reason())
	}
	if r.Statistics != nil {
		b = appendStatistics(b, r)
	}
	if !r.Colored() {
		w.Write(append(b, `,"coloring":null}`+"\n"...))
		return
	}
	b = append(b, `,"coloring":{`...)
	for v, colors := range r.Coloring {
		if v > 0 {
			b = append(b, ',')
		}
		b = append(appendJSONName(b, r, v), ':', '[')
		b = append(appendColors(b, colors, ','), ']')
		if len(b) >= w.Available() {
			w.Write(b)
			b = w.AvailableBuffer()
		}
	}
	w.Write(append(b, "}}\n"...))
}

// WriteJSONError writes the line that stands in place of a result.
func WriteJSONError(w *bufio.Writer, cause error) {
	w.Write(append(AppendJSONString(append(w.AvailableBuffer(), `{"error":`...), cause.Error()), "}\n"...))
}

func appendLeftOut(b []byte, r *Report) []byte {
	b = append(appendInt(append(b, `,"left_out_lower":`...), r.Lower), `,"left_out":`...)
	if !r.Colored() {
		return append(b, "null"...)
	}
	return appendJSONNames(b, r, r.Instance.Problem.LeftOut(r.Coloring))
}

func appendJSONNames(b []byte, r *Report, vertices []int) []byte {
	b = append(b, '[')
	for i, v := range vertices {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendJSONName(b, r, v)
	}
	return append(b, ']')
}

func appendStatistics(b []byte, r *Report) []byte {
	b = appendSeconds(append(b, `,"statistics":{"reading_seconds":`...), r.Statistics.Reading)
	b = strconv.AppendInt(append(b, `,"peak_bytes":`...), r.Statistics.PeakBytes, 10)
	if c := r.Statistics.Cluster.Load(); c != nil {
		b = fmt.Appendf(b, `,"workers":%d,"tasks_done":%d,"tasks_resumed":%d`, c.Workers, c.TasksDone, c.TasksResumed)
	}
	b = append(b, `,"effort":[`...)
	for i, effort := range r.Effort {
		if i > 0 {
			b = append(b, ',')
		}
		b = AppendJSONString(append(b, `{"method":`...), effort.Method)
		b = append(appendSeconds(append(b, `,"seconds":`...), effort.Time), '}')
	}
	return append(b, "]}"...)
}

// appendSeconds appends d with six decimals.
func appendSeconds(b []byte, d time.Duration) []byte {
	const million = 1_000_000
	b = strconv.AppendInt(b, d.Microseconds()/million, 10)
	point := len(b)
	b = strconv.AppendInt(b, million+d.Microseconds()%million, 10) // a leading 1 holds the zeros
	b[point] = '.'
	return b
}

// appendJSONName makes a string of the name only if it may need escapes.
func appendJSONName(b []byte, r *Report, v int) []byte {
	start := len(b)
	b = r.Instance.AppendName(append(b, '"'), v)
	for _, c := range b[start+1:] {
		if !plainASCII(rune(c)) {
			return AppendJSONString(b[:start], r.Instance.Name(v))
		}
	}
	return append(b, '"')
}

// AppendJSONString appends text in quotes. It escapes more than JSON demands,
// because the line may be read on a terminal.
func AppendJSONString(b []byte, text string) []byte {
	b = append(b, '"')
	for _, r := range text {
		switch {
		case plainASCII(r):
			b = append(b, byte(r))
		case r == '"' || r == '\\':
			b = append(b, '\\', byte(r))
		case terminal.Unsafe(r):
			b = fmt.Appendf(b, `\u%04x`, r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}

func plainASCII(r rune) bool { return ' ' <= r && r <= '~' && r != '"' && r != '\\' }

func (s *Saved) readJSON(r io.Reader) error {
	var fields struct {
		Version      *int
		Problem      string
		K, Upper     *int
		LeftOutLower *int `json:"left_out_lower"`
		Coloring     jsonColoring
	}
	fields.Coloring.saved = s
	decoder := json.NewDecoder(r)
	err := decoder.Decode(&fields)
	switch {
	case fields.Version != nil && *fields.Version != Version:
		return unknownVersion(strconv.Itoa(*fields.Version))
	case errors.Is(err, ErrOtherGraph):
		return err
	case err != nil:
		return fmt.Errorf("not a JSON result: %w", err)
	case fields.Version == nil:
		return errors.New(`not a JSON result: it has no "version"`)
	case decoder.More():
		return errors.New("holds more than one result")
	}
	s.Problem, s.Upper = fields.Problem, fields.Upper
	if fields.LeftOutLower != nil {
		s.LeaveOut = fields.K
	}
	return nil
}

// jsonColoring reads the "coloring" object entry by entry; a map would hide a
// vertex that is named twice.
type jsonColoring struct{ saved *Saved }

func (c *jsonColoring) UnmarshalJSON(text []byte) error {
	decoder := json.NewDecoder(bytes.NewReader(text))
	switch opening, err := decoder.Token(); {
	case err != nil || opening == nil:
		return err
	case opening != json.Delim('{'):
		return errors.New(`"coloring" is not an object`)
	}
	c.saved.begin()
	for decoder.More() {
		key, err := decoder.Token()
		if err != nil {
			return err
		}
		name, _ := key.(string)
		var colors []int
		if decoder.Decode(&colors) != nil {
			return fmt.Errorf("the colors of vertex %s are not a list of whole numbers", terminal.Word(name))
		}
		if err := c.saved.assign(name, colors); err != nil {
			return err
		}
	}
	return nil
}
