package cp

// Proof receives a solver's reasoning. Together with the clauses that were added,
// and in this order, each lemma follows by unit propagation. The slices are valid
// only during the call, and may hold the constant False.
type Proof interface {
	// Lemma adds a derived clause. The empty one ends a refutation.
	Lemma(clause []Lit)
	// Delete drops a lemma that is no longer needed.
	Delete(clause []Lit)
	// Reason adds a propagator's explanation, which only the next lemma may need.
	Reason(clause []Lit, rule string, witness []int)
}

func (s *Solver) logLemma(clause []Lit) {
	if s.options.Proof != nil {
		s.options.Proof.Lemma(clause)
	}
}

func (s *Solver) logDelete(clause []Lit) {
	if s.options.Proof != nil {
		s.options.Proof.Delete(clause)
	}
}

// logUnits states the root literals that clauses implied, so that the proof does
// not lose them with those clauses.
func (s *Solver) logUnits() {
	for ; s.unitsLogged < len(s.trail); s.unitsLogged++ {
		if s.states[s.trail[s.unitsLogged]>>1].reason.source == byClause {
			s.logLemma(s.trail[s.unitsLogged : s.unitsLogged+1])
		}
	}
}

// logFailure states that the assumptions cannot all hold, after those before the last
// have made it false.
func (s *Solver) logFailure(assumptions []Lit) {
	if s.options.Proof == nil || len(s.levels) == 0 {
		return
	}
	for _, lit := range s.trail[s.levels[0].trail:] {
		if s.states[lit>>1].reason.source != decided {
			s.reasonFor(lit)
		}
	}
	s.explanations = s.explanations[:0]
	clause := make([]Lit, len(assumptions))
	for i, lit := range assumptions {
		clause[i] = lit.Not()
	}
	s.logLemma(clause)
}
