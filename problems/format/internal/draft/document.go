package draft

import "bytes"

// A Document is a whole file in memory, for the formats that are not read by lines.
type Document struct {
	Source  *Source
	Text    []byte
	first   int // the line in which it starts
	counted int // source.Line is the line of this offset
}

// ReadDocument reads the rest of the source.
func ReadDocument(s *Source) (*Document, error) {
	text, err := s.Lines.Rest(s.Limits.Document)
	if err != nil {
		return nil, ReadError(s.File, 0, err)
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, s.ErrorAt(0, "the file is empty")
	}
	s.Line = 1
	return DocumentOf(s, text), nil
}

// DocumentOf returns the document for text that starts in the source's current line.
func DocumentOf(s *Source, text []byte) *Document {
	return &Document{Source: s, Text: text, first: s.Line}
}

// Seek makes messages refer to the line that holds an offset.
func (d *Document) Seek(offset int) {
	offset = max(min(offset, len(d.Text)), 0)
	if offset < d.counted {
		d.counted, d.Source.Line = 0, d.first
	}
	d.Source.Line += bytes.Count(d.Text[d.counted:offset], []byte("\n"))
	d.counted = offset
}

// TooDeep is the error for nesting beyond the limit.
func (s *Source) TooDeep() error {
	return s.Errorf("the nesting is deeper than the limit of %d", s.Limits.Nesting)
}
