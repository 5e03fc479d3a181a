// Package learn is the method of clause learning on the cp engine. One solver works up
// from the lower bound, and one for each thread down from the upper bound. Those that
// meet on the same k pass each other their best clauses, and split a long search into cubes.
//
// It imports cp, branch, method, model, pace, proof, question, split, trait, tuning and the packages under problems.
package learn

import (
	"math"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/branch"
	"github.com/cpcolor/cpcolor/search/internal/method"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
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
	for i := range 1 + job.Threads {
		s := &solver{job, style{tuning: &job.Tuning.Engines, dsatur: m.DSatur, rule: branch.PartRule(i % 2)}}
		if i%2 == 1 {
			s.guide = job.Best
		}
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

const name = "cp"

// solver is one worker.
type solver struct {
	job *method.Job
	style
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
	table, place := job.Join(lane, name, question.Literal, q, func() question.Question { return job.Plan(meter, q) })
	defer table.Leave()
	if low, high := job.Focus(); low == high && place > job.Threads {
		return 0, false // the last k has a solver for each thread
	}
	var answer question.Answer
	if job.Proofs != nil && job.Threads == 1 && job.Host == nil {
		answer, conflicts = s.searchAlone(lane, meter, table.Root)
	} else {
		conflicts = math.MaxInt // unknown, if only other machines search
		answer = table.Sit(lane, meter, func(seat *split.Seat) { conflicts = s.searchCubes(seat) })
	}
	job.Accept(answer)
	if answer.Settles() {
		lane.Gain()
	}
	return conflicts, true
}

// searchAlone writes a proof without strands.
func (s *solver) searchAlone(lane *pace.Lane, meter *pace.Meter, q question.Question) (_ question.Answer, conflicts int) {
	m := model.NewCP(meter, q, s.options(), s.job.Proofs)
	if m == nil {
		return question.Answer{}, 0
	}
	defer m.Close()
	s.steer(m)
	answer := m.Solve(lane.Context(), q, meter, nil)
	return answer, int(m.Conflicts())
}
