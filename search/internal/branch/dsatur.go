// Package branch is DSatur branching for the cp engine. It imports only cp.
package branch

import "github.com/cpcolor/cpcolor/cp"

// Unit is something that needs colors: a vertex, one slot of it, or a part.
type Unit struct {
	// Choices holds, for each of its vertices, the literals that would give it a color.
	Choices [][]cp.Lit
	// Needs is how many of them must be true to be done with it.
	Needs  int
	Degree int
}

// PartRule says how hard a part is (Palladino, Méndez-Díaz and Zabala 2010). For a
// unit of one vertex the rules agree.
type PartRule int

const (
	// EasiestNode judges a part by its vertex with the most colors left.
	EasiestNode PartRule = iota
	// HardestPartition judges it by the colors left to all its vertices together.
	HardestPartition
)

// dsatur counts each vertex's open choices. It is a propagator only to be told of
// assignments, and infers nothing.
type dsatur struct {
	units []Unit
	rule  PartRule
	first []int    // by unit: its first row
	owner []int    // by row
	open  []uint64 // trailed, by row
	met   []uint64 // trailed, by unit
}

// DSatur has the solver branch on the unit with the fewest colors left, and on
// its easiest vertex (Brélaz 1979). The model's symmetry breaking sees to it that
// only one unused color is tried.
func DSatur(s *cp.Solver, units []Unit, rule PartRule) {
	b := &dsatur{units: units, rule: rule, met: make([]uint64, len(units))}
	id := s.AddPropagator(b)
	for u, unit := range units {
		b.first = append(b.first, len(b.open))
		for _, choices := range unit.Choices {
			for _, lit := range choices {
				s.Watch(lit, id, int32(2*len(b.open)))
				s.Watch(lit.Not(), id, int32(2*len(b.open)+1))
			}
			b.owner, b.open = append(b.owner, u), append(b.open, uint64(len(choices)))
		}
	}
	s.SetBrancher(b)
}

func (b *dsatur) Notify(s *cp.Solver, tag int32) bool {
	row := tag >> 1
	s.Store(&b.open[row], b.open[row]-1)
	if met := &b.met[b.owner[row]]; tag&1 == 0 {
		s.Store(met, *met+1)
	}
	return true
}

func (b *dsatur) Branch(s *cp.Solver) (cp.Lit, bool) {
	var choices []cp.Lit
	var fewest uint64
	degree := 0
	s.Charge(len(b.open))
	for u, unit := range b.units {
		if int(b.met[u]) >= unit.Needs {
			continue
		}
		open, easiest, total := b.open[b.first[u]:][:len(unit.Choices)], 0, uint64(0)
		for i, count := range open {
			if total += count; count > open[easiest] {
				easiest = i
			}
		}
		if b.rule == EasiestNode {
			total = open[easiest]
		}
		if total > 0 && (choices == nil || total < fewest || total == fewest && unit.Degree > degree) {
			choices, fewest, degree = unit.Choices[easiest], total, unit.Degree
		}
	}
	choice := cp.True
	for _, lit := range choices {
		if !s.IsTrue(lit) && !s.IsFalse(lit) && (choice == cp.True || s.Prefers(lit) && !s.Prefers(choice)) {
			choice = lit
		}
	}
	return choice, choice != cp.True
}

func (b *dsatur) Propagate(*cp.Solver) bool { return true }

func (b *dsatur) Explain(_ *cp.Solver, _ cp.Lit, _ int32, clause []cp.Lit) []cp.Lit { return clause }

func (b *dsatur) Witness(_ int32, witness []int) (string, []int) { return "", witness }
