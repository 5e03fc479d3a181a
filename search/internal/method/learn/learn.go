// Package learn is the method of clause learning on the cp engine. One solver works up
// from the lower bound, and one for each thread down from the upper bound. Those that
// meet on the same k form a group, and split the search between them.
//
// It imports cp, branch, method, model, pace, question, trait and problems.
package learn

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Method is the cp solvers.
type Method struct {
	// DSatur has them branch on the unit with the fewest colors left, and not by activity.
	DSatur bool
}

// Suits implements method.Method.
func (Method) Suits(p *problems.Problem) bool { return model.Suits(p) }

// Workers implements method.Method.
func (m Method) Workers(job *method.Job) (workers []pace.Worker) {
	groups := &groups{job: job, byColors: map[int]*group{}}
	for i := range 1 + job.Threads {
		s := &solver{job: job, groups: groups, dsatur: m.DSatur, rule: branch.PartRule(i % 2), guided: i%2 == 1}
		if i > 1 || job.Seed != 0 {
			s.seed = job.Random().Uint64()
		}
		if i == 0 {
			workers = append(workers, pace.Worker{Name: "rising cp", Quota: job.Tuning.Quotas.RisingCP, Run: s.rise})
		} else {
			workers = append(workers, pace.Worker{Name: "falling cp", Quota: job.Tuning.Quotas.FallingCP, Run: s.fall})
		}
	}
	return workers
}

// solver is one worker, and how its searches differ from those of the others.
type solver struct {
	job    *method.Job
	groups *groups

	seed   uint64
	dsatur bool
	rule   branch.PartRule
	guided bool // it starts each search from the best solution
}

// rise refutes the least open k, and takes longer strides while that is easy.
func (s *solver) rise(lane *pace.Lane) {
	monotone := trait.Holds(s.job.Problem, trait.Monotone)
	for stride := 0; lane.Running(); {
		low, high := s.job.Focus()
		stride = min(stride, max(0, high-low)/2)
		conflicts, useful := s.decide(lane, s.job.Ask(low+stride))
		if !useful {
			return
		}
		if stride = 2*stride + 1; conflicts > s.job.Tuning.Engines.EasyConflicts || !monotone {
			stride = 0
		}
	}
}

// fall tries for one color less than the best solution.
func (s *solver) fall(lane *pace.Lane) {
	for useful := true; useful && lane.Running(); {
		low, k := s.job.Focus()
		if low > k {
			return
		}
		if s.job.Best() == nil {
			k = low
		}
		_, useful = s.decide(lane, s.job.Ask(k))
	}
}

// decide works on q for as long as the job wants it, and returns the conflicts spent.
// The solver is no longer useful if the model is too large or enough others are left.
func (s *solver) decide(lane *pace.Lane, q question.Question) (conflicts int, useful bool) {
	job := s.job
	if !job.FitsCP(q) {
		return 0, false
	}
	meter := lane.While(job.Wants(q))
	group, place := s.groups.join(meter, q)
	defer s.groups.leave(group)
	if low, high := job.Focus(); low == high && place > job.Threads {
		return 0, false // the last k has a solver for each thread
	}
	m := model.NewCP(meter, group.tree.Root(), job.CPOptions(s.seed), job.Proofs)
	if m == nil {
		return 0, true
	}
	defer m.Close()
	if s.guided {
		m.Suggest(job.Best())
	}
	if s.dsatur {
		m.BranchByDSatur(s.rule)
	}
	var answer question.Answer
	if job.Proofs != nil { // a proof is one solver's, from start to end
		answer = m.Solve(lane.Context(), m.Question(), meter, nil)
	} else {
		answer = group.solve(lane.Context(), meter, m)
	}
	job.Accept(answer)
	if answer.Settles() {
		lane.Gain()
	}
	return int(m.Conflicts()), true
}
