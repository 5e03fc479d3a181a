package cover

import (
	"cmp"
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

const zykovName = "zykov"

// brancher decides one k by splitting on the colors that two vertices have in common, as
// Gualandi and Malucelli (2012) do with columns. Each case is a coloring problem again, so
// it starts from its parent's classes and weights, and they never have to be listed.
type brancher struct {
	root  *pool
	k     int
	bytes int // that the open nodes may still take
	nodes int

	stint    *split.Stint
	report   *split.Report // its spine and proofs grow from the deepest node up
	together []float32     // by pair of vertices: the usage of the classes that hold both
}

func (b *brancher) search(stint *split.Stint) *split.Report {
	b.stint, b.report = stint, new(split.Report)
	descent, err := split.Descent(stint.Question)
	if err != nil {
		panic(err)
	}
	pl := b.root
	for _, next := range descent {
		pl = pl.inherit(stint.Meter, next, pl.random)
		pl.settle(pl.tuning.WarmUps, pl.tuning.SettledGap)
	}
	stint.SetUp()
	refuted := b.explore(pl, func(solution problems.Solution) {
		for _, next := range slices.Backward(descent) {
			solution = next.Lift(solution)
		}
		b.report.Solution = solution
	}).Refutes()

	switch report := b.report; {
	case refuted && stint.Spool != nil:
		return &split.Report{Refuted: true, Proofs: [][]byte{stint.Spool.Take()}}
	case refuted || report.Solution != nil || report.GaveUp:
		return &split.Report{Refuted: refuted, Solution: report.Solution, GaveUp: report.GaveUp}
	default:
		return report
	}
}

// explore refutes k for the pool's problem, unless it offers a solution or has to stop.
func (b *brancher) explore(pl *pool, offer func(problems.Solution)) question.Answer {
	p, entered := pl.problem, pl.meter.Spent()
	if limit, ok := b.weigh(pl); ok {
		b.stint.Spool.Step(certificate.Cover, append([]int{limit}, pl.weights...)...)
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
	if size > b.bytes {
		b.report.GaveUp = true
		return question.Answer{}
	}
	b.bytes -= size
	defer func() { b.bytes += size }()
	cases := question.Cases(p, v, w)
	slices.SortStableFunc(cases, func(s, t int) int { return cmp.Compare(math.Abs(float64(s)-common), math.Abs(float64(t)-common)) })
	return b.exploreCases(pl, entered, v, w, cases, offer)
}

// exploreCases puts its node on top of the report's spine if it does not refute them all.
func (b *brancher) exploreCases(pl *pool, entered, v, w int, cases []int, offer func(problems.Solution)) question.Answer {
	p, spool := pl.problem, b.stint.Spool
	var level split.Level
	var proofs [][]byte
	for _, common := range cases {
		level.Next = append(level.Next, []int{v, w, common})
	}
	answer := question.Extend(p, v, w, cases, zykovName, func(child question.Case) question.Answer {
		if !pl.meter.Spend(20*p.Order()*p.Order()) || b.stint.Ends(entered) {
			return question.Answer{}
		}
		level.Current, level.Next = level.Next[0], level.Next[1:]
		own := b.explore(pl.inherit(pl.meter, child, pl.random), func(solution problems.Solution) { offer(child.Lift(solution)) })
		if own.Refutes() {
			b.stint.Taken += int(spool.Len())
			level.Done, level.Current, proofs = append(level.Done, level.Current), nil, append(proofs, spool.Take())
		}
		return own
	})
	if !answer.Refutes() {
		if b.report.Spine = append([]split.Level{level}, b.report.Spine...); spool != nil {
			b.report.Proofs = append(proofs, b.report.Proofs...)
		}
		return answer
	}
	spool.Step(certificate.Split, append([]int{v, w}, cases...)...)
	for i := 0; spool != nil && i < len(proofs); i++ {
		_, _ = spool.Write(proofs[i]) // a buffer does not fail
		spool.Step(certificate.End)
		b.stint.Taken -= len(proofs[i])
	}
	return answer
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
	b.stint.Spool.Step(certificate.Clique, members...)
	return question.Bound(p, used-1, "clique", certificate.Clique, members...)
}
