package learn

import (
	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/split"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// style is how one solver's searches differ from those of the others.
type style struct {
	tuning *tuning.Engines
	seed   uint64
	dsatur bool
	rule   branch.PartRule
	guide  func() problems.Solution // if not nil, it returns the solution to start from
}

// Searcher returns the search for a seat on another machine.
func (m Method) Searcher(t *tuning.Tuning, seed uint64) func(*split.Seat) {
	s := style{tuning: &t.Engines, seed: seed, dsatur: m.DSatur, rule: branch.PartRule(seed % 2)}
	return func(seat *split.Seat) { s.searchCubes(seat) }
}

func (s *style) options() cp.Options { return cp.Options{Seed: s.seed, Hurry: s.tuning.Hurry} }

func (s *style) steer(m *model.CP) {
	if s.guide != nil {
		m.Suggest(s.guide())
	}
	if s.dsatur {
		m.BranchByDSatur(s.rule)
	}
}

// searchCubes has one solver, which keeps what it learns, search one cube after another.
// Without a cube it searches the whole question. It returns the conflicts spent.
func (s *style) searchCubes(seat *split.Seat) (conflicts int) {
	e := newExchange(seat)
	m := model.NewStrand(seat.Meter, seat.Root, s.options(), e.spool)
	if m == nil {
		return 0
	}
	s.steer(m)
	m.Connect(e)
	for whole := split.NewLeaf(seat.Root); seat.Meter.Running(); {
		cube, held := seat.Take()
		began, before := seat.Lane.Used(), m.Conflicts()
		interrupt := func() bool {
			spent := int(m.Conflicts() - before)
			return spent > s.tuning.CubeConflicts && seat.Hungry() || spent > 0 && seat.Overdue(began)
		}
		if !held {
			cube, interrupt = whole, seat.Ready
		}
		switch answer := m.Solve(seat.Lane.Context(), cube.Question, seat.Meter, interrupt); {
		case answer.Refutes():
			e.refute(cube, m.Exclude(answer))
		case answer.Settles():
			e.report(&split.Report{Leaf: cube.Name, Solution: answer.Solution()})
		case held:
			report := &split.Report{Leaf: cube.Name}
			if pivot, ok := m.Pivot(cube.Question); ok && !seat.Meter.Stopped() {
				report.Spine = []split.Level{{Current: []int{int(pivot)}}}
			}
			e.report(report)
		}
	}
	return int(m.Conflicts())
}
