package certificate_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

func benchmarkVerify(b *testing.B, p *problems.Problem, k int, body string) {
	text := write(b, p, nil, refutation(k, body))
	b.SetBytes(int64(len(text)))
	b.ReportAllocs()
	for b.Loop() {
		_, err := certificate.Verify(b.Context(), p, strings.NewReader(text))
		require.NoError(b, err)
	}
	lines := strings.Count(text, "\n")
	b.ReportMetric(float64(b.Elapsed().Nanoseconds())/float64(b.N*lines), "ns/line")
	b.ReportMetric(float64(lines), "lines")
}

// declareColors opens a clausal argument in which v has color c is variable v*k+c.
func declareColors(text *strings.Builder, n int) {
	text.WriteString("clauses\n")
	for v := range n {
		text.WriteString(line(certificate.Has, v))
	}
}

func edgeClause(k, u, v, c int) string { return line(certificate.RuleEdge, -u*k-c, -v*k-c, 0, u, v) }

func BenchmarkEdgeClauses(b *testing.B) {
	const n, k = 300, 40
	p, text := problems.Coloring(complete(n)), &strings.Builder{}
	declareColors(text, n)
	for u, v := range p.Graph().Edges() {
		for c := 1; c <= k; c++ {
			text.WriteString(edgeClause(k, u, v, c))
		}
	}
	text.WriteString(line(certificate.RuleHall, append([]int{0}, upTo(n)...)...))
	benchmarkVerify(b, p, k, text.String())
}

// BenchmarkLemmas refutes 8 colors for a clique of 9 by trying every way, with the
// edges given once, or as reasons for each lemma.
func BenchmarkLemmas(b *testing.B) {
	const k = 8
	p := problems.Coloring(complete(k + 1))
	for _, edges := range []string{"kept", "reasons"} {
		b.Run(edges, func(b *testing.B) {
			text := &strings.Builder{}
			declareColors(text, k+1)
			for v := range k + 1 {
				text.WriteString(line(certificate.RuleCount, append(upTo(v*k + k + 1)[v*k+1:], 0, v)...))
				for i := 0; edges == "kept" && i < v*k; i++ {
					text.WriteString(edgeClause(k, i/k, v, i%k+1))
				}
			}
			var refute func(colors, denial []int)
			refute = func(colors, denial []int) {
				v, deletions := len(colors), ""
				for c := 1; c <= k; c++ {
					if !slices.Contains(colors, c) {
						refute(append(colors, c), append(denial, -v*k-c))
						deletions += line(certificate.Delete, append(denial, -v*k-c)...)
					}
				}
				for u := 0; edges == "reasons" && u < v; u++ {
					text.WriteString("reason " + edgeClause(k, u, v, colors[u]))
				}
				text.WriteString(line(certificate.Lemma, denial...) + deletions)
			}
			refute(nil, nil)
			benchmarkVerify(b, p, k, text.String())
		})
	}
}
