package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// statement is how one constraint is put to the engines.
type statement struct {
	// cnf and cp state it, each for its engine.
	cnf, cp func(*Encoding)
	// cnfClauses estimates the size of cnf, and cpBytes that of cp. Nil stands for little.
	cnfClauses, cpBytes func(p *problems.Problem, k float64) float64
}

// Suits reports whether statementsOf covers every constraint of p.
func Suits(p *problems.Problem) bool {
	const further = trait.Lists | trait.Capacity | trait.LeaveOut
	return trait.Only(p, trait.Demands|trait.Distances|further) || trait.Only(p, trait.Demands|trait.Parts|trait.Shares|trait.Balance|further)
}

// statementsOf returns the statement that makes the variables and states the edges,
// lists and demands, followed by one for each further constraint.
func statementsOf(p *problems.Problem) []statement {
	statements := []statement{{multiCNF, multiCP, multiClauses, multiBytes}}
	switch {
	case !trait.Has(p, trait.Distances):
	case trait.Only(p, trait.Demands|trait.Distances|trait.Lists):
		statements[0] = statement{bandwidthCNF, bandwidthCP, bandwidthClauses, bandwidthBytes}
	default: // the others speak of a vertex having a color, which a ladder does not say
		statements = append(statements, statement{keepApart, keepApart, apartClauses, apartBytes})
	}
	if trait.Has(p, trait.Parts) {
		statements[0] = statement{partitionCNF, partitionCP, multiClauses, multiBytes}
	}
	if trait.Has(p, trait.Shares) {
		statements = append(statements, statement{sharesCNF, sharesCP, sharesClauses, nil})
	}
	if trait.Has(p, trait.Balance) {
		statements = append(statements, statement{balanceCNF, balanceCP, balanceClauses, nil})
	}
	if trait.Has(p, trait.Capacity) {
		statements = append(statements, statement{limitLoads, limitLoads, loadClauses, nil})
	}
	if trait.Has(p, trait.LeaveOut) {
		statements = append(statements, statement{countLeftOut, countLeftOut, nil, nil})
	}
	return statements
}

// What the engines need for each part of a model, with the slack of growing slices.
const (
	variableBytes   = 300
	binaryBytes     = 14
	giniClauseBytes = 80
)

// CNFBytes estimates the memory that gini needs for p with k colors.
func CNFBytes(p *problems.Problem, k int) (bytes float64) {
	for _, s := range statementsOf(p) {
		if s.cnfClauses != nil {
			bytes += giniClauseBytes * s.cnfClauses(p, float64(unit.Colors(p, k)))
		}
	}
	return bytes + tallyBytes(p, k)
}

// CPBytes estimates the memory that cp needs for p with k colors.
func CPBytes(p *problems.Problem, k int) (bytes float64) {
	for _, s := range statementsOf(p) {
		if s.cpBytes != nil {
			bytes += s.cpBytes(p, float64(unit.Colors(p, k)))
		}
	}
	return bytes + tallyBytes(p, k)
}
