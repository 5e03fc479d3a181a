package format

import (
	"bytes"
	"strings"
)

// A dotToken is an identifier or a mark of punctuation.
type dotToken struct {
	kind   dotKind
	text   string
	offset int
}

type dotKind int

const (
	dotEnd dotKind = iota
	dotMark
	dotWord   // unquoted, so it may be a keyword
	dotString // quoted, or HTML
	dotBroken // text says why
)

func (t dotToken) is(text string) bool {
	return t.kind == dotMark && t.text == text || t.kind == dotWord && strings.EqualFold(t.text, text)
}

func (t dotToken) isKeyword() bool {
	return t.is("node") || t.is("edge") || t.is("graph") || t.is("digraph") || t.is("subgraph") || t.is("strict")
}

func (t dotToken) isID() bool { return t.kind == dotString || t.kind == dotWord && !t.isKeyword() }

type dotLexer struct {
	text []byte
	at   int
}

func (l *dotLexer) next() dotToken {
	closed := l.skipSpace()
	start, rest := l.at, l.text[l.at:]
	token := func(kind dotKind, length int) dotToken {
		l.at += length
		return dotToken{kind, string(rest[:length]), start}
	}
	switch {
	case !closed:
		return dotToken{dotBroken, "a comment is never closed", start}
	case len(rest) == 0:
		return token(dotEnd, 0)
	case rest[0] == '"':
		return l.quoted()
	case rest[0] == '<':
		return l.html()
	case bytes.HasPrefix(rest, []byte("--")), bytes.HasPrefix(rest, []byte("->")):
		return token(dotMark, 2)
	}
	length := 0
	if len(rest) > 1 && rest[0] == '-' && (isDigit(rest[1]) || rest[1] == '.') {
		length++
	}
	// Graphviz would split 2a or a.b into two names; whoever writes them means one.
	for length < len(rest) && isWordByte(rest[length]) {
		length++
	}
	switch {
	case length == 0:
		return token(dotMark, 1)
	case length+1 < len(rest) && rest[length] == '-' && isWordByte(rest[length+1]):
		return dotToken{dotBroken, "a name with a hyphen needs quotes, and an edge is written --", start}
	}
	return token(dotWord, length)
}

func isDigit(b byte) bool { return '0' <= b && b <= '9' }

func isWordByte(b byte) bool {
	return b == '_' || b == '.' || b >= 0x80 || isDigit(b) || 'a' <= lowerASCII(b) && lowerASCII(b) <= 'z'
}

// skipSpace also skips comments, and reports false at one that does not end.
func (l *dotLexer) skipSpace() bool {
	for l.at < len(l.text) {
		switch rest := l.text[l.at:]; {
		case rest[0] <= ' ':
			l.at++
		case bytes.HasPrefix(rest, []byte("\u00a0")):
			l.at += len("\u00a0")
		case rest[0] == '#', bytes.HasPrefix(rest, []byte("//")):
			comment, _, _ := bytes.Cut(rest, []byte("\n"))
			l.at += len(comment)
		case bytes.HasPrefix(rest, []byte("/*")):
			comment, _, closed := bytes.Cut(rest[2:], []byte("*/"))
			if !closed {
				return false
			}
			l.at += len(comment) + len("/**/")
		default:
			return true
		}
	}
	return true
}

// quoted reads a string, and those that + joins to it. As in Graphviz, a backslash
// escapes a quote or the end of a line, and otherwise stays. Two of them escape nothing.
func (l *dotLexer) quoted() dotToken {
	start := l.at
	var content []byte
	for l.at++; l.at < len(l.text); l.at++ {
		switch b := l.text[l.at]; {
		case b == '\\' && l.at+1 < len(l.text) && strings.IndexByte("\"\\\n", l.text[l.at+1]) >= 0:
			if l.at++; l.text[l.at] == '\\' {
				content = append(content, `\\`...)
			} else if l.text[l.at] == '"' {
				content = append(content, '"')
			}
		case b != '"':
			content = append(content, b)
		case !l.continues():
			l.at++
			return dotToken{dotString, string(content), start}
		}
	}
	return dotToken{dotBroken, "a quote is never closed", start}
}

// continues moves from a closing quote to the opening one after a +, if there is one.
func (l *dotLexer) continues() bool {
	ahead := *l
	for _, wanted := range []byte(`+"`) {
		ahead.at++
		if !ahead.skipSpace() || ahead.at == len(l.text) || l.text[ahead.at] != wanted {
			return false
		}
	}
	*l = ahead
	return true
}

func (l *dotLexer) html() dotToken {
	start, depth := l.at, 0
	for ; l.at < len(l.text); l.at++ {
		switch l.text[l.at] {
		case '<':
			depth++
		case '>':
			if depth--; depth == 0 {
				l.at++
				return dotToken{dotString, string(l.text[start+1 : l.at-1]), start}
			}
		}
	}
	return dotToken{dotBroken, "a < is never closed", start}
}

func isDOT(head []byte) bool {
	l := dotLexer{text: head}
	t := l.next()
	if t.is("strict") {
		t = l.next()
	}
	if !t.is("graph") && !t.is("digraph") {
		return false
	}
	if t = l.next(); t.isID() {
		t = l.next()
	}
	return t.is("{")
}
