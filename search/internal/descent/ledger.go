package descent

import (
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// ledger keeps what has been established about the caller's problem. Everything that a
// result says has passed through it. It trusts no method: it checks every coloring, and
// panics if one is wrong or contradicts a refutation.
type ledger struct {
	*Request
	horizon int
	preempt func()
	host    Host // or nil

	low, high atomic.Int64 // the window, for reading without the lock

	mutex sync.Mutex
	best  Standing // the coloring and the names; standing fills in the rest
	// fewest is the highest color of the best coloring, even of one that is too poor to
	// answer the request.
	fewest   int
	lower    int                     // the least k that is not refuted
	hopeless bool                    // every k is refuted
	floor    question.Answer         // the best refutation that reaches all smaller k too
	singles  map[int]question.Answer // those of one k only
}

func newLedger(request *Request, preempt func()) *ledger {
	l := &ledger{Request: request, horizon: request.Problem.Horizon(), preempt: preempt, fewest: math.MaxInt, singles: map[int]question.Answer{}}
	l.publish()
	return l
}

// hand has a host keep what the ledger holds, from now on. Before that it may hold less than the host does.
func (l *ledger) hand(host Host) {
	l.host = host
	l.changed(false)
}

// window may be called at any moment, so a simulation lets others act just before.
func (l *ledger) window() (low, high int) {
	l.preempt()
	return int(l.low.Load()), int(l.high.Load())
}

func (l *ledger) open() bool { return l.low.Load() <= l.high.Load() }

// asked returns the k of a decision. More colors than the horizon make no difference.
func (l *ledger) asked() int { return min(l.K, l.horizon) }

func (l *ledger) refuted(k int) bool { return l.hopeless || k < l.lower || l.singles[k].Refutes() }

func (l *ledger) infeasible() bool { return l.hopeless || l.K != Minimize && l.refuted(l.asked()) }

func (l *ledger) publish() {
	low, high := l.lower, l.horizon
	if l.best.Coloring != nil {
		high = l.best.Upper - 1
	}
	if l.K != Minimize {
		low, high = l.asked(), min(high, l.asked())
	}
	if l.hopeless {
		high = -1
	}
	for high >= low && l.refuted(high) {
		high--
	}
	l.high.Store(int64(high))
	l.low.Store(int64(low))
}

// answers reports whether a solution is one that the request asks for.
func (l *ledger) answers(solution problems.Solution) bool {
	return l.K == Minimize || l.Problem.Fits(solution, l.K)
}

// useful reports whether a solution is worth having, at least to start from. One
// with too few classes would only get in the way of an equitable decision.
func (l *ledger) useful(solution problems.Solution) bool {
	return l.answers(solution) || l.Problem.Objective(solution) > l.K
}

func mustSolve(p *problems.Problem, solution problems.Solution, finder string) {
	if err := p.Check(solution); err != nil {
		panic(fmt.Sprintf("%s found a wrong coloring: %v", finder, err))
	}
}

func (l *ledger) offer(solution problems.Solution, finder string) {
	mustSolve(l.Problem, solution, finder)
	highest, answers := l.Problem.Objective(solution), l.answers(solution)
	l.preempt()
	l.mutex.Lock()
	defer l.mutex.Unlock()
	l.fewest = min(l.fewest, highest)
	better := answers && (l.best.Coloring == nil || highest < l.best.Upper)
	if better {
		l.best.Coloring, l.best.Upper, l.best.Finder = solution, highest, finder
	}
	l.changed(better)
}

func (l *ledger) refute(answer question.Answer) {
	answer.About(l.Problem)
	if l.Certificate != nil && !answer.Evidence().Exists() {
		panic(fmt.Sprintf("%s refuted %v without evidence", answer.Method(), answer.Question()))
	}
	l.preempt()
	l.mutex.Lock()
	defer l.mutex.Unlock()
	k, reach := answer.Question().K(), answer.Reach()
	if l.hopeless || reach == question.OnlyK && l.refuted(k) || reach == question.UpToK && k < l.lower {
		answer.Evidence().Discard()
		return
	}
	before, wasInfeasible := l.lower, l.infeasible()
	if reach == question.OnlyK {
		l.singles[k] = answer
	} else {
		l.floor.Evidence().Discard()
		l.floor, l.lower = answer, max(l.lower, k+1)
	}
	for l.refuted(l.lower) {
		l.lower++
	}
	l.hopeless = reach == question.EveryK || l.lower > l.horizon
	if l.lower > before || l.hopeless || l.infeasible() != wasInfeasible {
		l.best.Argument = answer.Method()
	}
	l.changed(l.lower > before || l.hopeless)
}

func (l *ledger) changed(report bool) {
	if l.fewest != math.MaxInt && l.refuted(l.fewest) {
		panic(fmt.Sprintf("%d colors were refuted, last by %s, but a coloring with them was found", l.fewest, l.best.Argument))
	}
	l.publish()
	if l.host != nil {
		l.host.Keep(l.best.Coloring, l.best.Finder, l.refutations())
	}
	if report && l.Progress != nil {
		l.Progress(l.standing())
	}
}

func (l *ledger) standing() Standing {
	standing := l.best
	standing.Lower, standing.Infeasible = l.lower, l.infeasible()
	standing.Optimal = l.K == Minimize && standing.Coloring != nil && standing.Lower == standing.Upper
	return standing
}

// refutations returns those that the lower bound rests on, and those above it.
func (l *ledger) refutations() (answers []question.Answer) {
	if l.floor.Refutes() {
		answers = append(answers, l.floor)
	}
	for _, k := range slices.Sorted(maps.Keys(l.singles)) {
		if !l.floor.Refutes() || k > l.floor.Question().K() {
			answers = append(answers, l.singles[k])
		}
	}
	return answers
}

func (l *ledger) certify(w io.Writer) error {
	answers := l.refutations()
	texts := make([]io.Reader, len(answers))
	for i, answer := range answers {
		var err error
		if texts[i], err = answer.Evidence().Text(answer.Question().K()); err != nil {
			return err
		}
	}
	return certificate.Write(w, l.Problem, l.best.Coloring, texts...)
}
