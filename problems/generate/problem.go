package generate

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// Range is the whole numbers from Low to High, from which values are drawn uniformly.
type Range struct{ Low, High int }

func (r Range) draw(random *rand.Rand) int { return r.Low + random.IntN(r.High-r.Low+1) }

// Data says what to draw for a problem. A problem ignores what it does not use, and
// a zero Range stands for the default that is given beside it.
type Data struct {
	Demand   Range // of each vertex; 1
	Distance Range // of each edge; 1
	Spacing  Range // between the colors of one vertex; 1
	Share    Range // of each edge; 0
	PartSize Range // of each part, though the last may be smaller; 1
	Seed     uint64
}

// complete fills in the defaults and checks the ranges.
func (d *Data) complete() error {
	for _, field := range []struct {
		name               string
		values             *Range
		plain, least, most int
	}{
		{"demand", &d.Demand, 1, 0, problems.MaxDemand},
		{"distance", &d.Distance, 1, 0, problems.MaxDistance},
		{"spacing", &d.Spacing, 1, 0, problems.MaxDistance},
		{"share", &d.Share, 0, 0, problems.MaxDemand},
		{"part size", &d.PartSize, 1, 1, graph.MaxOrder},
	} {
		r := field.values
		if *r == (Range{}) {
			*r = Range{field.plain, field.plain}
		}
		if r.Low < field.least || r.Low > r.High || r.High > field.most {
			return fmt.Errorf("the %s %d..%d is not a range within %d..%d", field.name, r.Low, r.High, field.least, field.most)
		}
	}
	return nil
}

// Problem poses a problem of the given kind on g, with data drawn at random.
func Problem(kind problems.Kind, g *graph.Graph, data Data) (*problems.Problem, error) {
	if g == nil {
		return nil, errors.New("the graph is nil")
	}
	if err := data.complete(); err != nil {
		return nil, err
	}
	var p *problems.Problem
	switch kind {
	case problems.KindColoring:
		p = problems.Coloring(g)
	case problems.KindMulti:
		p = problems.Multi(g, data.demands(g.Order()))
	case problems.KindBandwidth:
		p = problems.Bandwidth(g, data.weights(data.Distance))
	case problems.KindBandwidthMulti:
		p = problems.BandwidthMulti(g, data.demands(g.Order()), data.weights(data.Distance))
	case problems.KindRelaxed:
		p = problems.Relaxed(g, data.demands(g.Order()), data.weights(data.Share))
	case problems.KindEquitable:
		p = problems.Equitable(g)
	case problems.KindPartition:
		p = problems.Partition(g, data.parts(g.Order()))
	default:
		return nil, fmt.Errorf("unknown problem %v", kind)
	}
	if err := p.Err(); err != nil {
		return nil, err
	}
	return p, nil
}

func (d *Data) demands(n int) []int {
	random := stream(d.Seed, demandStream)
	demand := make([]int, n)
	for v := range demand {
		demand[v] = d.Demand.draw(random)
	}
	return demand
}

// weights seeds a draw by its pair of vertices: a problem may ask for a weight more
// than once, and in any order.
func (d *Data) weights(ofEdges Range) func(u, v int) int {
	salt := stream(d.Seed, weightStream).Uint64()
	state := rand.NewPCG(0, 0)
	random := rand.New(state)
	return func(u, v int) int {
		state.Seed(salt, uint64(u)<<32|uint64(v))
		state.Seed(salt, state.Uint64()) // neighboring seeds would give related first draws
		if u == v {
			return d.Spacing.draw(random)
		}
		return ofEdges.draw(random)
	}
}

// parts deals the vertices out at random, as neighboring numbers are alike in most families.
func (d *Data) parts(n int) [][]int {
	random := stream(d.Seed, partStream)
	var parts [][]int
	for rest := random.Perm(n); len(rest) > 0; {
		size := min(d.PartSize.draw(random), len(rest))
		slices.Sort(rest[:size])
		parts, rest = append(parts, rest[:size]), rest[size:]
	}
	slices.SortFunc(parts, slices.Compare)
	return parts
}
