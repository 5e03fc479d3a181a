package descent

import (
	"context"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// Host lets a solve outlast its process and spread over machines.
type Host interface {
	// Join adapts a request before its search begins.
	Join(request *Request)
	// Restore gives the goal what earlier runs have established.
	Restore(g *goal.Goal)
	// Keep is told what is established whenever that changes, with the ledger locked.
	Keep(coloring problems.Solution, finder string, refutations []question.Answer)
	// Presolving returns the lower bound to presolve p with. A run that goes on from another
	// may be told a weaker one, so that it meets the same components again.
	Presolving(p *problems.Problem, low int) int
	// Finish is called while the evidence can still be read. Settled says that nothing is left open.
	Finish(settled bool)
}

type hostKey struct{}

// WithHost returns a context under which a solve has a host. That way the public options
// need no field for it, and package search links nothing that a host is made of.
func WithHost(ctx context.Context, host Host) context.Context {
	return context.WithValue(ctx, hostKey{}, host)
}

func hostOf(ctx context.Context) Host {
	host, _ := ctx.Value(hostKey{}).(Host)
	return host
}

// Race has a choice of methods work on a goal that another process has presolved, and
// returns why they have given up, if they have.
func Race(lane *pace.Lane, choice portfolio.Choice, g *goal.Goal, clique []int) error {
	return newDescent(choice, g.Tuning).portfolio.Race(lane, g, clique, g.Open)
}
