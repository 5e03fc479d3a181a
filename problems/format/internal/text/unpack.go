// Package text turns a file as it was saved into clean lines and cells: unpacked,
// in UTF-8, with one kind of line end. It knows nothing of graphs, and imports
// only the standard library, golang.org/x/text and two decompressors.
//
// Nothing here waits for more input than it needs, so a line is passed on as soon
// as it has come down a pipe.
package text

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"github.com/klauspost/compress/zstd"
	"github.com/ulikunitz/xz"
)

// BufferSize is how far Unpack's reader can peek, and how much Lines.Head shows.
const BufferSize = 64 << 10

// maxLayers allows a compressed file in an archive that was compressed again. An archive
// can be made to hold itself.
const maxLayers = 4

// A packer is a method of compression.
type packer struct {
	name, extension string
	magics          []string
	open            func(io.Reader) (io.Reader, error)
}

func packers() []packer {
	return []packer{
		{"gzip", ".gz", []string{"\x1f\x8b"}, func(r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
		{"bzip2", ".bz2", []string{"BZh?1AY&SY", "BZh?\x17rE8P"}, func(r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
		{"xz", ".xz", []string{"\xfd7zXZ"}, func(r io.Reader) (io.Reader, error) { return xz.NewReader(&xzFooter{r: r}) }},
		// With a concurrency of 1 the decoder starts no goroutine, and needs no Close.
		{"zstd", ".zst", []string{"\x28\xb5\x2f\xfd", "P*M\x18"}, func(r io.Reader) (io.Reader, error) {
			return zstd.NewReader(r, zstd.WithDecoderConcurrency(1))
		}},
	}
}

// xzFooter fails if the data does not end as xz does, with YZ and any number of zeros.
// Package xz takes data that is cut off between two blocks for complete.
type xzFooter struct {
	r    io.Reader
	last [2]byte
}

func (f *xzFooter) Read(p []byte) (int, error) {
	n, err := f.r.Read(p)
	read := bytes.TrimRight(p[:n], "\x00")
	for _, b := range read[max(0, len(read)-len(f.last)):] {
		f.last = [2]byte{f.last[1], b}
	}
	if errors.Is(err, io.EOF) && string(f.last[:]) != "YZ" {
		err = io.ErrUnexpectedEOF
	}
	return n, err
}

// startsWith takes a ? in a magic number for any byte.
func startsWith(start []byte, magic string) bool {
	for i := range len(magic) {
		if i == len(start) || magic[i] != '?' && magic[i] != start[i] {
			return false
		}
	}
	return true
}

// refuseContainer names the files that people hand over by mistake.
func refuseContainer(content *bufio.Reader) error {
	const export = "save the graph as CSV"
	start := Start(content)
	for _, c := range []struct{ magic, advice string }{
		{"\xd0\xcf\x11\xe0", "an .xls workbook, or an Office document with a password: save the sheet as .xlsx or CSV"},
		{"%PDF-", "a PDF document, not a graph"},
		{"\x89PNG", "a PNG picture, not a graph"},
		{"7z\xbc\xaf", "a 7z archive: unpack it first"},
		{"Rar!\x1a", "a RAR archive: unpack it first"},
		{"\x04\x22M\x18", "packed with lz4: unpack it first"},
		{"PAR1\x15", "a Parquet table: " + export},
		{"\x93NUMPY", "a NumPy array: " + export},
		{"\x89HDF", "HDF5: " + export},
		{"MATLAB 5.0", "a MATLAB workspace: " + export},
		{"SQLite forma", "an SQLite database: " + export},
		{"\x80?\x95", "a Python pickle: " + export},
	} {
		if startsWith(start, c.magic) {
			return errors.New("the file is " + c.advice)
		}
	}
	const tarMagicAt = 257
	if arrived, _ := content.Peek(content.Buffered()); len(arrived) > tarMagicAt && arrived[tarMagicAt-1] == 0 && startsWith(arrived[tarMagicAt:], "ustar") {
		return errors.New("the file is a tar archive: unpack it first")
	}
	return nil
}

// Content is a file without its packing.
type Content struct {
	// Reader yields the content, unless that is a workbook.
	Reader   *bufio.Reader
	Workbook []byte
	// Name is what the file would be called if it were unpacked by hand.
	Name string
	// Member is the name of the file that was taken from a zip archive, or "".
	Member string
}

// Unpack returns the content of r. Reading more than limit bytes of it is an error, and
// so is a zip archive, which is held in memory, of more than held bytes.
func Unpack(r io.Reader, name string, limit int64, held int) (Content, error) {
	c := Content{Name: name}
	layer := &bounded{r: r, limit: limit}
	for range maxLayers + 1 {
		c.Reader = bufio.NewReaderSize(layer, BufferSize)
		start := Start(c.Reader)
		i := slices.IndexFunc(packers(), func(p packer) bool {
			return slices.ContainsFunc(p.magics, func(magic string) bool { return startsWith(start, magic) })
		})
		var err error
		switch {
		case i >= 0:
			p := packers()[i]
			layer = &bounded{limit: limit, packed: layer, packer: p.name}
			if layer.r, err = p.open(c.Reader); err != nil {
				return c, layer.explain(err)
			}
			c.Name = Unpacked(c.Name)
		case bytes.HasPrefix(start, []byte("PK\x03\x04")), bytes.HasPrefix(start, []byte("PK\x05\x06")):
			layer = &bounded{limit: limit, packed: layer, packer: "zip"}
			if layer.r, err = c.openArchive(held); err != nil || c.Workbook != nil {
				return c, err
			}
		default:
			return c, refuseContainer(c.Reader)
		}
	}
	return c, fmt.Errorf("the file is packed more than %d times over", maxLayers)
}

// Unpacked takes the extension of a compressor off a file's name.
func Unpacked(name string) string {
	extension := path.Ext(name)
	if slices.ContainsFunc(packers(), func(p packer) bool { return strings.EqualFold(p.extension, extension) }) {
		return strings.TrimSuffix(name, extension)
	}
	return name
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
	packer      string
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
		err = fmt.Errorf("the content is longer than the limit of %s", Size(b.limit))
	case b.packed != nil && err != nil && err != io.EOF: //nolint:errorlint // only the bare value is the end of the input
		err = b.explain(err)
	}
	b.err = err
	return n, err
}

// explain says why unpacking ended with err.
func (b *bounded) explain(err error) error {
	switch {
	case b.packed.err != nil && !errors.Is(b.packed.err, io.EOF):
		return b.packed.err
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF):
		return fmt.Errorf("the %s data is truncated", b.packer)
	}
	return fmt.Errorf("the %s data is damaged: %w", b.packer, err)
}

// Size spells a number of bytes that is a limit.
func Size(n int64) string {
	switch {
	case n >= 1<<30:
		return fmt.Sprintf("%d GiB", n>>30)
	case n >= 1<<20:
		return fmt.Sprintf("%d MiB", n>>20)
	}
	return fmt.Sprintf("%d bytes", n)
}
