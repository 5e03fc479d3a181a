package cp

// Exchange connects solvers that hold the same variables and constraints, so that
// they learn from each other. Imported clauses are not justified to a Proof.
type Exchange interface {
	// Export offers a good learnt clause, valid only during the call.
	Export(clause []Lit)
	// Import returns the clauses of the others that it has not returned before.
	Import() [][]Lit
}

// exportedGlue is the highest glue of an exported clause.
const exportedGlue = 3

// SetExchange connects the solver to others.
func (s *Solver) SetExchange(exchange Exchange) { s.exchange = exchange }

func (s *Solver) importClauses() {
	for _, lits := range s.exchange.Import() {
		s.backtrack(0)
		if clause, needed := s.simplified(lits); needed {
			s.store(clause, exportedGlue)
		}
	}
}
