package format

import "github.com/cpcolor/cpcolor/problems/format/internal/text"

func detect(s *source) string {
	if line := text.Words(nil, s.lines.Arrived()); len(line) > 0 && isGraph6(line[0], false) {
		return "graph6"
	}
	return "dimacs"
}

func isDIMACSHeader(words [][]byte) bool {
	return len(words) >= 4 && len(words[0]) == 1 && lowerASCII(words[0][0]) == 'p' && isNumeric(words[2]) && isNumeric(words[3])
}
