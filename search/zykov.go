package search

import (
	"math/rand/v2"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/clique"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// zykovWorkers returns a solver that descends on plain coloring and keeps its learnt
// clauses from each k to the next, and one that starts afresh at each lower bound.
func (t *team) zykovWorkers() []pace.Worker {
	if !t.fits(model.ZykovBytes(t.problem)) {
		return nil
	}
	return []pace.Worker{
		{Name: "zykov", Share: 1, Run: func(lane *pace.Lane) { t.zykov(lane, t.goal.High) }},
		{Name: "zykov", Share: 0.5, Run: func(lane *pace.Lane) {
			for lane.Running() && t.goal.Low() < t.goal.High() {
				k := t.goal.Low()
				t.zykov(lane, func() int { return k })
			}
		}},
	}
}

// zykov has one solver work on the target, which may only fall, until that is
// refuted or no longer in question.
func (t *team) zykov(lane *pace.Lane, target func() int) {
	spool := t.goal.Proofs.NewSpool()
	z := model.NewZykov(lane.Meter, t.problem, target(), t.clique(), cp.Options{Seed: t.options.Seed}, spool)
	for z != nil && lane.Running() {
		k := target()
		if !t.goal.Wants(k)() && k == target() {
			break
		}
		meter := lane.While(t.goal.Wants(k))
		if z.Tighten(k); t.goal.Best() != nil {
			z.Suggest(t.goal.Best())
		}
		switch z.Solver.Solve(lane.Context(), func(work int) bool { return meter.Spend(cpStep * work) }) {
		case cp.Satisfiable:
			t.goal.Offer(z.Solution(), "zykov")
		case cp.Unsatisfiable:
			t.goal.Refute(t.argument("zykov", k, spool))
			return
		case cp.Unknown:
		}
	}
	spool.Discard()
}

// maxExtensionOrder bounds the Zykov extension, which keeps a whole problem for
// each level of a search that can be as deep as there are pairs of vertices.
const maxExtensionOrder = 1000

func (t *team) extensionWorkers() []pace.Worker {
	if t.problem.Order() > maxExtensionOrder {
		return nil
	}
	return []pace.Worker{{Name: "zykov", Share: 1, Run: t.extend}}
}

// extend descends by the Zykov extension.
func (t *team) extend(lane *pace.Lane) {
	e := extension{team: t, lane: lane, random: t.random()}
	if e.explore(t.problem, func(solution problems.Solution) { t.goal.Offer(solution, "zykov") }); lane.Running() && !e.incomplete {
		t.refute(lane, "zykov", t.goal.High())
	}
}

type extension struct {
	*team
	lane       *pace.Lane
	random     *rand.Rand
	incomplete bool // a leaf was too large to solve
}

// explore offers the solutions of p that beat the goal's, until there is no better one.
func (e *extension) explore(p *problems.Problem, offer func(problems.Solution)) {
	lower := 0
	node := goal.New(p, nil, goal.Owner{
		Window: func() (int, int) { return max(lower, e.goal.Low()), e.goal.High() },
		Offer:  func(solution problems.Solution, _ string) { offer(solution) },
		Refute: func(argument proof.Argument) { lower = max(lower, argument.Colors+1) },
	})
	v := variantOf(p)
	v.greedy(e.lane.Meter, node)
	around := v.clique(e.lane.Limit(openingSteps/10), node, e.random)
	if !e.lane.Spend(40*p.Order()*p.Order()) || !node.Open() {
		return
	}
	around = clique.Grow(p.Graph(), unit.Demands(p), around...)
	a, b, ok := branch.Pair(p, around)
	if !ok {
		// The colors of a clique can interleave, so a leaf takes a search of its own.
		leaf := &team{run: e.run, goal: node, problem: p, around: around, crews: map[int]*crew{}}
		for built := true; built && node.Open() && e.lane.Running(); {
			_, built = leaf.decide(e.lane, node.High(), style{guided: true})
		}
		e.incomplete = e.incomplete || node.Open()
		return
	}
	for shared := min(p.Demand(a), p.Demand(b)); shared >= 0 && node.Open() && !e.lane.Stopped(); shared-- {
		child, lift := branch.Extend(p, a, b, shared)
		e.explore(child, func(solution problems.Solution) { offer(lift(solution)) })
	}
}
