package propagate

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// mycielskiBound fails when a tower on the clique of a CliqueBound needs more than
// k colors. Only the tower's own edges enter the explanation.
type mycielskiBound struct {
	cliques *CliqueBound
	tower   *Tower

	// After each miss it sits out more calls, so it costs little where it cannot help.
	pause, waited int
}

const maxPause = 64

// MycielskiBound strengthens a clique bound by towers.
func MycielskiBound(s *cp.Solver, cliques *CliqueBound) {
	g := cliques.graph
	g.bounds = append(g.bounds, s.AddPropagator(&mycielskiBound{cliques: cliques, tower: NewTower(g.apart)}))
}

func (p *mycielskiBound) Notify(*cp.Solver, int32) bool { return true }

func (p *mycielskiBound) Propagate(s *cp.Solver) bool {
	g, k := p.cliques.graph, p.cliques.k
	if p.waited++; p.waited <= p.pause || len(p.cliques.clique) == 0 {
		return true
	}
	p.tower.Reset(p.cliques.clique)
	for p.tower.Height <= k {
		s.Charge(len(p.tower.vertices) * (k + 8) * len(g.leaders))
		if !p.tower.Raise(g.leaders) {
			p.pause, p.waited = min(p.pause+1, maxPause), 0
			return true
		}
	}
	p.pause = 0
	return s.Infer(cp.False, 0)
}

func (p *mycielskiBound) Explain(_ *cp.Solver, _ cp.Lit, _ int32, clause []cp.Lit) []cp.Lit {
	for u, v := range p.tower.Edges {
		clause = p.cliques.graph.appendApart(clause, u, v)
	}
	return clause
}

func (p *mycielskiBound) Witness(_ int32, witness []int) (string, []int) {
	return string(certificate.RuleMerged), append(witness, p.tower.Witness...)
}
