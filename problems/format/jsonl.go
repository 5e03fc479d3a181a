package format

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// In jsonl each line is a graph in node-link form, which may say what to ask about it.

// isJSONLines looks for a whole object on the first line, and another below it.
func isJSONLines(head []byte) bool {
	first, rest, _ := bytes.Cut(bytes.TrimSpace(head), []byte("\n"))
	return bytes.HasPrefix(first, []byte("{")) && bytes.HasPrefix(bytes.TrimSpace(rest), []byte("{")) &&
		json.Valid(first) && readRoot(jsonValue{raw: first}).edges.raw != nil
}

// nextLine is Next for jsonl.
func (r *Reader) nextLine() (*Instance, error) {
	s := r.source
	line, ok := s.NextLine()
	var in *Instance
	err := s.End()
	switch {
	case ok:
		in, err = r.readLine(line)
	case s.Lines.SkipLong():
	default:
		r.err = cmp.Or(exported(err), io.EOF)
		return nil, r.err
	}
	if bad, failed := errors.AsType[*Error](exported(err)); failed {
		bad.Line, bad.Skipped = s.Lines.Number(), true
		return nil, bad
	}
	return in, nil
}

func (r *Reader) readLine(line []byte) (*Instance, error) {
	s := r.source
	doc := draft.DocumentOf(s, line)
	if err := checkJSON(doc); err != nil {
		return nil, err
	}
	if line[0] != '{' {
		return nil, s.Errorf(`the line is not an object with "nodes" and "edges"`)
	}
	root := readRoot(jsonValue{raw: line})
	asked := takeConstraints(&root)
	for _, m := range root.unknown {
		if !m.value.is('[') {
			s.WarnAt(s.Line, `the member %s is ignored; a line may ask with "k", "problem" and "time_limit", or %s`, draft.Quote(m.key), strings.Join(constraintMembers(), ", "))
		}
	}
	k, err := readColors(root.k)
	if err != nil {
		return nil, s.Errorf("%v", err)
	}
	limit, err := readTimeLimit(root.timeLimit)
	if err != nil {
		return nil, s.Errorf("%v", err)
	}
	common, own := s.Options, *s.Options
	s.Options = &own
	defer func() { s.Options = common }()
	if name := root.problem.text(); name != nil {
		kind, err := problems.ParseKind(string(name))
		if err != nil {
			return nil, s.Errorf("%v", err)
		}
		own.Problem = &kind
	}
	if err := asked.adjust(&own); err != nil {
		return nil, s.Errorf("%v", err)
	}
	r.draft = draft.Draft{Source: s}
	if err := (&nodeLink{Draft: &r.draft, document: doc}).read(root); err != nil {
		return nil, err
	}
	in, err := poser{&r.draft}.pose()
	if err != nil {
		return nil, err
	}
	if err := asked.apply(in); err != nil {
		return nil, s.Errorf("%v", err)
	}
	in.K, in.TimeLimit = k, limit
	return in, nil
}

func readColors(value jsonValue) (*int, error) {
	switch word := value.text(); {
	case word == nil:
		return nil, nil
	case string(word) == "auto":
		return new(-1), nil
	}
	k, err := strconv.ParseFloat(string(value.raw), 64)
	if err != nil || k < 0 || k > math.MaxInt32 || k != math.Trunc(k) {
		return nil, fmt.Errorf(`"k" is %s, not "auto" or a number of colors from 0 to %d`, draft.Quote(value.text()), math.MaxInt32)
	}
	return new(int(k)), nil
}

// readTimeLimit takes seconds, or a time as --time-limit does. A limit of 0 is up at once.
func readTimeLimit(value jsonValue) (time.Duration, error) {
	word := string(value.text())
	if value.text() == nil || word == "none" {
		return 0, nil
	}
	limit, err := time.ParseDuration(word)
	if seconds, isNumber := draft.Decimal([]byte(word)); isNumber {
		const century = 100 * 365 * 24 * time.Hour
		limit, err = time.Duration(max(-1, min(seconds, century.Seconds()))*float64(time.Second)), nil
	}
	if err != nil || limit < 0 {
		return 0, fmt.Errorf(`"time_limit" is %s, not seconds or a time such as "500ms"`, draft.Quote(word))
	}
	return max(limit, time.Nanosecond), nil
}
