package job

import (
	"context"
	"errors"
	"fmt"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
)

// clusterSolver is the solver of a run that keeps its progress, or has workers.
type clusterSolver struct {
	run   *run
	how   search.Options
	where cluster.Options
}

func (r *run) newClusterSolver(how search.Options) solver {
	s := &clusterSolver{r, how, *r.Cluster}
	s.where.Progress = r.count
	return s
}

func (s *clusterSolver) Solve(ctx context.Context, p *problems.Problem) (search.Result, error) {
	return s.end(cluster.Solve(ctx, p, s.how, s.where))
}

func (s *clusterSolver) Decide(ctx context.Context, p *problems.Problem, k int) (search.Result, error) {
	return s.end(cluster.Decide(ctx, p, k, s.how, s.where))
}

func (s *clusterSolver) end(answer cluster.Result, err error) (search.Result, error) {
	s.run.count(answer.Statistics)
	if errors.Is(err, cluster.ErrDamaged) {
		err = fmt.Errorf("%w. Restore it from a copy, or add --salvage to go on with what can still be read", err)
	}
	if errors.Is(err, cluster.ErrStorage) { // the result and its certificate hold
		s.run.mu.Lock()
		defer s.run.mu.Unlock()
		s.run.fail(err)
		return answer.Result, nil
	}
	return answer.Result, err
}

// count takes the statistics so far.
func (r *run) count(statistics cluster.Statistics) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over || r.meter == nil {
		return
	}
	if r.report.Statistics != nil {
		r.report.Statistics.Cluster.Store(&statistics)
	}
	r.meter.UpdateTasks(terminal.Tasks{
		Shown: true, Workers: statistics.Present, Done: statistics.TasksDone + statistics.TasksResumed, Tree: statistics.TreeDone,
	})
}
