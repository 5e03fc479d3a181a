package model

import (
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/trait"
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
	return trait.Only(p, trait.Demands|trait.Distances|trait.Lists) ||
		trait.Only(p, trait.Demands|trait.Parts|trait.Lists|trait.Shares|trait.Balance)
}

// statementsOf returns the statement that makes the variables and states the edges,
// lists and demands, followed by one for each further constraint.
func statementsOf(p *problems.Problem) []statement {
	statements := []statement{{multiCNF, multiCP, multiClauses, multiBytes}}
	if trait.Has(p, trait.Distances) {
		statements[0] = statement{bandwidthCNF, bandwidthCP, bandwidthClauses, bandwidthBytes}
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
			bytes += giniClauseBytes * s.cnfClauses(p, float64(k))
		}
	}
	return bytes
}

// CPBytes estimates the memory that cp needs for p with k colors.
func CPBytes(p *problems.Problem, k int) (bytes float64) {
	for _, s := range statementsOf(p) {
		if s.cpBytes != nil {
			bytes += s.cpBytes(p, float64(k))
		}
	}
	return bytes
}
