package local

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// eviction keeps a partial solution without conflicts. It gives a waiting unit the
// color that evicts the least weight, and a unit gains weight while it waits, so
// the hard ones end up being placed first (Blöchliger and Zufferey 2008; the
// weights follow Crombez, da Fonseca, Gerard and Gonzalez-Lorenzo 2022).
type eviction struct {
	tuning    *tuning.Local
	problem   *problems.Problem
	distances bool
	n, k      int
	random    *rand.Rand
	members   [][]int

	// These have a cell for each color and vertex, color by color.
	held  []int32 // the weight with which the vertex holds the color, or 0
	cost  []int32 // the weight that it would evict by taking it
	until []int32 // the move up to which it may not take it

	weights []int32 // by unit
	missing []int   // by unit: the colors that it lacks
	waiting sparseSet
	classes *classes // for equitable coloring only
	loads   *loads   // with a capacity only
	// steady keeps the weights as they are, and lengthens the tenure instead.
	steady  bool
	lacking int // the cost of the waiting units
	moves   int32
	work    int
}

// never is beyond every move.
const never = 1<<31 - 1

// Eviction is the method that suits the most problems: all but the relaxed one.
func Eviction() Method {
	return Method{name: "eviction search", begin: afresh(evict), suits: func(p *problems.Problem) bool { return trait.Only(p, evictable) }}
}

// evictable are the constraints that eviction respects.
const evictable = trait.Demands | trait.Distances | trait.Parts | trait.Balance | trait.Lists | trait.Capacity

func evict(a attempt) problems.Solution {
	e := newEviction(a)
	for e != nil && len(e.waiting.members) > 0 {
		if e.move(); !a.meter.Spend(e.takeWork()) {
			return nil
		}
	}
	if e == nil {
		return nil
	}
	return e.solution()
}

// newEviction places what it can of the start, and returns nil if the meter stops.
func newEviction(a attempt) *eviction {
	meter, p, k := a.meter, a.problem, a.k
	n, members := p.Order(), unit.Members(p)
	e := &eviction{
		tuning: a.tuning, problem: p, distances: trait.Has(p, trait.Distances), n: n, k: k, random: a.random, members: members,
		held: make([]int32, n*k), cost: make([]int32, n*k), until: make([]int32, n*k),
		weights: slices.Repeat([]int32{1}, len(members)), missing: unit.Demands(p), waiting: newSparseSet(len(members)),
	}
	if trait.Has(p, trait.Balance) {
		e.classes = newClasses(n, k)
	}
	if trait.Has(p, trait.Capacity) {
		e.loads = newLoads(p, k)
	}
	for u, demand := range e.missing {
		if demand > 0 {
			e.waiting.add(int32(u))
			e.weights[u], e.lacking = int32(min(p.Cost(u), a.tuning.MaxWeight-1)), e.lacking+p.Cost(u)
		}
	}
	for v, colors := range squeeze(p, a.start, k) {
		for c := 0; p.List(v) != nil && c < k; c++ {
			if !p.Allows(v, c+1) {
				e.until[c*n+v] = never
			}
		}
		for _, c := range colors {
			if (e.classes == nil || !e.classes.full(c)) && (e.loads == nil || e.loads.excess(v, c) <= 0) {
				e.place(v, c)
			}
		}
		if !meter.Spend(k + e.takeWork()) {
			return nil
		}
	}
	return e
}

func (e *eviction) takeWork() (work int) {
	work, e.work = e.work, 0
	return work
}

func (e *eviction) move() {
	if e.moves++; e.moves == never/2 {
		e.rewind()
	}
	v, c, gain := e.choose()
	if v >= 0 {
		e.clear(v, c)
		e.makeRoom(v, c)
		e.place(v, c)
	}
	if gain <= 0 && !e.steady {
		for _, u := range e.candidates() {
			if e.weights[u]++; int(e.weights[u]) >= e.tuning.MaxWeight {
				e.forget()
			}
		}
	}
}

func (e *eviction) candidates() []int32 {
	if e.steady {
		return stretch(e.waiting.members, e.tuning.SteadyCandidates, e.random)
	}
	return stretch(e.waiting.members, e.tuning.Candidates, e.random)
}

