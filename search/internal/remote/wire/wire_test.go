package wire_test

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

func TestAMessageComesBack(t *testing.T) {
	for _, attachments := range [][][]byte{nil, {{}}, {[]byte("a\nb"), bytes.Repeat([]byte("lemma 1 2\n"), 10_000)}} {
		task := &wire.Task{Name: "leaf", Serial: 3}
		decoded, attached, err := wire.Decode[wire.Task](wire.Encode(task, attachments...))
		require.NoError(t, err)
		assert.Equal(t, task, decoded)
		assert.Equal(t, attachments, attached)
	}
}

func TestAMessageIsRefusedWithItsCause(t *testing.T) {
	framed := func(form, body string) string {
		return fmt.Sprintf("cpcolor 1 %s %08x\n%s", form, crc32.Checksum([]byte(body), crc32.MakeTable(crc32.Castagnoli)), body)
	}
	for data, cause := range map[string]string{
		"":                               "malformed",
		"{}":                             "malformed",
		"cpcolor 2 plain\n{}\n":          `another version: "2", and this is 1`,
		framed("plain", "{}\n") + " ":    "checksum is wrong",
		framed("zip", "{}\n"):            "no form of a message",
		framed("plain", `{"serial":""}`): "malformed",
		framed("plain", "{}\n\x09short"): "do not add up",
		framed("s2", "\x05garbage"):      "malformed",
		framed("s2", string(binary.AppendUvarint(nil, wire.MaxBytes+1))): "oversized",
	} {
		_, _, err := wire.Decode[wire.Task]([]byte(data))
		assert.ErrorContains(t, err, cause, "%q", data)
	}
}

func TestAProblemComesBackAndNoOtherHasItsDigest(t *testing.T) {
	described := map[string]string{}
	for seed := range 2000 {
		random := rand.New(rand.NewPCG(uint64(seed), 40))
		p := brute.Problem(random, brute.Kinds[seed%len(brute.Kinds)], seed%3 == 0)
		if seed%2 == 1 {
			p = brute.Constrain(random, p)
		}
		numbers := wire.ProblemNumbers(p)
		digest := wire.Digest(numbers)
		back, err := wire.ReadProblem(numbers, digest)
		require.NoError(t, err, brute.Describe(p))
		require.Equal(t, brute.Describe(p), brute.Describe(back))
		require.Equal(t, cmp.Or(described[digest], brute.Describe(p)), brute.Describe(p))
		described[digest] = brute.Describe(p)

		numbers[random.IntN(len(numbers))] ^= 1 << random.IntN(8)
		if changed, err := wire.ReadProblem(numbers, digest); err == nil { // the number was one that the problem ignores
			require.Equal(t, brute.Describe(p), brute.Describe(changed))
		}
	}
}
