package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

const zykovName = "zykov"

// brancher decides one k by splitting on the colors that two vertices have in common, as
// Gualandi and Malucelli (2012) do with columns. Each case is a coloring problem again, so
// it starts from its parent's classes and weights, and they never have to be listed.
type brancher struct {
	k     int
	spool *proof.Spool
	bytes int // that the open nodes may still take
	nodes int

	together []float32 // by pair of vertices: the usage of the classes that hold both
}

// forkBranching runs branch. While the weights prove no more than the clique does, it promises nothing.
func (d *decider) forkBranching(lane *pace.Lane, root *pool) {
	worker := d.tree(zykovName, func(lane *pace.Lane) { d.branch(lane, root) })
	if clique.Weight(d.job.Clique(), root.demand) >= d.goal.Low() {
		worker.Promise = nil
	}
	lane.Fork([]pace.Worker{worker})
}

// branch settles the goal's lower bound, one k after another, until a tree outgrows its memory.
func (d *decider) branch(lane *pace.Lane, root *pool) {
	for lane.Running() {
		q := d.goal.Ask(d.goal.Low())
		b := brancher{k: q.K(), spool: d.goal.Proofs.NewSpool(), bytes: d.goal.Tuning.Limits.CoverTreeBytes}
		root.meter = lane.While(d.goal.Wants(q))
		if b.explore(root, func(solution problems.Solution) { d.goal.Offer(solution, zykovName) }).Refutes() {
			d.goal.Accept(q.Refuted(zykovName, proof.Long(b.spool)))
			lane.Gain()
			continue
		}
		b.spool.Discard()
		if d.goal.Wants(q)() {
			return
		}
	}
}

// explore refutes k for the pool's problem, unless it offers a solution or has to stop.
func (b *brancher) explore(pl *pool, offer func(problems.Solution)) question.Answer {
	p := pl.problem
	if limit, ok := b.weigh(pl); ok {
		b.spool.Step(certificate.Cover, append([]int{limit}, pl.weights...)...)
		return bound(p, pl.weights, pl.total, limit)
	}
	v, w, common, ok := b.choosePair(pl)
	if !ok {
		return b.settleClique(p, offer)
	}
	if b.nodes++; b.nodes%pl.tuning.DiveOneIn == 0 {
		if solution := pl.dive(b.k); solution != nil {
			offer(solution)
			return question.Answer{}
		}
	}

	size := 32*len(pl.sets) + 4*len(pl.members) + 8*p.Graph().Size() + p.Order()*p.Order()/4
	b.bytes -= size
	defer func() { b.bytes += size }()
	cases := question.Cases(p, v, w)
	slices.SortStableFunc(cases, func(s, t int) int { return cmp.Compare(math.Abs(float64(s)-common), math.Abs(float64(t)-common)) })
	b.spool.Step(certificate.Split, append([]int{v, w}, cases...)...)
	return question.Extend(p, v, w, cases, zykovName, func(child question.Case) question.Answer {
		if b.bytes < 0 || !pl.meter.Spend(20*p.Order()*p.Order()) {
			return question.Answer{}
		}
		defer b.spool.Step(certificate.End)
		return b.explore(pl.inherit(child, pl.random), func(solution problems.Solution) { offer(child.Lift(solution)) })
	})
}

// weigh improves the weights until they refute k, or plainly will not. If they do, it
// returns a limit that no class exceeds.
func (b *brancher) weigh(pl *pool) (limit int, refuted bool) {
	t := pl.tuning
	for round := 0; round < t.ZykovRounds && !pl.meter.Stopped(); round++ {
		pl.settle(t.AttemptRounds, t.SettledGap)
		if pl.total > b.k*pl.heaviest && !pl.complete {
			pl.price(pl.heaviest, t.AttemptWalks, t.AttemptMoves)
		}
		if pl.total > b.k*pl.heaviest {
			limit = (pl.total - 1) / max(b.k, 1)
			if pl.complete || clique.Heaviest(pl.meter, pl.compatible, pl.weights, limit, func(class []int, _ int) bool {
				pl.grow(class)
				return false
			}) {
				return limit, true
			}
		} else if round > 0 && pl.ceiling() < float64(b.k) {
			break
		}
	}
	return 0, false
}

// choosePair returns the two vertices that the fractional cover leaves most undecided, the
// heavier the better, and how many colors it gives both. ok is false if the problem is a clique.
func (b *brancher) choosePair(pl *pool) (v, w int, common float64, ok bool) {
	n := pl.problem.Order()
	b.together = append(b.together[:0], make([]float32, n*n)...)
	for _, i := range pl.active {
		s := &pl.sets[i]
		members, usage := pl.units(s), float32(s.usage/pl.push)
		for j := 0; usage > 0 && j < len(members); j++ {
			for _, u := range members[:j] {
				b.together[int(u)*n+int(members[j])] += usage
			}
		}
		pl.meter.Spend(len(members) * len(members))
	}
	top := -1.0
	for x, row := range pl.compatible {
		for y := range row.All() {
			most := min(pl.demand[x], pl.demand[y])
			both := min(float64(b.together[x*n+y]), float64(most))
			part := both - math.Floor(both)
			if score := part * (1 - part) * (pl.center[x] + pl.center[y]) / float64(most); x < y && most > 0 && score > top {
				v, w, common, ok, top = x, y, both, true, score
			}
		}
	}
	return v, w, common, ok
}

// settleClique settles a problem in which no two vertices can have a color in common.
func (b *brancher) settleClique(p *problems.Problem, offer func(problems.Solution)) question.Answer {
	solution, used := make(problems.Solution, p.Order()), 0
	var members []int
	for v, demand := range unit.Demands(p) {
		for range demand {
			used++
			solution[v] = append(solution[v], used)
		}
		if demand > 0 {
			members = append(members, v)
		}
	}
	if used <= b.k {
		offer(solution)
		return question.Answer{}
	}
	b.spool.Step(certificate.Clique, members...)
	return question.Bound(p, used-1, "clique", certificate.Clique, members...)
}
