// Package text turns a file as it was saved into clean lines and cells: unpacked,
// in UTF-8, with one kind of line end. It knows nothing of graphs, and imports
// only the standard library and golang.org/x/text.
//
// Nothing here waits for more input than it needs, so a line is passed on as soon
// as it has come down a pipe.
package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
)

// BufferSize is how far Unpack's reader can peek, and how much Lines.Head shows.
const BufferSize = 64 << 10

var gzipMagic = []byte("\x1f\x8b")

// containers are files that people hand over by mistake, by how they start.
var containers = []struct{ magic, advice string }{
	{"PK\x03\x04", "a zip archive or a spreadsheet: unpack it, or save the sheet as CSV"},
	{"\xd0\xcf\x11\xe0", "an Office document: save the sheet as CSV"},
	{"BZh91AY", "packed with bzip2: unpack it first, or use gzip"},
	{"\xfd7zXZ", "packed with xz: unpack it first, or use gzip"},
	{"\x28\xb5\x2f\xfd", "packed with zstd: unpack it first, or use gzip"},
	{"\x1f\x8b", "packed with gzip twice: unpack it first"},
	{"%PDF-", "a PDF document, not a graph"},
}

// Unpack returns the content of r, which may be gzipped. Reading more than limit
// bytes of it is an error.
func Unpack(r io.Reader, limit int64) (*bufio.Reader, error) {
	source := &bounded{r: r, limit: limit}
	content := bufio.NewReaderSize(source, BufferSize)
	if bytes.HasPrefix(Start(content), gzipMagic) {
		packed, err := gzip.NewReader(content)
		if err != nil {
			return nil, source.explainGzip(err)
		}
		content = bufio.NewReaderSize(&bounded{r: packed, limit: limit, packed: source}, BufferSize)
	}
	start := Start(content)
	for _, c := range containers {
		if bytes.HasPrefix(start, []byte(c.magic)) {
			return nil, errors.New("the file is " + c.advice)
		}
	}
	return content, nil
}

// Start peeks at enough bytes to tell how r is packed and encoded, but never
// beyond the first line end. A read error is left for the next read to meet.
func Start(r *bufio.Reader) []byte {
	const enough = 12
	for n := 1; ; n++ {
		start, err := r.Peek(n)
		if err != nil || n == enough || start[n-1] == '\n' {
			start, _ = r.Peek(min(r.Buffered(), enough))
			return start
		}
	}
}

// bounded counts what it passes on, and repeats its first error for ever: a
// bufio.Reader forgets an error that Peek has returned.
type bounded struct {
	r           io.Reader
	limit, read int64
	packed      *bounded // what r unpacks, if it does
	err         error
}

func (b *bounded) Read(p []byte) (int, error) {
	if b.err != nil {
		return 0, b.err
	}
	n, err := b.r.Read(p)
	b.read += int64(n)
	switch {
	case b.read > b.limit:
		err = fmt.Errorf("the content is longer than the limit of %s", size(b.limit))
	case b.packed != nil && err != nil && !errors.Is(err, io.EOF):
		err = b.packed.explainGzip(err)
	}
	b.err = err
	return n, err
}

// explainGzip says why unpacking b ended with err.
func (b *bounded) explainGzip(err error) error {
	switch {
	case b.err != nil && !errors.Is(b.err, io.EOF):
		return b.err
	case errors.Is(err, io.ErrUnexpectedEOF):
		return errors.New("the gzip data is truncated")
	}
	return fmt.Errorf("the gzip data is damaged: %w", err)
}

func size(n int64) string {
	switch {
	case n >= 1<<30:
		return fmt.Sprintf("%d GiB", n>>30)
	case n >= 1<<20:
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}
