// Package trait says what holds for a problem. It is the only part of the search
// that looks at a problem's kind, and it imports only package problems.
//
// A problem is a graph and a set of constraints. A rule that draws a conclusion asks
// whether the traits that it needs hold. A method that builds colorings lists the
// constraints that it can respect. Either way a new constraint gets nothing until
// somebody says so, which makes it slow at first but never wrong.
package trait

import "github.com/cpcolor/cpcolor/problems"

// Constraint is a set of the things that a problem may ask beyond plain coloring.
type Constraint uint

// The constraints. Their values are part of stored digests, so a new one goes last.
const (
	Demands   Constraint = 1 << iota // a vertex needs any number of colors
	Distances                        // colors must be some distance apart
	Shares                           // neighbors may have some colors in common
	Parts                            // one vertex of each part is colored
	Balance                          // class sizes differ by at most one
	Lists                            // a vertex may take only some colors
	Forbidden                        // a vertex may take all but some colors
	Together                         // some vertices have the same colors
	Capacity                         // a color holds only so much
	LeaveOut                         // the colors are given, and k bounds the cost of the vertices that get none
	unknown                          // whatever a kind asks that is not listed here

	// Plain is the empty set.
	Plain Constraint = 0
)

// Constraints returns those of p.
func Constraints(p *problems.Problem) Constraint {
	constraints := ofKind(p.Kind())
	if p.HasLists() {
		constraints |= Lists
	}
	if p.HasForbidden() {
		constraints |= Forbidden
	}
	if p.Together() != nil {
		constraints |= Together
	}
	if p.Capacity() > 0 {
		constraints |= Capacity
	}
	if _, leaves := p.LeaveOut(); leaves {
		constraints |= LeaveOut
	}
	return constraints
}

func ofKind(kind problems.Kind) Constraint {
	byKind := [...]Constraint{
		problems.KindColoring:       Plain,
		problems.KindMulti:          Demands,
		problems.KindBandwidth:      Distances,
		problems.KindBandwidthMulti: Demands | Distances,
		problems.KindRelaxed:        Demands | Shares,
		problems.KindEquitable:      Balance,
		problems.KindPartition:      Parts,
	}
	if uint(kind) < uint(len(byKind)) {
		return byKind[kind]
	}
	return unknown
}

// Has reports whether p has all of the given constraints.
func Has(p *problems.Problem, constraints Constraint) bool {
	return Constraints(p)&constraints == constraints
}

// Only reports whether p has no constraints but the given ones.
func Only(p *problems.Problem, constraints Constraint) bool { return Constraints(p)&^constraints == 0 }

// Trait is a set of facts about a problem's solutions.
type Trait uint

// The traits. A unit is a part of a partition problem, and otherwise a vertex.
const (
	// Proper says that every unit gets its demand and every edge is respected, so
	// cliques and the like are lower bounds.
	Proper Trait = 1 << iota
	// Monotone says that what k colors can do, k+1 can too.
	Monotone
	// Hereditary says that a solution, cut down to some units, solves their problem.
	Hereditary
	// Separable says that solutions of the connected components make one of the whole.
	Separable
	// Peelable says that a unit may take any colors that its list and neighbors leave it.
	Peelable
	// Copyable says that a vertex may take the colors of one that is at least as constrained.
	Copyable
	// Trimmable says that a vertex with more colors than it needs can drop any of them.
	Trimmable
	// Swappable says that two colors that no list tells apart can change places.
	Swappable
	// Interchangeable says that any two colors can.
	Interchangeable
	// Reversible says that the order of the k colors can be reversed.
	Reversible

	every = Reversible<<1 - 1
)

// preserved returns the traits of plain coloring that survive one constraint.
func preserved(constraint Constraint) Trait {
	switch constraint {
	case Demands, Shares:
		return every
	case Distances:
		return every &^ (Swappable | Interchangeable)
	case Parts: // the vertex to copy may go unselected
		return every &^ Copyable
	case Lists:
		return every &^ (Interchangeable | Reversible)
	case Balance: // every vertex counts towards the class sizes, and they change with k
		return Proper | Swappable | Interchangeable | Reversible
	case Forbidden, Together: // the descent simplifies them away
		return Proper | Monotone | Hereditary
	case Capacity: // every vertex competes with every other for room
		return every &^ (Separable | Peelable | Copyable)
	case LeaveOut:
		return Monotone | Hereditary | Trimmable | Swappable | Interchangeable
	default:
		return 0
	}
}

// Holds reports whether p has all of the given traits.
func Holds(p *problems.Problem, traits Trait) bool { return traitsOf(Constraints(p))&traits == traits }

func traitsOf(constraints Constraint) Trait {
	traits := every
	for ; constraints != 0; constraints &= constraints - 1 {
		traits &= preserved(constraints & -constraints)
	}
	return traits
}
