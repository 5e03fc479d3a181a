package certificate_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/format"
)

// The samples were written by the solver, and are never to be written again: a
// certificate that someone has published must go on verifying. STEP.KIND.cert
// shows that step on the problem of that kind in STEP.KIND.col.
func TestSamplesOfVersion1(t *testing.T) {
	samples, err := filepath.Glob("../../testdata/certificates/v1/*.cert")
	require.NoError(t, err)
	require.Len(t, samples, 22)
	for _, sample := range samples {
		t.Run(filepath.Base(sample), func(t *testing.T) {
			name := strings.Split(filepath.Base(sample), ".")
			kind, err := problems.ParseKind(name[1])
			require.NoError(t, err)
			instance, err := format.ReadFile(strings.TrimSuffix(sample, "cert")+"col", format.Options{Problem: &kind})
			require.NoError(t, err)
			content, err := os.ReadFile(sample)
			require.NoError(t, err)
			text := string(content)
			assert.Contains(t, strings.Fields(text), name[0])

			claim, err := certificate.Verify(t.Context(), instance.Problem, strings.NewReader(text))
			require.NoError(t, err)
			assert.Equal(t, claim.Coloring.Highest(), claim.Lower)
			attack(t, seeded(10), instance.Problem, text, map[bool]int{})
		})
	}
}
