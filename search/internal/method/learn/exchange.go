package learn

import (
	"slices"
	"time"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// exchange is one solver's end of the clauses that are shared at a board, and of its strand
// of the proof. A clause reaches others only together with the steps that lead to it. It
// implements cp.Exchange.
type exchange struct {
	seat    *split.Seat
	spool   *proof.Spool // nil without a certificate
	clauses [][]cp.Lit   // not yet sent
	sent    time.Duration
}

func newExchange(seat *split.Seat) *exchange {
	e := &exchange{seat: seat}
	if seat.Certified {
		e.spool = proof.NewStream(func(lines []byte) { e.send(new(split.Report), lines) })
	}
	return e
}

func (e *exchange) Export(clause []cp.Lit) {
	e.clauses = append(e.clauses, slices.Clone(clause))
	e.spool.Literals(certificate.Export, clause)
}

func (e *exchange) Import() (clauses [][]cp.Lit) {
	if len(e.clauses) > 0 && e.seat.Lane.Used()-e.sent >= e.seat.Tuning.ShareInterval {
		e.report(new(split.Report))
	}
	for _, clause := range e.seat.Clauses() {
		clauses = append(clauses, clause.Literals)
		e.spool.Literals(certificate.Import, clause.Literals)
	}
	return clauses
}

// refute reports that a clause rules a cube out. The proof must export it in the same report.
func (e *exchange) refute(cube split.Leaf, clause []cp.Lit) {
	e.clauses = append(e.clauses, clause)
	lines := e.spool.Take()
	e.spool.Literals(certificate.Export, clause)
	e.send(&split.Report{Leaf: cube.Name, Refuted: true}, append(lines, e.spool.Take()...))
}

func (e *exchange) report(r *split.Report) { e.send(r, e.spool.Take()) }

func (e *exchange) send(r *split.Report, lines []byte) {
	r.Clauses, e.clauses, e.sent = e.clauses, nil, e.seat.Lane.Used()
	if e.seat.Certified {
		r.Proofs = [][]byte{lines}
	}
	e.seat.Send(r)
}
