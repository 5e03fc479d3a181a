package presolve

import (
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// blocked returns the most colors that a vertex of the given demand can deny a
// neighbor at that distance and with that share.
func blocked(demand, distance, share int) int { return demand*(2*distance-1) - share }

// unlisted returns how many of the k colors a list leaves out.
func (r *Kernel) unlisted(list []int) int {
	listed, _ := slices.BinarySearch(list, r.k+1)
	return r.k - listed
}

// threshold returns the k at which v could be peeled as things stand.
func (r *Kernel) threshold(v int) int {
	list := r.problem.List(v)
	if !r.peelable {
		return math.MaxInt
	}
	if list == nil {
		return r.pressure[v]
	}
	if needed := r.pressure[v] - r.unlisted(list); needed >= 1 && needed <= len(list) {
		return list[needed-1]
	}
	return math.MaxInt
}

func (r *Kernel) startPeeling(meter *pace.Meter) {
	p := r.problem
	for v := range r.pressure {
		if !meter.Spend(4 * p.Graph().Degree(v)) {
			return
		}
		if p.Demand(v) > 0 {
			r.pressure[v] = (p.Demand(v)-1)*p.Distance(v, v) + 1
		}
		if list := p.List(v); list != nil && p.Demand(v) > 0 {
			// The colors up to k that are not on the list are as good as blocked.
			r.pressure[v] += r.unlisted(list)
		}
		distances, shares := unit.Distances(p, v), unit.Shares(p, v)
		for i, u := range p.Graph().Neighbors(v) {
			r.pressure[v] += blocked(p.Demand(int(u)), distances.At(i, 1), shares.At(i, 0))
		}
		if r.pressure[v] <= r.k {
			r.due = append(r.due, v)
		}
	}
}

// peel removes the units with a vertex for which, whatever the rest gets, enough
// of the k colors are left.
func (r *Kernel) peel() {
	for r.peelable && len(r.due) > 0 {
		v := r.due[len(r.due)-1]
		if r.due = r.due[:len(r.due)-1]; !r.gone[v] {
			r.remove(r.problem.Part(v), -1)
		}
	}
}

func (r *Kernel) remove(u, original int) {
	p := r.problem
	r.removed = append(r.removed, removal{int32(u), int32(original)})
	for _, v := range r.members[u] {
		r.gone[v] = true
		distances, shares := unit.Distances(p, v), unit.Shares(p, v)
		for i, w := range p.Graph().Neighbors(v) {
			before := r.pressure[w]
			r.pressure[w] -= blocked(p.Demand(v), distances.At(i, 1), shares.At(i, 0))
			if r.pressure[w] <= r.k && before > r.k {
				r.due = append(r.due, int(w))
			}
		}
	}
}
