// Package wire is what processes tell each other and what a run leaves for the next: the
// messages, the records, and their encoding. It imports question, split, trait, s2 and the
// packages under problems, and nothing of NATS.
package wire

import (
	"bytes"
	"encoding/binary"
	"encoding/json"
	"errors"
	"fmt"
	"hash/crc32"
	"strconv"

	"github.com/klauspost/compress/s2"
)

// Version is that of the messages and records.
const Version = 1

// MaxBytes bounds a message or record once it is unpacked.
const MaxBytes = 1 << 28

// compressFrom is the size from which compression is worth its time.
const compressFrom = 4 << 10

// A message opens with a line of four words: the magic, the version, one of the forms, and
// the CRC-32C of the rest. A server does not notice every change to what it has stored.
const (
	magic = "cpcolor"

	plain      = "plain"  // a line of JSON, and then each attachment after its length
	compressed = "s2"     // the same in a block of S2
	elsewhere  = "object" // the name of an object that holds the message
)

// Value is a message or a record.
type Value interface {
	Notice | Presence | Work | Task | Report | Clauses | Problem | Coloring | Progress | Board | Entry
}

func checksum(body []byte) string {
	return fmt.Sprintf("%08x", crc32.Checksum(body, crc32.MakeTable(crc32.Castagnoli)))
}

func frame(form string, body []byte) []byte {
	return append(fmt.Appendf(nil, "%s %d %s %s\n", magic, Version, form, checksum(body)), body...)
}

// Unframe returns the form and the body of a message that is whole and of this version.
func Unframe(data []byte) (form string, body []byte, err error) {
	line, body, _ := bytes.Cut(data, []byte("\n"))
	words := bytes.SplitN(line, []byte(" "), 4)
	switch {
	case len(words) < 2 || string(words[0]) != magic:
		return "", nil, errors.New("it is malformed: it does not begin as ours do")
	case string(words[1]) != strconv.Itoa(Version):
		return "", nil, fmt.Errorf("it is from another version: %.20q, and this is %d", words[1], Version)
	case len(words) < 4 || string(words[3]) != checksum(body):
		return "", nil, errors.New("it is malformed: its checksum is wrong")
	}
	return string(words[2]), body, nil
}

// Encode returns a value with some blocks of text attached.
func Encode[T Value](value *T, attachments ...[]byte) []byte {
	body, _ := json.Marshal(value) // numbers and strings cannot fail
	body = append(body, '\n')
	for _, attachment := range attachments {
		body = append(binary.AppendUvarint(body, uint64(len(attachment))), attachment...)
	}
	if len(body) < compressFrom {
		return frame(plain, body)
	}
	return frame(compressed, s2.Encode(nil, body))
}

// Pointer returns what stands in place of a message that is kept as an object.
func Pointer(object string) []byte { return frame(elsewhere, []byte(object)) }

// Object returns the name in a pointer, or "".
func Object(data []byte) string {
	if form, name, _ := Unframe(data); form == elsewhere {
		return string(name)
	}
	return ""
}

// Decode is the inverse of Encode. Its error says why the data is refused.
func Decode[T Value](data []byte) (value *T, attachments [][]byte, err error) {
	body, err := unpack(data)
	if err != nil {
		return nil, nil, err
	}
	line, rest, _ := bytes.Cut(body, []byte("\n"))
	value = new(T)
	if err := json.Unmarshal(line, value); err != nil {
		return nil, nil, fmt.Errorf("it is malformed: %.200w", err)
	}
	for len(rest) > 0 {
		length, n := binary.Uvarint(rest)
		if n <= 0 || length > uint64(len(rest)-n) || len(attachments) == maxAttachments {
			return nil, nil, errors.New("it is malformed: its attachments do not add up")
		}
		attachments, rest = append(attachments, rest[n:][:length:length]), rest[n+int(length):]
	}
	return value, attachments, nil
}

// maxAttachments is more than the cases on any spine.
const maxAttachments = 1 << 20

// ErrOversized is why a message above MaxBytes is refused.
var ErrOversized = errors.New("it is oversized: more than 256 MiB")

func unpack(data []byte) ([]byte, error) {
	form, body, err := Unframe(data)
	switch {
	case err != nil || form == plain:
		return body, err
	case form != compressed:
		return nil, fmt.Errorf("it is malformed: %.20q is no form of a message", form)
	}
	if length, err := s2.DecodedLen(body); err == nil && length > MaxBytes {
		return nil, ErrOversized
	}
	body, err = s2.Decode(nil, body)
	if err != nil {
		return nil, fmt.Errorf("it is malformed: %w", err)
	}
	return body, nil
}
