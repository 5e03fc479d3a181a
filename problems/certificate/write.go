package certificate

import (
	"bufio"
	"bytes"
	"fmt"
	"io"

	"github.com/cpcolor/cpcolor/problems"
)

// magic opens the first line, which ends with the version.
const magic = "cpcolor certificate"

// The lines around the arguments.
const (
	stepFingerprint Step = "fingerprint"
	stepLeaving     Step = "leaving"
	stepColoring    Step = "coloring"
	stepVertex      Step = "vertex"
	stepDone        Step = "done"
)

// Sniff reports whether a file that begins with these bytes looks like a
// certificate, of any version. It needs the first 19.
func Sniff(start []byte) bool { return bytes.HasPrefix(start, []byte(magic)) }

// Write writes a certificate for p: the header, the coloring unless it is nil,
// the text of the arguments as it is, and the closing line. It checks neither
// the coloring nor the arguments; that is what Verify is for.
func Write(w io.Writer, p *problems.Problem, coloring problems.Solution, arguments ...io.Reader) error {
	if err := p.Err(); err != nil {
		return err
	}
	// A bufio.Writer keeps its first error, so Flush reports for all the lines.
	out := bufio.NewWriterSize(w, bufferSize)
	line := func(step Step, numbers ...int) { _, _ = out.Write(step.Append(out.AvailableBuffer(), numbers...)) }

	line(magic, Version)
	line(stepFingerprint, fingerprint(p))
	if k, leaves := p.LeaveOut(); leaves {
		line(stepLeaving, k)
	}
	if coloring != nil {
		line(stepColoring, len(coloring))
	}
	var numbers []int
	for v, colors := range coloring {
		numbers = append(append(numbers[:0], v), colors...)
		line(stepVertex, numbers...)
	}
	for i, argument := range arguments {
		if argument == nil {
			return fmt.Errorf("argument %d is nil", i)
		}
		if _, err := io.Copy(out, argument); err != nil {
			return err
		}
	}
	line(stepDone)
	return out.Flush()
}

// fingerprint tells problems apart well enough to explain a rejection. Nothing
// is ever accepted or rejected because of it.
func fingerprint(p *problems.Problem) int {
	var hash uint64
	mix := func(number int) {
		hash = (hash + uint64(number) + 1) * 0x9e3779b97f4a7c15
		hash ^= hash >> 29
	}
	mix(int(p.Kind()))
	for v := range p.Order() {
		mix(p.Demand(v))
		mix(p.Distance(v, v))
		mix(p.Part(v))
		mix(p.Graph().Degree(v))
		for _, u := range p.Graph().Neighbors(v) {
			mix(int(u))
		}
		for _, weight := range p.Weights(v) {
			mix(int(weight))
		}
		if list := p.List(v); list != nil {
			mix(-len(list) - 1)
			for _, c := range list {
				mix(c)
			}
		}
	}
	mixConstraints(p, mix)
	return int(hash % 1e15)
}

// mixConstraints leaves the fingerprint of a problem without them as it is.
func mixConstraints(p *problems.Problem, mix func(int)) {
	k, leaves := p.LeaveOut()
	if !leaves && isSimple(p) && p.Capacity() == 0 {
		return
	}
	mix(k)
	mix(p.Capacity())
	for v := range p.Order() {
		mix(p.Size(v))
		mix(-p.Cost(v))
		for _, c := range p.Forbidden(v) {
			mix(c)
		}
	}
	for _, group := range p.Together() {
		mix(-len(group))
		for _, v := range group {
			mix(v)
		}
	}
}
