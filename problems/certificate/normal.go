package certificate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
)

// normalForm is the symmetry breaking of a clausal argument. Any solution can be
// brought into it by renaming its colors.
type normalForm struct {
	chosen bool

	// Among interchangeable colors, the columns over these units fall lexically.
	order []int
	// Colors are interchangeable if they have the same kin. Those beyond it are on
	// no list, and have kin 0.
	kin []int
	// Each unit of the clique that the order begins with has exactly these colors.
	// Other units have the zero span, and without an order there is no slice.
	fixed []span

	// Unless it is nil, this slot has a color of at most ceiling.
	mirrored *slot
	ceiling  int
}

// span is the colors low..high.
type span struct{ low, high int }

func (p *proof) normalize(step Step, numbers []int) error {
	if p.chosen || len(p.declarations) > 0 {
		return errors.New("there is at most one normal form, and it comes before the declarations")
	}
	p.chosen = true
	if p.Kind().HasDistances() != (step == Mirror) {
		return wrongKind(step, p.Problem)
	}
	if step == Mirror {
		return p.mirror(numbers[0])
	}
	if err := p.distinctUnits(numbers); err != nil {
		return err
	}
	p.order = slices.Clone(numbers)
	if p.HasLists() {
		p.findKin()
		return nil
	}
	if p.leaves { // a unit of the clique may have no color
		return nil
	}
	return p.fixClique()
}

// mirror picks, of a solution and its reflection c -> k+1-c, the one in which v
// starts lower.
func (p *proof) mirror(v int) error {
	if p.HasLists() || p.leaves {
		return errors.New("a solution cannot be mirrored when there are lists, or vertices are left out")
	}
	if err := p.checkSlot(slot{v, 0}); err != nil {
		return err
	}
	p.mirrored, p.ceiling = &slot{v, 0}, (p.k+1-(p.Demand(v)-1)*p.Distance(v, v))/2
	return nil
}

// findKin lets each list split the colors that it holds from those that it does not.
func (p *proof) findKin() {
	renamed, kins := map[int]int{}, 0
	for v := range p.Order() {
		list := p.List(v)
		if len(list) == 0 {
			continue
		}
		p.kin = append(p.kin, make([]int, max(0, list[len(list)-1]+1-len(p.kin)))...)
		clear(renamed)
		for _, c := range list {
			if renamed[p.kin[c]] == 0 {
				kins++
				renamed[p.kin[c]] = kins
			}
			p.kin[c] = renamed[p.kin[c]]
		}
	}
}

func (p *proof) kinOf(c int) int {
	if c >= len(p.kin) {
		return 0
	}
	return p.kin[c]
}

// checkInterchangeable checks c < d for use with the order.
func (p *proof) checkInterchangeable(c, d int) error {
	if err := cmp.Or(within(c, 1, p.k, "color"), within(d, 1, p.k, "color")); err != nil {
		return err
	}
	if c >= d || p.kinOf(c) != p.kinOf(d) {
		return fmt.Errorf("colors %d and %d are not rising and interchangeable", c, d)
	}
	return nil
}

// fixClique draws the consequence of sorting all columns: the first unit has the
// lowest colors, a second that conflicts with it the next ones, and so on.
func (p *proof) fixClique() error {
	size, err := p.conflictingPrefix(p.order)
	p.fixed = make([]span, p.units)
	used := 0
	for _, u := range p.order[:size] {
		p.fixed[u] = span{used + 1, min(used+p.Demand(u), p.k)}
		used += p.Demand(u)
	}
	return err
}

// spanOf returns the colors that the normal form leaves to unit u.
func (p *proof) spanOf(u int) span {
	if p.fixed == nil || p.fixed[u] == (span{}) {
		return span{1, p.k}
	}
	return p.fixed[u]
}

// allowed reports whether vertex v can have color c in a solution in normal form.
func (p *proof) allowed(v, c int) bool {
	s := p.spanOf(p.Part(v))
	return s.low <= c && c <= s.high && p.Allows(v, c)
}

// lex checks a clause of the chain that compares the columns of c and d, at the
// unit with index i in the order.
func (p *proof) lex(c, d, i int) (bool, error) {
	if err := cmp.Or(p.checkInterchangeable(c, d), within(i, 0, len(p.order)-1, "place in the order with index")); err != nil {
		return false, err
	}
	u, columns := p.order[i], subject{meaning: meansTied, a: int32(c), b: int32(d)}
	first := p.has[u]
	if p.partition {
		first = p.uses[u]
	}
	tiedBefore, tiedAfter := p.factOn(columns, i), p.factOn(columns, i+1)
	if i == 0 {
		tiedBefore = 1
	}
	agrees := func(fact int8, value bool) bool { return fact == 0 || fact > 0 == value }
	for valuation := range 8 {
		tied, a, b := valuation&1 != 0, valuation&2 != 0, valuation&4 != 0
		if tied && !a && b || a && b && p.Demand(u) <= 1 {
			continue
		}
		if agrees(tiedBefore, tied) && agrees(tiedAfter, tied && a == b) &&
			agrees(p.colorFact(first, c), a) && agrees(p.colorFact(first, d), b) {
			return false, nil
		}
	}
	return true, nil
}
