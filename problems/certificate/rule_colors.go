package certificate

import (
	"cmp"
	"fmt"
	"slices"
)

// The rules in this file speak of the colors that vertices and parts have. Like
// all rules, each reports whether it finds the facts impossible.

// mayHave reports whether c is allowed for vertex v and no fact denies it.
func (p *proof) mayHave(v, c int) bool { return p.colorFact(p.has[v], c) >= 0 && p.allowed(v, c) }

func (p *proof) memberMayHave(u, c int) bool {
	for _, v := range p.members(u) {
		if p.mayHave(v, c) {
			return true
		}
	}
	return false
}

func (p *proof) unitMayHave(u, c int) bool {
	return (!p.partition || p.colorFact(p.uses[u], c) >= 0) && p.memberMayHave(u, c)
}

// edge finds that two neighbors have more colors in common than they may.
func (p *proof) edge(u, v int) (bool, error) {
	if err := cmp.Or(p.vertex(u), p.vertex(v)); err != nil {
		return false, err
	}
	share := 0
	if !p.conflict(u, v) {
		if !p.Graph().HasEdge(u, v) {
			return false, fmt.Errorf("vertices %d and %d are not adjacent", u, v)
		}
		share = p.Share(u, v)
	}
	common := 0
	for _, l := range p.clause {
		if d, c, holds := p.fact(l); holds && d.meaning == meansHas && int(d.a) == u && p.colorFact(p.has[v], c) > 0 {
			common++
		}
	}
	return common > share, nil
}

// count finds that a unit has a color that it may not have, too many, or too few.
func (p *proof) count(u int) (bool, error) {
	if err := p.unit(u); err != nil {
		return false, err
	}
	held, used := 0, 0
	for _, l := range p.clause {
		switch d, c, holds := p.fact(l); {
		case holds && d.meaning == meansHas && p.Part(int(d.a)) == u:
			if held++; !p.allowed(int(d.a), c) {
				return true, nil
			}
		case holds && d.meaning == meansUses && int(d.a) == u:
			if used++; used > 1 || !p.memberMayHave(u, c) {
				return true, nil
			}
		}
	}
	if held > p.Demand(u) || held+used > 0 && p.outFact(u) > 0 {
		return true, nil
	}
	if p.outFact(u) >= 0 {
		return false, nil
	}
	return p.tooFewColors(p.itself[u:u+1], p.Demand(u))
}

// hall finds that the units of a clique have too few colors left between them.
func (p *proof) hall(units []int) (bool, error) {
	demand, err := p.cliqueDemand(units)
	if err != nil {
		return false, err
	}
	for _, u := range units {
		if p.outFact(u) >= 0 {
			demand -= p.Demand(u)
		}
	}
	return p.tooFewColors(units, demand)
}

// near finds that two colors of neighbors, or of one vertex, are too close.
func (p *proof) near(u, v int) (bool, error) {
	if err := cmp.Or(p.vertex(u), p.vertex(v)); err != nil {
		return false, err
	}
	var own, others []int
	for _, l := range p.clause {
		d, c, holds := p.fact(l)
		if holds && d.meaning == meansHas && int(d.a) == u {
			own = append(own, c)
		}
		if holds && d.meaning == meansHas && int(d.a) == v {
			others = append(others, c)
		}
	}
	distance := p.Distance(u, v)
	for _, c := range own {
		if slices.ContainsFunc(others, func(d int) bool { return max(c-d, d-c) < distance && (u != v || c != d) }) {
			return true, nil
		}
	}
	return false, p.meter.Spend(len(own) * len(others))
}

// tooFewColors reports whether the colors that any of the units may have are
// fewer than demand.
func (p *proof) tooFewColors(units []int, demand int) (bool, error) {
	for c := 1; c <= p.k && demand > 0; c++ {
		work := 0
		for _, u := range units {
			if work += len(p.members(u)); p.unitMayHave(u, c) {
				demand--
				break
			}
		}
		if err := p.meter.Spend(work); err != nil {
			return false, err
		}
	}
	return demand > 0, nil
}

// selection finds that a part and its vertices disagree about a color.
func (p *proof) selection(part int) (bool, error) {
	if !p.partition {
		return false, wrongKind(RuleSelect, p.Problem)
	}
	if err := p.unit(part); err != nil {
		return false, err
	}
	for _, l := range p.clause {
		switch d, c, holds := p.fact(l); {
		case !holds:
		case d.meaning == meansHas && p.Part(int(d.a)) == part && p.colorFact(p.uses[part], c) < 0:
			return true, nil
		case d.meaning == meansUses && int(d.a) == part && !p.memberMayHave(part, c):
			return true, nil
		}
	}
	return false, nil
}
