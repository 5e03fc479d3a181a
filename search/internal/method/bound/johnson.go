package bound

import (
	"math/rand/v2"
	"slices"
	"sort"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// Johnson bounds a relaxed problem by counting on a clique, whose color sets form
// a code with few coincidences (Johnson 1962).
func Johnson() Argument {
	return Argument{Argue: johnson, Suits: func(p *problems.Problem) bool { return trait.Has(p, trait.Shares) && trait.Holds(p, trait.Proper) }}
}

func johnson(meter *pace.Meter, g *goal.Goal, random *rand.Rand) {
	p := g.Problem
	clique.Find(meter.While(g.Open), &g.Tuning.Clique, p.Graph(), unit.Demands(p), random, func(found []int, _ int) {
		found = slices.Clone(found)
		slices.SortStableFunc(found, func(u, v int) int { return p.Demand(v) - p.Demand(u) })
		var c code
		for i, v := range found {
			c.add(p, v, found[:i])
			if refuted := sort.Search(c.colors, func(k int) bool { return !c.exceeds(k + 1) }); refuted >= max(g.Low(), 1) {
				g.Accept(question.Bound(p, refuted, "Johnson bound", certificate.Johnson, found[:i+1]...))
			}
		}
	})
}

// code sums up the color sets of some vertices.
type code struct {
	words, colors       int // the vertices and their total demand
	shares, widestShare int
	weight              int // their common demand, or -1
}

func (c *code) add(p *problems.Problem, v int, others []int) {
	if c.words == 0 {
		c.weight = p.Demand(v)
	} else if c.weight != p.Demand(v) {
		c.weight = -1
	}
	c.words, c.colors = c.words+1, c.colors+p.Demand(v)
	for _, u := range others {
		c.shares, c.widestShare = c.shares+p.Share(u, v), max(c.widestShare, p.Share(u, v))
	}
}

// exceeds reports whether the code cannot exist on k colors, for k of at least 1.
// The colors are at most problems.MaxTotalDemand, so no product here exceeds its square.
func (c *code) exceeds(k int) bool {
	// The fewest coincidences arise when all colors are used equally often.
	load, fuller := c.colors/k, c.colors%k
	if k*load*(load-1)/2+fuller*load > c.shares {
		return true
	}
	if c.widestShare >= c.weight {
		return false
	}
	if k < c.weight {
		return true
	}
	most := 1
	for fixed := c.widestShare; fixed >= 0 && most < c.words; fixed-- {
		most = most * (k - fixed) / (c.weight - fixed)
	}
	return most < c.words
}
