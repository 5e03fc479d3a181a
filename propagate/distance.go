package propagate

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// Slot is one color of a vertex, in 1..k, in the order encoding.
type Slot struct {
	Vertex, Index int
	// Above[c] says that the color is greater than c. It runs from True to False,
	// over consecutive variables, and clauses make each imply the one before.
	Above []cp.Lit
}

// Gap keeps two slots at least Distance apart: Low below High if Ordered is true,
// and above it otherwise.
type Gap struct {
	Low, High int
	Distance  int
	Ordered   cp.Lit
}

// arc is one order of a gap: if active, low + distance <= high.
type arc struct {
	low, high int32
	distance  int32
	active    cp.Lit
}

// distances pushes bounds along the active arcs, and deactivates an arc that the
// bounds leave no room for.
type distances struct {
	slots       []Slot
	k           int
	arcs        []arc
	from, to    [][]int32 // by slot: its arcs
	least, most []uint64  // trailed: the bounds that have been notified
}

// Distances enforces the gaps between slots with colors in 1..k.
func Distances(s *cp.Solver, slots []Slot, gaps []Gap, k int) {
	n := len(slots)
	p := &distances{slots: slots, k: k, from: make([][]int32, n), to: make([][]int32, n), least: make([]uint64, n), most: make([]uint64, n)}
	id := s.AddPropagator(p)
	for i, slot := range slots {
		p.least[i], p.most[i] = 1, uint64(k)
		for c := 1; c < k; c++ {
			s.Watch(slot.Above[c], id, int32(2*(i*k+c)))
			s.Watch(slot.Above[c].Not(), id, int32(2*(i*k+c)+1))
		}
	}
	for _, gap := range gaps {
		low, high, distance := int32(gap.Low), int32(gap.High), int32(gap.Distance)
		for _, a := range [2]arc{{low, high, distance, gap.Ordered}, {high, low, distance, gap.Ordered.Not()}} {
			index := int32(len(p.arcs))
			p.arcs = append(p.arcs, a)
			p.from[a.low], p.to[a.high] = append(p.from[a.low], index), append(p.to[a.high], index)
			s.Watch(a.active, id, ^index)
		}
	}
}

func (p *distances) Notify(s *cp.Solver, tag int32) bool {
	if tag < 0 {
		return p.enforce(s, ^tag)
	}
	i, c := int(tag>>1)/p.k, int(tag>>1)%p.k
	above := p.slots[i].Above
	var arcs []int32
	// Of a run of literals that became true together, only the strongest matters.
	switch {
	case tag&1 == 0 && !s.IsTrue(above[c+1]):
		s.Store(&p.least[i], uint64(c+1))
		arcs = p.from[i]
	case tag&1 == 1 && !s.IsFalse(above[c-1]):
		s.Store(&p.most[i], uint64(c))
		arcs = p.to[i]
	}
	s.Charge(len(arcs))
	for _, index := range arcs {
		if !s.IsFalse(p.arcs[index].active) && !p.enforce(s, index) {
			return false
		}
	}
	return true
}

func (p *distances) Propagate(s *cp.Solver) bool {
	for index := range p.arcs {
		if !p.enforce(s, int32(index)) {
			return false
		}
	}
	return true
}

func (p *distances) enforce(s *cp.Solver, index int32) bool {
	a := &p.arcs[index]
	earliest, latest := int(p.least[a.low])+int(a.distance), int(p.most[a.high])
	if earliest > latest {
		return s.Infer(a.active.Not(), index)
	}
	return !s.IsTrue(a.active) ||
		s.Infer(p.slots[a.high].Above[earliest-1], index) && s.Infer(p.slots[a.low].Above[latest-int(a.distance)].Not(), index)
}

func (p *distances) Explain(s *cp.Solver, lit cp.Lit, index int32, clause []cp.Lit) []cp.Lit {
	a := p.arcs[index]
	low, high, distance := p.slots[a.low].Above, p.slots[a.high].Above, int(a.distance)
	if lit == a.active.Not() {
		// Take the weakest lower bound that still leaves no room.
		most := int(p.most[a.high])
		for !s.Held(high[most].Not()) {
			most++
		}
		least := max(0, most-distance)
		return append(clause, low[least].Not(), high[min(least+distance, p.k)])
	}
	if rung(high, lit) > 0 {
		return append(clause, a.active.Not(), low[max(0, rung(high, lit)-distance)].Not())
	}
	return append(clause, a.active.Not(), high[min(p.k, rung(low, lit.Not())+distance)])
}

// rung returns the index of lit in a ladder of at least one variable, or 0.
func rung(above []cp.Lit, lit cp.Lit) int {
	if c := 1 + int(lit-above[1])/2; c >= 1 && c < len(above) && above[c] == lit {
		return c
	}
	return 0
}

func (p *distances) Witness(index int32, witness []int) (string, []int) {
	low, high := p.slots[p.arcs[index].low], p.slots[p.arcs[index].high]
	if low.Vertex > high.Vertex { // the variable for a gap's order is declared for the lower vertex
		low, high = high, low
	}
	return string(certificate.RuleGap), append(witness, low.Vertex, low.Index, high.Vertex, high.Index)
}
