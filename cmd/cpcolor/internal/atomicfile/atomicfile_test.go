//go:build unix

package atomicfile

import (
	"io/fs"
	"os"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestTargetChangesOnlyAtCommit(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.WriteFile("target", []byte("old"), 0o600))
	require.NoError(t, os.Symlink("target", "link"))
	content := func() string {
		text, err := os.ReadFile("target")
		require.NoError(t, err)
		return string(text)
	}
	begin := func() *File {
		file, err := Create("link")
		require.NoError(t, err)
		_, err = file.Write([]byte("new"))
		require.NoError(t, err)
		return file
	}

	given := begin()
	given.Discard()
	require.Error(t, given.Commit())
	kept := begin()
	assert.Equal(t, "old", content())
	require.NoError(t, kept.Commit())
	kept.Discard()
	assert.Equal(t, "new", content())

	entries, err := os.ReadDir(".")
	require.NoError(t, err)
	require.Len(t, entries, 2)
	assert.Equal(t, fs.ModeSymlink, entries[0].Type())
	info, err := entries[1].Info()
	require.NoError(t, err)
	assert.Equal(t, fs.FileMode(0o600), info.Mode(), "a private file stays private")
	assert.True(t, Same("link", "./target"))
}
