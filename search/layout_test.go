package search_test

import (
	"go/parser"
	"go/token"
	"io/fs"
	"os"
	"path"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// eachSource calls check for every Go file under this folder that is not a test.
func eachSource(t *testing.T, check func(name, text string)) {
	t.Helper()
	require.NoError(t, fs.WalkDir(os.DirFS("."), ".", func(name string, _ fs.DirEntry, err error) error {
		if err == nil && strings.HasSuffix(name, ".go") && !strings.HasSuffix(name, "_test.go") {
			check(name, string(must(os.ReadFile(name))))
		}
		return err
	}))
}

func TestAMethodKnowsNeitherThePortfolioNorAnotherMethod(t *testing.T) {
	methods := map[string]bool{}
	eachSource(t, func(name, text string) {
		if !strings.HasPrefix(name, "internal/method/") {
			return
		}
		methods[path.Dir(name)] = true
		for _, imported := range must(parser.ParseFile(token.NewFileSet(), name, text, parser.ImportsOnly)).Imports {
			assert.NotRegexp(t, "/search/internal/(portfolio|descent|method/)", must(strconv.Unquote(imported.Path.Value)), name)
		}
	})
	assert.Greater(t, len(methods), 5)
}

// Elsewhere a kind may be printed, but nothing may depend on it.
func TestOnlyTraitsLookAtTheKind(t *testing.T) {
	lookers, looks := map[string]bool{}, regexp.MustCompile(`problems\.Kind|\.Kind\(\)\.`)
	eachSource(t, func(name, text string) {
		if looks.MatchString(text) {
			lookers[path.Dir(name)] = true
		}
	})
	assert.Equal(t, map[string]bool{"internal/trait": true, "internal/brute": true}, lookers)
}
