package draft

import (
	"math/rand/v2"
	"testing"

	"github.com/stretchr/testify/require"
)

// Names of few letters and of every length meet each way in which a key is made.
func TestNamesAgreeWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var names Names
	places := map[string]int{}
	for range 200_000 {
		name := make([]byte, random.IntN(shortName+4))
		for i := range name {
			name[i] = "\x00\x0901\xff"[random.IntN(5)/(1+len(name)%2)]
		}
		if _, known := places[string(name)]; !known {
			require.False(t, names.Has(string(name)), "%q", name)
			places[string(name)] = len(places)
		}
		names.Warm(name, '0')
		require.Equal(t, places[string(name)], names.Intern(name))
		require.Equal(t, string(name), names.Name(places[string(name)]))
	}
}
