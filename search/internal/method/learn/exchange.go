package learn

import (
	"slices"
	"sync"

	"github.com/cpcolor/cpcolor/cp"
)

// exchange passes clauses between the solvers of a group.
type exchange struct {
	limit   int // of the clauses in one inbox
	mutex   sync.Mutex
	inboxes []*inbox
}

// inbox is one solver's end of an exchange. It implements cp.Exchange.
type inbox struct {
	exchange *exchange
	clauses  [][]cp.Lit
}

func (e *exchange) connect() *inbox {
	e.mutex.Lock()
	defer e.mutex.Unlock()
	e.inboxes = append(e.inboxes, &inbox{exchange: e})
	return e.inboxes[len(e.inboxes)-1]
}

func (b *inbox) Export(clause []cp.Lit) {
	b.exchange.mutex.Lock()
	defer b.exchange.mutex.Unlock()
	for _, other := range b.exchange.inboxes {
		if other != b && len(other.clauses) < b.exchange.limit {
			other.clauses = append(other.clauses, slices.Clone(clause))
		}
	}
}

func (b *inbox) Import() (clauses [][]cp.Lit) {
	b.exchange.mutex.Lock()
	defer b.exchange.mutex.Unlock()
	clauses, b.clauses = b.clauses, nil
	return clauses
}
