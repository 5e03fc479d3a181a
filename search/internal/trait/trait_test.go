package trait

import (
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
)

// A new constraint is a new field of the problem. Until Constraints reports it, every
// rule would take the problem for one without.
func TestEveryFieldOfAProblemIsAccountedFor(t *testing.T) {
	known := []string{"kind", "graph", "err", "demand", "spacing", "weights", "parts", "part", "lists", "forbidden", "together", "capacity", "sizes", "leaveOut"}
	for field := range reflect.TypeFor[problems.Problem]().Fields() {
		require.Contains(t, known, field.Name, "report the constraint behind it in Constraints, and then list it here")
	}
}

func TestWhatIsUnknownHasNoTraits(t *testing.T) {
	require.Equal(t, unknown, ofKind(problems.KindPartition+1))
	require.Zero(t, traitsOf(unknown))
	require.Zero(t, traitsOf(Demands|unknown<<1))
}
