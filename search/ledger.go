package search

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// ledger keeps what has been established about the caller's problem. Everything
// that a result says has passed through it.
type ledger struct {
	problem  *problems.Problem
	asked    int // k, or minimize
	horizon  int
	progress func(Result)
	strict   bool // only arguments with evidence count
	stop     func(fault error)

	low, high atomic.Int64 // the window, for reading without the lock

	mutex      sync.Mutex
	best       problems.Solution
	upper      int
	finder     string
	lower      int // the least k that is not refuted
	infeasible bool
	argument   string
	floor      proof.Argument         // the best against all k up to its own; Colors -1 if none
	exact      map[int]proof.Argument // those against one k only
}

func newLedger(p *problems.Problem, k int, options Options) *ledger {
	l := &ledger{
		problem: p, asked: k, horizon: p.Horizon(), progress: options.Progress,
		strict: options.Certificate != nil, floor: proof.Argument{Colors: -1}, exact: map[int]proof.Argument{},
	}
	l.publish()
	return l
}

func (l *ledger) window() (low, high int) { return int(l.low.Load()), int(l.high.Load()) }

// target is the k of a decision. More colors than the horizon make no difference.
func (l *ledger) target() int { return min(l.asked, l.horizon) }

func (l *ledger) refuted(k int) bool {
	_, exactly := l.exact[k]
	return l.infeasible || k < l.lower || exactly
}

func (l *ledger) publish() {
	low, high := l.lower, l.horizon
	if l.best != nil {
		high = l.upper - 1
	}
	if l.asked != minimize {
		low, high = l.target(), min(high, l.target())
	}
	if l.infeasible {
		high = -1
	}
	for high >= low && l.refuted(high) {
		high--
	}
	l.high.Store(int64(high))
	l.low.Store(int64(low))
}

// useful reports whether a solution is worth having, at least to start from. One
// with too few classes would only get in the way of an equitable decision.
func (l *ledger) useful(solution problems.Solution) bool {
	return l.asked == minimize || solution.Highest() > l.asked || l.problem.Fits(solution, l.asked)
}

func (l *ledger) offer(solution problems.Solution, finder string) {
	if err := l.problem.Check(solution); err != nil {
		l.stop(fmt.Errorf("%s found a wrong coloring: %w", finder, err))
		return
	}
	l.mutex.Lock()
	defer l.mutex.Unlock()
	if highest := solution.Highest(); (l.best == nil || highest < l.upper) && (l.asked == minimize || l.problem.Fits(solution, l.asked)) {
		l.best, l.upper, l.finder = solution, highest, finder
		l.changed(true)
	}
}

func (l *ledger) refute(argument proof.Argument) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	k := argument.Colors
	if l.strict && !argument.Witnessed() || l.infeasible || !argument.Final && (k < l.lower || argument.Exactly && l.refuted(k)) {
		argument.Discard()
		return
	}
	before := l.lower
	if argument.Exactly {
		l.exact[k] = argument
	} else {
		l.floor.Discard()
		l.floor, l.lower = argument, max(l.lower, k+1)
	}
	for l.refuted(l.lower) {
		l.lower++
	}
	l.infeasible = argument.Final || l.lower > l.horizon
	if l.lower > before || l.infeasible || l.asked != minimize && l.refuted(l.target()) {
		l.argument = argument.Name
	}
	l.changed(l.lower > before || l.infeasible)
}

func (l *ledger) changed(report bool) {
	l.publish()
	if l.best != nil && l.refuted(l.upper) {
		l.stop(fmt.Errorf("%s refuted %d colors, but %s found a coloring with them", l.argument, l.upper, l.finder))
	} else if report && l.progress != nil {
		l.progress(l.result())
	}
}

func (l *ledger) result() Result {
	result := Result{Status: Unknown, Lower: l.lower, Upper: l.upper, Coloring: l.best, Argument: l.argument, Finder: l.finder}
	switch {
	case l.infeasible || l.asked != minimize && l.refuted(l.target()):
		result.Status = Infeasible
	case l.best != nil && l.asked == minimize && l.lower == l.upper:
		result.Status = Optimal
	case l.best != nil:
		result.Status = Feasible
	}
	return result
}

func (l *ledger) certify(w io.Writer) error {
	var arguments []proof.Argument
	if l.floor.Colors >= 0 {
		arguments = append(arguments, l.floor)
	}
	for _, k := range slices.Sorted(maps.Keys(l.exact)) {
		if k > l.floor.Colors {
			arguments = append(arguments, l.exact[k])
		}
	}
	texts := make([]io.Reader, len(arguments))
	for i, argument := range arguments {
		var err error
		if texts[i], err = argument.Text(); err != nil {
			return err
		}
	}
	return certificate.Write(w, l.problem, l.best, texts...)
}
