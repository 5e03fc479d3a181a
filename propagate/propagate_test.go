package propagate_test

import (
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/propagate"
)

func TestCardinality(t *testing.T) {
	trials(t, func(tr *trial) {
		n := 1 + tr.random.IntN(6)
		low := tr.random.IntN(n + 2)
		high, rows := low+tr.random.IntN(2), tr.rows(1, n)
		propagate.ClassSize(tr.Solver, 0, rows[0], low, high)
		for masks := range tuples(1, 1<<n) {
			if count := bits.OnesCount(uint(masks[0])); low <= count && count <= high {
				tr.allow(chosen(rows, masks))
			}
		}
		tr.twin = tr.supported
	})
}

func TestLoad(t *testing.T) {
	trials(t, func(tr *trial) {
		n, limit := 1+tr.random.IntN(7), tr.random.IntN(12)
		rows, weights := tr.rows(1, n), make([]int, n)
		for i := range weights {
			weights[i] = tr.random.IntN(8)
		}
		propagate.Load(tr.Solver, rows[0], weights, limit, certificate.RuleLoad)
		for masks := range tuples(1, 1<<n) {
			sum := 0
			for i, weight := range weights {
				sum += weight * (masks[0] >> i & 1)
			}
			if sum <= limit {
				tr.allow(chosen(rows, masks))
			}
		}
		tr.twin = tr.supported
	})
}

func TestShares(t *testing.T) {
	trials(t, func(tr *trial) {
		n, k, g := 3, 2+tr.random.IntN(2), graph.New(3)
		shares := tr.random.Perm(3)
		g.AddEdge(0, 1)
		g.AddEdge(1, 2)
		g.AddEdge(0, 2*tr.random.IntN(2))
		p := problems.Relaxed(g, []int{k, k, k}, func(u, v int) int { return shares[u+v-1] })
		has := tr.rows(n, k)
		propagate.Shares(tr.Solver, p, has, k)
		for masks := range tuples(n, 1<<k) {
			fine := true
			for u, v := range g.Edges() {
				fine = fine && bits.OnesCount(uint(masks[u]&masks[v])) <= p.Share(u, v)
			}
			if fine {
				tr.allow(chosen(has, masks))
			}
		}
		tr.twin = tr.supported
	})
}

func TestSelection(t *testing.T) {
	trials(t, func(tr *trial) {
		k := 1 + tr.random.IntN(4)
		uses, members := tr.rows(1, k)[0], tr.rows(1+tr.random.IntN(3), k)
		propagate.Selection(tr.Solver, 0, uses, members)
		tr.allow(nil)
		for _, has := range members {
			for c := range k {
				tr.allow([]cp.Lit{has[c], uses[c]})
			}
		}
		tr.twin = tr.supported
	})
}

func TestBalance(t *testing.T) {
	trials(t, func(tr *trial) {
		n, k := 1+tr.random.IntN(5), 1+tr.random.IntN(3)
		has := tr.rows(n, k)
		for v := range has {
			propagate.Demand(tr.Solver, v, has[v], 1)
		}
		propagate.Balance(tr.Solver, has, k)
		for colors := range tuples(n, k) {
			sizes, lits := make([]int, k), []cp.Lit(nil)
			for v, c := range colors {
				sizes[c]++
				lits = append(lits, has[v][c])
			}
			if slices.Max(sizes)-slices.Min(sizes) <= 1 {
				tr.allow(lits)
			}
		}
		tr.twin = tr.supported
	})
}

func TestDistances(t *testing.T) {
	trials(t, func(tr *trial) {
		const n = 3
		k := 1 + tr.random.IntN(6)
		var slots []propagate.Slot
		for v, rungs := range tr.rows(n, k-1) {
			above := slices.Concat([]cp.Lit{cp.True}, rungs, []cp.Lit{cp.False})
			for c := 1; c < k; c++ {
				tr.AddClause(above[c].Not(), above[c-1])
			}
			slots = append(slots, propagate.Slot{Vertex: v, Above: above})
		}
		var gaps []propagate.Gap
		for i, ordered := range tr.rows(1, 2+tr.random.IntN(2))[0] {
			gaps = append(gaps, propagate.Gap{Low: i / 2, High: min(i+1, 2), Distance: 1 + tr.random.IntN(3), Ordered: ordered})
		}
		propagate.Distances(tr.Solver, slots, gaps, k)

		for colors := range tuples(n, k) {
			var lits []cp.Lit
			for v, c := range colors {
				lits = append(lits, slots[v].Above[:c+1]...)
			}
			fine := true
			for _, gap := range gaps {
				apart := colors[gap.High] - colors[gap.Low]
				if fine = fine && max(apart, -apart) >= gap.Distance; apart > 0 {
					lits = append(lits, gap.Ordered)
				}
			}
			if fine {
				tr.allow(lits)
			}
		}
		tr.twin = func() (lits []cp.Lit) {
			for _, gap := range gaps {
				low, high := slots[gap.Low].Above, slots[gap.High].Above
				lits = slices.Concat(lits, pushed(tr, gap.Ordered, low, high, gap.Distance), pushed(tr, gap.Ordered.Not(), high, low, gap.Distance))
			}
			return lits
		}
	})
}

