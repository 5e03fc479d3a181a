package proof_test

import (
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// lemmas is enough to outgrow a spool's memory several times.
const lemmas = 300_000

func longEvidence(store *proof.Store) proof.Evidence {
	spool := store.NewSpool()
	for range lemmas {
		spool.Lemma([]cp.Lit{2, cp.False, 5})
	}
	return proof.Long(spool).After(certificate.Restrict, 4, 7)
}

func TestALongProofComesBackWholeAndLeavesNoFile(t *testing.T) {
	dir := t.TempDir()
	store := proof.NewStore(dir)
	reader, err := longEvidence(store).Text(3)
	require.NoError(t, err)
	text, err := io.ReadAll(reader)
	require.NoError(t, err)
	require.Equal(t, "refute 3\nrestrict 4 7\n"+strings.Repeat("lemma 1 -2\n", lemmas)+"end\n", string(text))

	store.Close()
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	require.Empty(t, left)
}

func TestAFolderThatCannotBeWrittenIsReported(t *testing.T) {
	_, err := longEvidence(proof.NewStore(filepath.Join(t.TempDir(), "missing"))).Text(3)
	require.ErrorIs(t, err, os.ErrNotExist)
}
