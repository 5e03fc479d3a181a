package format

import "bytes"

// A document is a whole file in memory, for the formats that are not read by lines.
type document struct {
	source  *source
	text    []byte
	counted int // source.line is the line of this offset
}

func readDocument(s *source) (*document, error) {
	text, err := s.lines.Rest(s.limits.document)
	if err != nil {
		return nil, readError(s.file, 0, err)
	}
	if len(bytes.TrimSpace(text)) == 0 {
		return nil, s.errorAt(0, "the file is empty")
	}
	s.line = 1
	return &document{source: s, text: text}, nil
}

// seek makes messages refer to the line that holds an offset.
func (d *document) seek(offset int) {
	offset = max(min(offset, len(d.text)), 0)
	if offset < d.counted {
		d.counted, d.source.line = 0, 1
	}
	d.source.line += bytes.Count(d.text[d.counted:offset], []byte("\n"))
	d.counted = offset
}

func (s *source) tooDeep() error {
	return s.errorf("the nesting is deeper than the limit of %d", s.limits.nesting)
}
