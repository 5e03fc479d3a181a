package format

import (
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
)

// drawDOT writes statements that lean on the scope of subgraphs and of defaults.
func drawDOT(random *rand.Rand, depth int) string {
	operand := func() string {
		if depth < 3 && random.IntN(3) == 0 {
			return pick(random, "", "subgraph s ", "subgraph s ", "subgraph t ") + "{" + drawDOT(random, depth+1) + "}"
		}
		return pick(random, "a", "b", "c", "d", "e", "f", `"g\\"`, `"g\h"`, `"g\\h"`, `"g\""`)
	}
	value := func() string { return pick(random, "2", "3", "4", `""`) }
	var text strings.Builder
	for range random.IntN(5) {
		switch random.IntN(7) {
		case 0:
			text.WriteString("node [demand=" + value() + "]")
		case 1:
			text.WriteString("edge [distance=" + value() + "]")
		case 2:
			text.WriteString(pick(random, "a", "b", "c") + " [demand=" + value() + "]")
		case 3:
			text.WriteString(operand() + " -- " + operand() + " -- " + operand() + " [distance=" + value() + "]")
		case 4:
			text.WriteString(operand() + " -- " + operand())
		default:
			text.WriteString(operand())
		}
		text.WriteString(";\n")
	}
	return text.String()
}

func TestDOTAgreesWithGraphviz(t *testing.T) {
	if _, err := exec.LookPath("gvpr"); err != nil {
		t.Skip("Graphviz is not installed")
	}
	// It lists the graph again, in a table of our own.
	const list = `N { printf("%s\t\t\t%s\n", $.name, aget($, "demand")) } E { printf("%s\t%s\t%s\n", $.tail.name, $.head.name, aget($, "distance")) }`
	options := ask(problems.KindBandwidthMulti)
	sorted := func(in *Instance) (facts []string) {
		for v := range in.Problem.Order() {
			facts = append(facts, fmt.Sprint(in.Name(v), " needs ", in.Problem.Demand(v)))
			for u := range in.Problem.Order() {
				facts = append(facts, fmt.Sprint(in.Name(v), " ", in.Name(u), " ", in.Problem.Distance(u, v)))
			}
		}
		slices.Sort(facts)
		return facts
	}
	for seed := range 150 {
		file := "graph { a;\n" + drawDOT(rand.New(rand.NewPCG(uint64(seed), 5)), 0) + "}"
		gvpr := exec.CommandContext(t.Context(), "gvpr", "-q", list)
		gvpr.Stdin = strings.NewReader(file)
		listed, err := gvpr.Output()
		require.NoError(t, err, file)
		want := mustRead(t, "source\ttarget\tdistance\tdemand\n"+string(listed), options)
		require.Equal(t, sorted(want), sorted(mustRead(t, file, options)), file)
	}
}