// pushed is unit propagation on the clauses for "if active, low + distance <= high".
func pushed(tr *trial, active cp.Lit, low, high []cp.Lit, distance int) (units []cp.Lit) {
	for c := range len(low) - 1 {
		clause := slices.DeleteFunc([]cp.Lit{active.Not(), low[c].Not(), high[min(c+distance, len(high)-1)]}, tr.IsFalse)
		if len(clause) <= 1 {
			units = append(units, append(clause, cp.False)[0])
		}
	}
	return units
}

// contraction states k-coloring of a random graph by pairs, with the given bounds.
func contraction(tr *trial, k int, bounds func(g *propagate.Contraction)) {
	n := 4 + tr.random.IntN(3)
	edges, density := bitset.Matrix(n, n), tr.random.Float64()
	for u := range n {
		for v := range u {
			if tr.random.Float64() < density || v == u-1 {
				edges[u].Add(v)
				edges[v].Add(u)
			}
		}
	}
	g := propagate.NewContraction(tr.Solver, edges, func(int) bool { return true })
	bounds(g)
	for u := range n {
		for v := u + 1; v < n; v++ {
			if !edges[u].Has(v) {
				tr.lits = append(tr.lits, g.Same(u, v))
			}
		}
	}
	for colors := range tuples(n-1, min(k, n)) {
		var same []cp.Lit
		colors := append([]int{0}, colors...)
		for u := range n {
			for v := range u {
				if colors[u] == colors[v] {
					same = append(same, g.Same(u, v))
				}
			}
		}
		if !slices.Contains(same, cp.False) {
			tr.allow(same)
		}
	}
	tr.twin = func() (lits []cp.Lit) {
		for triple := range tuples(3, n) {
			if u, v, w := triple[0], triple[1], triple[2]; tr.IsTrue(g.Same(u, v)) && tr.IsTrue(g.Same(v, w)) {
				lits = append(lits, g.Same(u, w))
			} else if tr.IsTrue(g.Same(u, v)) && tr.IsFalse(g.Same(v, w)) {
				lits = append(lits, g.Same(u, w).Not())
			}
		}
		return lits
	}
}

func TestTransitivity(t *testing.T) {
	trials(t, func(tr *trial) { contraction(tr, 6, func(*propagate.Contraction) {}) })
}

// The two bounds search greedily, so no twin can say what they must infer; they
// are held to their explanations and to the set of solutions.
func TestCliqueAndMycielskiBounds(t *testing.T) {
	trials(t, func(tr *trial) {
		k := 2 + tr.random.IntN(3)
		contraction(tr, k, func(g *propagate.Contraction) {
			cliques := propagate.NewCliqueBound(tr.Solver, g, k+1, nil)
			propagate.MycielskiBound(tr.Solver, cliques)
			cliques.Tighten(tr.Solver, k)
		})
	})
}

type forbidBranching struct{ t *testing.T }

func (b forbidBranching) Branch(*cp.Solver) (cp.Lit, bool) {
	b.t.Fatal("the solver had to branch")
	return cp.True, false
}

func TestMycielskiBoundRefutesAFiveCycleAtTheRoot(t *testing.T) {
	edges := bitset.Matrix(5, 5)
	for v := range edges {
		edges[v].Add((v + 1) % 5)
		edges[v].Add((v + 4) % 5)
	}
	tower := propagate.NewTower(edges)
	tower.Reset([]int{0, 1})
	require.True(t, tower.Raise(bitset.Full(5)))
	require.False(t, tower.Raise(bitset.Full(5)))
	require.Equal(t, 3, tower.Height)

	s := cp.New(cp.Options{Check: true})
	propagate.MycielskiBound(s, propagate.NewCliqueBound(s, propagate.NewContraction(s, edges, func(int) bool { return true }), 2, nil))
	s.SetBrancher(forbidBranching{t})
	require.Equal(t, cp.Unsatisfiable, s.Solve(t.Context(), nil))
}
