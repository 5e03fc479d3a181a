package method

import (
	"context"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// Plan returns q with a plan around the job's clique.
func (j *Job) Plan(meter *pace.Meter, q question.Question) question.Question {
	return model.Plan(meter, &j.Tuning.Engines, q, j.Clique())
}

// CPOptions returns the options for a cp solver with the given seed.
func (j *Job) CPOptions(seed uint64) cp.Options {
	return cp.Options{Seed: seed, Hurry: j.Tuning.Engines.Hurry}
}

// FitsCP is Fits for the cp model of q.
func (j *Job) FitsCP(q question.Question) bool {
	return j.Fits("cp", q.K(), model.CPBytes(q.Problem(), q.K()))
}

// Decide has one cp solver work on q for as long as the goal wants it and the meter
// runs, and hands the answer in. It returns false if the model does not fit.
func (j *Job) Decide(ctx context.Context, meter *pace.Meter, q question.Question) (fits bool) {
	if !j.FitsCP(q) {
		return false
	}
	meter = meter.While(j.Wants(q))
	if m := model.NewCP(meter, j.Plan(meter, q), j.CPOptions(0), j.Proofs); m != nil {
		defer m.Close()
		m.Suggest(j.Best())
		j.Accept(m.Solve(ctx, m.Question(), meter, nil))
	}
	return true
}

// Conclude hands in the answer of a method that writes no evidence. If the goal needs
// evidence for a refutation, cp derives it again. It returns false if that cannot be done.
func (j *Job) Conclude(lane *pace.Lane, answer question.Answer) bool {
	if answer.Refutes() && j.Proofs != nil {
		return j.Decide(lane.Context(), lane.Meter, j.Ask(answer.Question().K()))
	}
	j.Accept(answer)
	return true
}
