// Package notation turns text that is a table in all but its delimiters into rows of
// cells: pairs with arrows, pairs in brackets, and lines such as "a: b, c". It knows
// nothing of graphs, and imports only package text.
package notation

import (
	"bytes"
	"iter"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

// Notation is a way to write rows.
type Notation struct {
	// Name completes "read as an edge list, ...".
	Name string
	// Headed says that the first cell of a row stands apart from the others.
	Headed bool
	// Chains says that each cell of a row is paired with the next.
	Chains bool
	// Spaced says that names may have spaces in them although no delimiter ends them.
	Spaced bool
	// Rows splits a whole text. The result can be iterated again.
	Rows func(content []byte) text.Table
}

// Recognize returns the notation of a text by its first lines, which may be all of it.
func Recognize(head []byte, whole bool) (Notation, bool) {
	if n, ok := recognizeBrackets(head, whole); ok {
		return n, true
	}
	if n, ok := recognizeArrows(head); ok {
		return n, true
	}
	return recognizeTags(head, whole)
}

// lines yields the trimmed lines that are neither blank nor comments, with their numbers.
func lines(content []byte) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		number := 0
		for line := range bytes.Lines(content) {
			number++
			if line = text.Trim(line); len(line) > 0 && !isComment(line) && !yield(number, line) {
				return
			}
		}
	}
}

func isComment(line []byte) bool {
	return line[0] == '#' || line[0] == '%' || bytes.HasPrefix(line, []byte("//")) || bytes.HasPrefix(line, []byte("```"))
}
