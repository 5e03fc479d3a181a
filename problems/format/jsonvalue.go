package format

import (
	"bytes"
	"encoding/json"
	"iter"
	"strings"
)

// A jsonValue is a valid piece of the document, which knows its place there.
// encoding/json checks and decodes values, but cannot tell which line one is in.
type jsonValue struct {
	raw    []byte
	offset int
}

func (v jsonValue) is(start byte) bool { return len(v.raw) > 0 && v.raw[0] == start }

// text returns a string's content, nothing for null, and any other value as it is
// written. A tuple, which networkx writes as an array, loses its white space.
func (v jsonValue) text() []byte {
	switch {
	case v.is('"') && bytes.IndexByte(v.raw, '\\') < 0:
		return v.raw[1 : len(v.raw)-1]
	case v.is('"'):
		var s string
		_ = json.Unmarshal(v.raw, &s) // the document is valid
		return []byte(s)
	case v.is('['), v.is('{'):
		var compact bytes.Buffer
		_ = json.Compact(&compact, v.raw)
		return compact.Bytes()
	case v.is('n'):
		return nil
	}
	return v.raw
}

// member returns the value of the first of the keys that an object has, in any letter case.
func (v jsonValue) member(keys ...string) jsonValue {
	for _, wanted := range keys {
		var found jsonValue
		for key, value := range v.members() {
			if key == wanted {
				return value
			} else if strings.EqualFold(key, wanted) {
				found = value
			}
		}
		if found.raw != nil {
			return found
		}
	}
	return jsonValue{}
}

// members yields nothing for a value that is no object.
func (v jsonValue) members() iter.Seq2[string, jsonValue] {
	return func(yield func(string, jsonValue) bool) {
		if !v.is('{') {
			return
		}
		var key jsonValue
		for child := range v.children() {
			if key.raw == nil {
				key = child
				continue
			}
			if !yield(string(key.text()), child) {
				return
			}
			key.raw = nil
		}
	}
}

// children yields the elements of an array, or an object's keys and values in turn.
func (v jsonValue) children() iter.Seq[jsonValue] {
	return func(yield func(jsonValue) bool) {
		for child := v.valueAt(1); len(child.raw) > 0 && yield(child); {
			child = v.valueAt(child.offset - v.offset + len(child.raw))
		}
	}
}

// valueAt returns the first value within v that starts at i or later. It is empty
// at a closing bracket.
func (v jsonValue) valueAt(i int) jsonValue {
	for i < len(v.raw) && (v.raw[i] <= ' ' || v.raw[i] == ',' || v.raw[i] == ':') {
		i++
	}
	length, _ := skipJSON(v.raw[i:], len(v.raw))
	return jsonValue{raw: v.raw[i : i+length], offset: v.offset + i}
}

// skipJSON measures the value that starts text, unless it is nested too deeply.
func skipJSON(text []byte, nesting int) (length int, tooDeep bool) {
	depth := 0
	for i := 0; i < len(text); i++ {
		switch b := text[i]; {
		case b == '"':
			if i += stringLength(text[i:]) - 1; depth == 0 {
				return i + 1, false
			}
		case b == '{' || b == '[':
			if depth++; depth > nesting {
				return i, true
			}
		case depth == 0 && (b <= ' ' || b == ',' || b == '}' || b == ']'):
			return i, false
		case b == '}' || b == ']':
			if depth--; depth == 0 {
				return i + 1, false
			}
		}
	}
	return len(text), false
}

// stringLength measures the quoted string that starts text, in which a backslash escapes.
func stringLength(text []byte) int {
	for i := 1; i < len(text); i++ {
		switch text[i] {
		case '\\':
			i++
		case '"':
			return i + 1
		}
	}
	return len(text)
}
