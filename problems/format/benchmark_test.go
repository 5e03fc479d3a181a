package format

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
)

func benchmarkRead(b *testing.B, file []byte) {
	b.Helper()
	b.SetBytes(int64(len(file)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := Read(bytes.NewReader(file), "in", Options{})
		require.NoError(b, err)
	}
}

func randomDIMACS(b *testing.B, n int, p float64) []byte {
	b.Helper()
	g, err := generate.GNP(n, p, 1)
	require.NoError(b, err)
	var file bytes.Buffer
	require.NoError(b, WriteDIMACS(&file, problems.Coloring(g), ""))
	return file.Bytes()
}

func BenchmarkDIMACSDense(b *testing.B)  { benchmarkRead(b, randomDIMACS(b, 1000, 0.5)) }
func BenchmarkDIMACSSparse(b *testing.B) { benchmarkRead(b, randomDIMACS(b, 1_000_000, 2e-5)) }

func BenchmarkEdgeListSparse(b *testing.B) {
	_, edges, _ := bytes.Cut(randomDIMACS(b, 1_000_000, 2e-5), []byte("\n"))
	benchmarkRead(b, bytes.ReplaceAll(edges, []byte("e "), nil))
}

func BenchmarkEdgeListNames(b *testing.B) {
	_, edges, _ := bytes.Cut(randomDIMACS(b, 1_000_000, 2e-5), []byte("\n"))
	benchmarkRead(b, bytes.ReplaceAll(bytes.ReplaceAll(edges, []byte("e "), []byte("u")), []byte(" "), []byte(",u")))
}

// BenchmarkGraph6 reads as many graphs as there are on nine vertices.
func BenchmarkGraph6(b *testing.B) {
	const graphs = 274_668
	random := rand.New(rand.NewPCG(1, 1))
	var file []byte
	for range graphs {
		file = append(file, 'H')
		for range 6 {
			file = append(file, byte(sixBitZero+random.IntN(64)))
		}
		file = fmt.Appendln(file)
	}
	b.ReportAllocs()
	for b.Loop() {
		r, err := NewReader(bytes.NewReader(file), "in", Options{})
		for i := 0; i < graphs && err == nil; i++ {
			_, err = r.Next()
		}
		require.NoError(b, err)
	}
}
