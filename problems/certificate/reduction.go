package certificate

import (
	"cmp"
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
)

// reduction is a problem that has a solution within k colors whenever the
// original has one within the colors being refuted.
type reduction struct {
	problem *problems.Problem
	k       int

	// hopeless says that k has reached the horizon of a problem whose colors still stood for
	// the original's, so that a refutation holds for any number of them.
	hopeless   bool
	compressed bool
	subsets    int  // their size, or 0
	whole      bool // k has been a cost, and is now a number of colors
	unlimited  bool // the sizes of the classes have been set free
}

// read applies reductions until the scanner is at some other step.
func (r *reduction) read(s *scanner) error {
	for {
		_, leaves := r.problem.LeaveOut()
		r.hopeless = r.hopeless || r.subsets == 0 && !leaves && !r.whole && r.k >= r.problem.Horizon()
		err := s.next()
		if err != nil {
			return err
		}
		if (s.step == Plain || s.step == Subsets || s.step == Compress) && (leaves || !isSimple(r.problem)) {
			return fmt.Errorf("%q does not apply with groups, forbidden colors, or vertices that may be left out", s.step)
		}
		switch s.step {
		case Simplify:
			r.problem, _ = r.problem.Simplified()
		case Whole:
			err = r.keepAll(s.numbers[0])
		case Restrict:
			err = r.restrict(s.numbers)
		case Plain:
			err = r.plain()
		case Subsets:
			err = r.passToSubsets(s.numbers[0])
		case Compress:
			err = r.compress(s.numbers[0], s.numbers[1])
		default:
			return nil
		}
		if err = cmp.Or(err, r.problem.Err()); err != nil {
			return err
		}
	}
}

func (r *reduction) restrict(vertices []int) error {
	if r.problem.Kind() == problems.KindEquitable {
		return errors.New("part of an equitable coloring need not be equitable")
	}
	r.problem = r.problem.Restrict(vertices)
	return nil
}

func (r *reduction) plain() error {
	p := r.problem
	if r.unlimited = true; p.Capacity() > 0 {
		r.problem = p.WithCapacity(0, nil)
		return nil
	}
	if p.Kind() != problems.KindEquitable {
		return wrongKind(Plain, p)
	}
	r.problem = problems.Coloring(p.Graph())
	if p.HasLists() {
		lists := make([][]int, p.Order())
		for v := range lists {
			lists[v] = p.List(v)
		}
		r.problem = r.problem.WithLists(lists)
	}
	return nil
}

// keepAll passes from leaving nothing out to coloring everything, with at least as many colors.
func (r *reduction) keepAll(k int) error {
	if colors, leaves := r.problem.LeaveOut(); !leaves || r.k != 0 || k < colors {
		return fmt.Errorf("%q needs a problem that leaves vertices out, a cost of 0, and at least its colors", Whole)
	}
	r.problem, r.k, r.whole = r.problem.WithLeaveOut(-1, nil), k, true
	return nil
}

// passToSubsets makes each set of t colors a new color, held by the vertices that
// hold all t. Neighbors share fewer than t old colors, and so no new one.
func (r *reduction) passToSubsets(t int) error {
	p := r.problem
	if p.Kind() != problems.KindRelaxed {
		return wrongKind(Subsets, p)
	}
	if t < 1 {
		return errors.New("the subsets must hold at least one color")
	}
	demand := make([]int, p.Order())
	for v := range demand {
		if shares := p.Weights(v); len(shares) > 0 && int(slices.Max(shares)) >= t {
			return fmt.Errorf("vertex %d may share %d colors with a neighbor", v, slices.Max(shares))
		}
		demand[v] = binomial(p.Demand(v), t)
	}
	if r.k = binomial(r.k, t); r.k == tooMany || slices.Contains(demand, tooMany) {
		return errors.New("there are too many subsets to count")
	}
	r.problem, r.subsets = problems.Coloring(p.Graph()), t
	if slices.ContainsFunc(demand, func(d int) bool { return d != 1 }) {
		r.problem = problems.Multi(p.Graph(), demand)
	}
	return nil
}

// tooMany is the least number with more than maxDigits digits.
const tooMany = 1_000_000_000_000_000_000

// binomial returns n choose t for n, t >= 0, or tooMany if that is less.
func binomial(n, t int) int {
	if t > n {
		return 0
	}
	choices := uint64(1)
	for i := range min(t, n-t) { // choices is n choose i, and rises
		high, low := bits.Mul64(choices, uint64(n-i))
		if high > uint64(i) {
			return tooMany
		}
		if choices, _ = bits.Div64(high, low, uint64(i+1)); choices >= tooMany {
			return tooMany
		}
	}
	return int(choices)
}

func (r *reduction) describe(original *problems.Problem) (text string) {
	if original.Together() != nil {
		text += ", with each group as one vertex"
	} else if r.problem.Order() < original.Order() {
		text += fmt.Sprintf(", on %d of the %d vertices", r.problem.Order(), original.Order())
	}
	if r.unlimited {
		text += ", whatever the class sizes"
	}
	if r.compressed {
		text += ", with the colors renumbered"
	}
	if r.subsets > 0 {
		text += fmt.Sprintf(", taking each set of %s as one of %d", plural(r.subsets, "color", "colors"), r.k)
	}
	return text
}
