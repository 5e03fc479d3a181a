package text

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// Decode returns the text of r as valid UTF-8 in which every line ends in "\n".
// It calls note if the encoding turns out to be another. A zero byte ends the text
// with an error, unless passZeros leaves it to whoever reads its line.
func Decode(r *bufio.Reader, passZeros bool, note func(string)) io.Reader {
	var wide io.Reader = r
	if name, decoder := wideEncoding(Start(r)); decoder != nil {
		note("the encoding is " + name)
		wide = transform.NewReader(r, decoder)
	}
	return &cleaner{r: wide, note: note, passZeros: passZeros}
}

// wideEncoding goes by the byte-order mark or, without one, by the zero bytes
// that ASCII characters bring.
func wideEncoding(start []byte) (string, transform.Transformer) {
	has := func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) }
	zeros := func(i int) bool {
		return len(start) >= 4 && start[i] == 0 && start[i+2] == 0 && start[1-i] != 0 && start[3-i] != 0
	}
	switch {
	case has("\xff\xfe\x00\x00"), has("\x00\x00\xfe\xff"):
		return "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.UseBOM).NewDecoder()
	case has("\xff\xfe"), has("\xfe\xff"), zeros(1):
		return "UTF-16", unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()
	case zeros(0):
		return "UTF-16", unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewDecoder()
	}
	return "", nil
}

const (
	byteOrderMark = '\ufeff' // not only at the start: files get concatenated
	endOfFileMark = '\x1a'   // left by DOS tools
)

var errBinary = errors.New("the file is not text: it holds a zero byte")

// cleaner reads bytes that are not UTF-8 as Windows-1252, which needs no second
// pass and also suits a file that was edited in both encodings.
type cleaner struct {
	r    io.Reader
	note func(string)
	err  error

	passZeros bool

	raw     []byte // read but not cleaned: at most the start of one character
	clean   []byte // cleaned but not passed on; a view of scratch
	scratch []byte
	afterCR bool
	legacy  bool
}

func (c *cleaner) Read(p []byte) (int, error) {
	if len(c.clean) == 0 && c.err == nil {
		if len(p) < utf8.UTFMax {
			return 0, io.ErrShortBuffer
		}
		held := copy(p, c.raw)
		var n int
		n, c.err = c.r.Read(p[held:])
		chunk := p[:held+n]
		if !c.afterCR && isClean(chunk) {
			c.raw = c.raw[:0]
			return len(chunk), nil
		}
		c.cleanUp(chunk)
	}
	if len(c.clean) == 0 {
		return 0, c.err
	}
	n := copy(p, c.clean)
	c.clean = c.clean[n:]
	return n, nil
}

func isClean(chunk []byte) bool {
	// 0xef is the first byte of a byte-order mark.
	for _, b := range [...]byte{'\r', 0, endOfFileMark, 0xef} {
		if bytes.IndexByte(chunk, b) >= 0 {
			return false
		}
	}
	return utf8.Valid(chunk)
}

func (c *cleaner) cleanUp(chunk []byte) {
	out := c.scratch[:0]
	for len(chunk) > 0 {
		r, width := rune(chunk[0]), 1
		if r >= utf8.RuneSelf {
			if c.err == nil && !utf8.FullRune(chunk) {
				break
			}
			if r, width = utf8.DecodeRune(chunk); width == 1 {
				r = c.fromWindows1252(chunk[0])
			}
		}
		switch {
		case r == 0 && !c.passZeros:
			c.err, width = errBinary, len(chunk)
		case r == '\r':
			out = append(out, '\n')
		case r == '\n' && c.afterCR, r == byteOrderMark, r == endOfFileMark:
		default:
			out = utf8.AppendRune(out, r)
		}
		c.afterCR, chunk = r == '\r', chunk[width:]
	}
	c.raw = append(c.raw[:0], chunk...)
	c.scratch, c.clean = out, out
}

func (c *cleaner) fromWindows1252(b byte) rune {
	if !c.legacy {
		c.legacy = true
		c.note("the text is not UTF-8, and is read as Windows-1252")
	}
	if r := charmap.Windows1252.DecodeByte(b); r != utf8.RuneError {
		return r
	}
	return rune(b) // the five unassigned bytes must not make two names one
}
