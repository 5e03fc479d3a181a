package certificate

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/cpcolor/cpcolor/problems/certificate/internal/rup"
)

// meaning is the word of a declaration, in a form that is quick to compare.
type meaning uint8

const (
	meansHas meaning = iota
	meansUses
	meansTied
	meansSame
	meansAbove
	meansBefore
	meansOut
	meansTally
)

// subject is what a declaration speaks of: its word and its numbers, except for
// the length of a "tied" or a "tally".
type subject struct {
	meaning    meaning
	a, b, c, d int32
}

// declaration is a run of variables, which are its items 1..count.
type declaration struct {
	subject
	first, count int32
}

// variables says what each variable means.
type variables struct {
	declarations []declaration
	declaredBy   []int32 // for each variable, an index of declarations
	declared     map[subject]struct{}

	// The variable for color 1 of each vertex and part, or 0.
	has, uses []int32
	// The variable that leaves each unit out, or 0, and the units that tallies count.
	out  []int32
	line []int

	unitDemands bool // every demand is 1
}

func newVariables(q *question) variables {
	v := variables{
		declaredBy: make([]int32, 1), declared: map[subject]struct{}{},
		has: make([]int32, q.Order()), uses: make([]int32, len(q.Parts())), unitDemands: true,
	}
	if q.leaves {
		v.out = make([]int32, q.units)
	}
	for u := range q.Order() {
		v.unitDemands = v.unitDemands && q.Demand(u) == 1
	}
	return v
}

func (p *proof) declare(step Step, numbers []int) error {
	means, count, err := p.checkDeclaration(step, numbers)
	if err != nil {
		return err
	}
	var n [4]int32
	for i, number := range numbers {
		n[i] = int32(number)
	}
	about, first := subject{means, n[0], n[1], n[2], n[3]}, int32(len(p.declaredBy))
	switch means {
	case meansHas:
		p.has[about.a] = first
	case meansUses:
		p.uses[about.a] = first
	case meansOut:
		p.out[about.a] = first
	case meansTied, meansTally:
		about.c = 0
	case meansSame:
		about.a, about.b = min(about.a, about.b), max(about.a, about.b)
	default:
	}
	if _, repeated := p.declared[about]; repeated {
		return errors.New("this has been declared before")
	}
	if max(len(p.declaredBy)-1+count, len(p.declarations)+1) > maxVariables {
		return beyond(maxVariables, "variables")
	}
	index := int32(len(p.declarations))
	p.declared[about] = struct{}{}
	p.declarations = append(p.declarations, declaration{about, first, int32(count)})
	for range count {
		p.declaredBy = append(p.declaredBy, index)
	}
	p.facts = append(p.facts, make([]int8, len(p.declaredBy)-len(p.facts))...)
	return nil
}

// checkDeclaration makes sure that the variables have a value in every solution,
// and returns how many they are.
func (p *proof) checkDeclaration(step Step, n []int) (means meaning, count int, err error) {
	switch distances := p.Kind().HasDistances(); {
	case step == Has:
		return meansHas, p.k, p.vertex(n[0])
	case step == Uses && p.partition:
		return meansUses, p.k, p.unit(n[0])
	case step == Tied:
		return meansTied, n[2], cmp.Or(p.checkInterchangeable(n[0], n[1]), within(n[2], 1, len(p.order), "prefix of the order with length"))
	case step == Out && p.leaves:
		return meansOut, 1, p.unit(n[0])
	case step == Tally && p.leaves:
		return meansTally, n[2], cmp.Or(p.checkStretch(n[0], n[1]), within(n[2], 1, maxVariables, "tally of length"))
	case p.leaves: // a unit may have no color to speak of
	case step == Same && !p.partition:
		if !p.unitDemands {
			return 0, 0, fmt.Errorf("%q needs every demand to be 1", Same)
		}
		return meansSame, 1, cmp.Or(p.vertex(n[0]), p.vertex(n[1]))
	case step == Above && distances:
		return meansAbove, max(p.k-1, 0), p.checkSlot(slot{n[0], n[1]})
	case step == Before && distances:
		err = cmp.Or(p.checkSlot(slot{n[0], n[1]}), p.checkSlot(slot{n[2], n[3]}))
		if err == nil && !p.conflict(n[0], n[2]) {
			err = fmt.Errorf("vertices %d and %d do not conflict", n[0], n[2])
		}
		return meansBefore, 1, err
	}
	return 0, 0, wrongKind(step, p.Problem)
}

// fact returns what the negation of a literal of the clause says: that this item
// of this declaration holds, or that it does not.
func (p *proof) fact(l rup.Literal) (d *declaration, item int, holds bool) {
	d = &p.declarations[p.declaredBy[l>>1]]
	return d, int(l>>1) - int(d.first) + 1, l&1 == 1
}

// factOn returns 1 if an item of the subject is true, -1 if it is false, and 0
// if there is no such fact.
func (p *proof) factOn(about subject, item int) int8 {
	for _, l := range p.clause {
		if d, i, _ := p.fact(l); i == item && d.subject == about {
			return p.facts[l>>1]
		}
	}
	return 0
}

// colorFact is factOn for color c, in 1..k, of an entry of has or uses.
func (p *proof) colorFact(first int32, c int) int8 {
	if first == 0 {
		return 0
	}
	return p.facts[int(first)+c-1]
}
