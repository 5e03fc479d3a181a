//go:build unix

package job

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestACertificateLeavesNothingForAKillToStrand(t *testing.T) {
	dir := t.TempDir()
	path := filepath.Join(dir, "a.cert")
	e, err := newEvidence(path)
	require.NoError(t, err)
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Empty(t, left)

	_, err = e.Write([]byte("done"))
	require.NoError(t, err)
	require.NoError(t, e.commit())
	text, err := os.ReadFile(path)
	require.NoError(t, err)
	assert.Equal(t, "done", string(text))

	_, err = e.Write([]byte("late"))
	assert.ErrorIs(t, err, errCutShort)
}
