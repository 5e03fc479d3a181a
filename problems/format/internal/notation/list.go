package notation

import (
	"bytes"
	"iter"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/cpcolor/cpcolor/problems/format/internal/text"
)

const (
	openers = "[({"
	closers = "])}"
)

// unitLength measures what cannot be split at the start of s: a quoted string, a
// group in brackets, or else one byte. It is 0 for a bracket that is never closed.
// A quote opens a string only at the start of a word, so O'Brien is a name.
func unitLength(s []byte, startsWord bool) int {
	depth := 0
	for i := 0; i < len(s); i++ {
		switch b := s[i]; {
		case (b == '"' || b == '\'') && startsWord:
			i += quotedLength(s[i:]) - 1
		case strings.IndexByte(openers, b) >= 0:
			depth++
		case depth > 0 && strings.IndexByte(closers, b) >= 0:
			depth--
		}
		if depth == 0 {
			return i + 1
		}
		startsWord = endsWord(s[i])
	}
	return 0
}

func endsWord(b byte) bool { return b <= ' ' || strings.IndexByte(openers+",;:|>-", b) >= 0 }

// quotedLength measures the string that starts s, or is 1 if its line does not close it.
func quotedLength(s []byte) int {
	for i := 1; i < len(s) && s[i] != '\n'; i++ {
		switch s[i] {
		case '\\':
			i++
		case s[0]:
			return i + 1
		}
	}
	return 1
}

// outside yields the offsets in s that are not within quotes or brackets.
func outside(s []byte) iter.Seq[int] {
	return func(yield func(int) bool) {
		for i := 0; i < len(s) && yield(i); {
			length := unitLength(s[i:], i == 0 || endsWord(s[i-1]))
			if length == 0 {
				return
			}
			i += length
		}
	}
}

// index finds the first of some separators outside of quotes and brackets, or is -1.
func index(s []byte, separators string) int {
	for i := range outside(s) {
		if strings.IndexByte(separators, s[i]) >= 0 {
			return i
		}
	}
	return -1
}

// parts yields the trimmed parts of s between separators, with their offsets. It leaves
// out the empty ones.
func parts(s []byte, separators string) iter.Seq2[int, []byte] {
	return func(yield func(int, []byte) bool) {
		for start := 0; start < len(s); {
			length := index(s[start:], separators)
			if length < 0 {
				length = len(s) - start
			}
			part := s[start : start+length]
			padding := len(part) - len(bytes.TrimLeft(part, " \t\n"))
			if part = text.Trim(part); len(part) > 0 && !yield(start+padding, part) {
				return
			}
			start += length + 1
		}
	}
}

// inside returns what is between the brackets, if s is one group.
func inside(s []byte) ([]byte, bool) {
	if len(s) > 1 && strings.IndexByte(openers, s[0]) >= 0 && unitLength(s, true) == len(s) {
		return s[1 : len(s)-1], true
	}
	return s, false
}

var numpyScalar = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`^(?:np|numpy)\.\w+\((.*)\)$`) })

// Value takes the quotes off a value, and NumPy's type: 'a' is a, and np.int64(3) is 3.
func Value(s []byte) []byte {
	if len(s) > 0 && s[0] == 'n' && s[len(s)-1] == ')' {
		if match := numpyScalar().FindSubmatch(s); match != nil {
			s = match[1]
		}
	}
	if len(s) < 2 || s[0] != '"' && s[0] != '\'' || quotedLength(s) != len(s) {
		return s
	}
	quote, s := s[0], s[1:len(s)-1]
	if bytes.IndexByte(s, '\\') < 0 {
		return s
	}
	return []byte(strings.NewReplacer(`\\`, `\`, `\`+string(quote), string(quote)).Replace(string(s)))
}

// Split appends the values of a list such as "a, b" or "['a', 'b']" to values.
func Split(values [][]byte, list []byte, separators string) [][]byte {
	if content, isGroup := inside(list); isGroup {
		list = content
	}
	for _, part := range parts(list, separators) {
		values = append(values, Value(part))
	}
	return slices.DeleteFunc(values, func(value []byte) bool { return len(value) == 0 })
}

// Entries yields the keys and values of a Python dictionary.
func Entries(dictionary []byte) iter.Seq2[[]byte, []byte] {
	return func(yield func([]byte, []byte) bool) {
		content, _ := inside(dictionary)
		for _, entry := range parts(content, ",") {
			if colon := index(entry, ":"); colon >= 0 && !yield(Value(text.Trim(entry[:colon])), Value(text.Trim(entry[colon+1:]))) {
				return
			}
		}
	}
}
