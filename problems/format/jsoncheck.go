package format

import (
	"bytes"
	"encoding/json"
	"errors"

	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

func checkJSON(doc *draft.Document) error {
	if _, deep := skipJSON(bytes.TrimSpace(doc.Text), doc.Source.Limits.Nesting); deep {
		return doc.Source.TooDeep()
	}
	if json.Valid(doc.Text) {
		return nil
	}
	if blankNonNumbers(doc.Text); json.Valid(doc.Text) {
		return nil
	}
	err := json.Unmarshal(doc.Text, &struct{}{})
	if syntax := (*json.SyntaxError)(nil); errors.As(err, &syntax) {
		doc.Seek(int(syntax.Offset) - 1)
	}
	return doc.Source.Errorf("the JSON is not valid: %v", err)
}

// blankNonNumbers overwrites what Python writes although it is not JSON. NaN becomes a
// missing value, and Infinity a number that is above every limit.
func blankNonNumbers(text []byte) {
	for i := 0; i < len(text); i++ {
		switch {
		case text[i] == '"':
			i += stringLength(text[i:]) - 1
		case bytes.HasPrefix(text[i:], []byte("NaN")):
			i += copy(text[i:], `"" `) - 1
		case bytes.HasPrefix(text[i:], []byte("Infinity")):
			i += copy(text[i:], "1e999   ") - 1
		}
	}
}