// choose returns the open move that places the most weight for the least evicted.
func (e *eviction) choose() (vertex, color, gain int) {
	choice, n := lottery{random: e.random}, e.n
	vertex = -1
	for _, u := range e.candidates() {
		weight := int(e.weights[u])
		for _, v := range e.members[u] {
			e.work += 8 + 3*e.k
			for c, cell := 0, v; c < e.k; c, cell = c+1, cell+n {
				loss := int(e.cost[cell]) - weight
				if choice.ties > 0 && loss > choice.cost || e.until[cell] >= e.moves {
					continue
				}
				if e.classes != nil && e.cost[cell] == 0 && e.classes.full(c) {
					loss += e.lightestWeight(c)
				}
				if e.loads != nil {
					loss += e.roomCost(v, c)
				}
				if choice.wins(loss) {
					vertex, color = v, c
				}
			}
		}
	}
	return vertex, color, -choice.cost
}

// clear evicts whatever keeps v from color c.
func (e *eviction) clear(v, c int) {
	p := e.problem
	e.work += 16 + p.Graph().Degree(v)
	if e.distances {
		e.clearRange(v, c, p.Distance(v, v))
		for i, u := range p.Graph().Neighbors(v) {
			e.clearRange(int(u), c, int(p.Weights(v)[i]))
		}
		return
	}
	held := e.held[c*e.n:][:e.n]
	for _, u := range p.Graph().Neighbors(v) {
		if held[u] != 0 {
			e.evict(int(u), c)
		}
	}
	if e.classes != nil && e.classes.full(c) {
		e.evict(e.lightest(c), c)
	}
}

func (e *eviction) clearRange(v, c, distance int) {
	e.work += 2 * distance
	for near := max(0, c-distance+1); near < min(e.k, c+distance); near++ {
		if e.held[near*e.n+v] != 0 {
			e.evict(v, near)
		}
	}
}

func (e *eviction) place(v, c int) {
	u := e.problem.Part(v)
	e.hold(v, c, e.weights[u])
	e.until[c*e.n+v] = never
	if e.missing[u]--; e.missing[u] == 0 {
		e.waiting.remove(int32(u))
		e.lacking -= e.problem.Cost(u)
	}
	if e.loads != nil {
		e.loads.change(v, c, 1)
	}
	if e.classes != nil {
		e.classes.add(v, c)
	}
}

func (e *eviction) evict(v, c int) {
	u := e.problem.Part(v)
	e.hold(v, c, 0)
	e.until[c*e.n+v] = e.moves + int32(e.tuning.EvictionTenure+e.random.IntN(e.tuning.EvictionTenureSpread))
	if e.steady {
		e.until[c*e.n+v] += int32(len(e.waiting.members) * e.tuning.TabuTenurePercent / 100)
	}
	if e.missing[u]++; e.missing[u] == 1 {
		e.waiting.add(int32(u))
		e.lacking += e.problem.Cost(u)
	}
	if e.loads != nil {
		e.loads.change(v, c, -1)
	}
	if e.classes != nil {
		e.classes.remove(v, c)
	}
}

// hold sets the weight with which v holds c, and tells all whom that obstructs.
func (e *eviction) hold(v, c int, weight int32) {
	p, change := e.problem, weight-e.held[c*e.n+v]
	e.held[c*e.n+v] = weight
	e.work += 16 + p.Graph().Degree(v)
	if e.distances {
		e.charge(v, c, p.Distance(v, v), change)
		for i, u := range p.Graph().Neighbors(v) {
			e.charge(int(u), c, int(p.Weights(v)[i]), change)
		}
		return
	}
	cost := e.cost[c*e.n:][:e.n]
	for _, u := range p.Graph().Neighbors(v) {
		cost[u] += change
	}
}

func (e *eviction) charge(v, c, distance int, change int32) {
	e.work += 2 * distance
	for near := max(0, c-distance+1); near < min(e.k, c+distance); near++ {
		e.cost[near*e.n+v] += change
	}
}

// forget halves all weights.
func (e *eviction) forget() {
	for u, weight := range e.weights {
		e.weights[u] = (weight + 1) / 2
	}
	for cell, weight := range e.held {
		if weight != 0 {
			e.hold(cell%e.n, cell/e.n, (weight+1)/2)
		}
	}
}

// rewind sets the move counter back, long before it could overflow.
func (e *eviction) rewind() {
	e.moves = 1
	for cell, until := range e.until {
		if until != never {
			e.until[cell] = 0
		}
	}
}

// solution leaves out the units that are waiting.
func (e *eviction) solution() problems.Solution {
	solution := make(problems.Solution, e.n)
	for cell, weight := range e.held {
		if weight != 0 && e.missing[e.problem.Part(cell%e.n)] == 0 {
			solution[cell%e.n] = append(solution[cell%e.n], cell/e.n+1)
		}
	}
	return solution
}
