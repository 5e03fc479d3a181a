package certificate

import (
	"errors"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/bitset"
)

// census is the memory of the size rule. It lets a clause be checked without a
// visit to the vertices that neither a fact, a list nor the order restricts.
type census struct {
	chosen     bitset.Set // the colors of the witness
	options    []options  // for each vertex; the zero value between clauses
	visited    []int      // the restricted vertices, then those that the facts speak of
	restricted int
}

// options describes a vertex on the two sides of the chosen colors.
type options struct {
	visited bool
	left    [2]int32 // how many colors it may have
	given   [2]bool  // whether a fact gives it one
}

const (
	outside = iota
	inside
)

// size finds that some classes of an equitable coloring together have too many
// vertices, or too few.
func (p *proof) size(colors []int) (bool, error) {
	if p.Kind() != problems.KindEquitable {
		return false, wrongKind(RuleSize, p.Problem)
	}
	if p.k < 1 {
		return false, errors.New("there are no classes to have a size")
	}
	if err := p.distinct(colors, 1, p.k, "color"); err != nil {
		return false, err
	}
	confined, reaching, err := p.takeCensus(colors)
	small, larger, chosen := p.Order()/p.k, p.Order()%p.k, len(colors)
	most, least := chosen*small+min(chosen, larger), chosen*small+max(0, larger-(p.k-chosen))
	return confined > most || reaching < least, err
}

// takeCensus counts the vertices that must have one of the colors, and those that can.
func (p *proof) takeCensus(colors []int) (confined, reaching int, err error) {
	if p.census == nil {
		p.census = p.newCensus()
	}
	s := p.census
	for _, c := range colors {
		s.chosen.Add(c)
	}
	free := options{visited: true, left: [2]int32{outside: int32(p.k - len(colors)), inside: int32(len(colors))}}
	for _, v := range s.visited {
		s.options[v] = p.allowedOptions(v, colors)
		if err := p.meter.Spend(1 + len(colors)); err != nil {
			return 0, 0, err
		}
	}
	for _, l := range p.clause {
		d, c, holds := p.fact(l)
		if d.meaning != meansHas {
			continue
		}
		v := int(d.a)
		if !s.options[v].visited {
			s.options[v], s.visited = free, append(s.visited, v)
		}
		if holds {
			s.options[v].given[s.side(c)] = true
		} else if p.allowed(v, c) {
			s.options[v].left[s.side(c)]--
		}
	}

	tally := func(o options, vertices int) {
		if o.given[inside] || o.left[outside] == 0 {
			confined += vertices
		}
		if o.left[inside] > 0 && !o.given[outside] {
			reaching += vertices
		}
	}
	tally(free, p.Order()-len(s.visited))
	for _, v := range s.visited {
		tally(s.options[v], 1)
		s.options[v] = options{}
	}
	for _, c := range colors {
		s.chosen.Remove(c)
	}
	s.visited = s.visited[:s.restricted]
	return confined, reaching, nil
}

func (p *proof) newCensus() *census {
	restricted := slices.DeleteFunc(slices.Clone(p.itself), func(v int) bool {
		return p.List(v) == nil && p.spanOf(v) == span{1, p.k}
	})
	return &census{chosen: bitset.New(p.k + 1), options: make([]options, p.Order()), visited: restricted, restricted: len(restricted)}
}

// allowedOptions returns the options of a vertex before any fact. The order fixes
// colors only where there are no lists, so at most one of the two restricts it.
func (p *proof) allowedOptions(v int, colors []int) options {
	s := p.spanOf(v)
	all, chosen := max(0, s.high-s.low+1), 0
	if list := p.List(v); list != nil {
		all, _ = slices.BinarySearch(list, p.k+1)
	}
	for _, c := range colors {
		if p.allowed(v, c) {
			chosen++
		}
	}
	return options{visited: true, left: [2]int32{outside: int32(all - chosen), inside: int32(chosen)}}
}

func (s *census) side(c int) int {
	if s.chosen.Has(c) {
		return inside
	}
	return outside
}
