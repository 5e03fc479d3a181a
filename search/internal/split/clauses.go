package split

import (
	"sync"

	"github.com/cpcolor/cpcolor/cp"
)

// ClauseLog holds the latest clauses that solvers have shared. It is safe for concurrent use.
type ClauseLog struct {
	limit   int
	mutex   sync.Mutex
	dropped int
	clauses []Shared
}

// Shared is a clause, which must not be changed, and the strand that it came from.
type Shared struct {
	Strand   int      `json:"strand"`
	Literals []cp.Lit `json:"literals"`
}

// NewClauseLog returns a log that keeps at least so many clauses.
func NewClauseLog(limit int) *ClauseLog { return &ClauseLog{limit: limit} }

// Add takes clauses over.
func (l *ClauseLog) Add(strand int, clauses [][]cp.Lit) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	for _, clause := range clauses {
		l.clauses = append(l.clauses, Shared{strand, clause})
	}
	if excess := len(l.clauses) - l.limit; excess > l.limit {
		l.dropped, l.clauses = l.dropped+excess, append([]Shared{}, l.clauses[excess:]...)
	}
}

// Since returns those of the clauses from a position on that are still held, and the
// position after them. The list must not be changed.
func (l *ClauseLog) Since(position int) (_ []Shared, next int) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.clauses[max(position-l.dropped, 0):len(l.clauses):len(l.clauses)], l.dropped + len(l.clauses)
}

// Others is Since without the clauses of one strand.
func (l *ClauseLog) Others(strand, position int) (others []Shared, next int) {
	all, next := l.Since(position)
	for _, clause := range all {
		if clause.Strand != strand {
			others = append(others, clause)
		}
	}
	return others, next
}
