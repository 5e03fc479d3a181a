package terminal

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Unsafe reports whether r could steer a terminal, or reorder the text around it.
func Unsafe(r rune) bool {
	return unicode.IsControl(r) || r >= 0x600 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Escape spells out the unsafe characters and invalid bytes of text as Go does.
func Escape(text string) string {
	var escaped strings.Builder
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		character := text[:size]
		if Unsafe(r) || r == utf8.RuneError {
			character = strings.Trim(strconv.Quote(character), `"`)
		}
		escaped.WriteString(character)
		text = text[size:]
	}
	return escaped.String()
}

// Word returns a name as one word among others: as it is if that is safe and
// unambiguous, and otherwise as a quoted Go string.
func Word(name string) string {
	needsQuotes := func(r rune) bool { return r == '"' || r == utf8.RuneError || unicode.IsSpace(r) || Unsafe(r) }
	if name == "" || strings.ContainsFunc(name, needsQuotes) {
		return strconv.Quote(name)
	}
	return name
}
