package proof

import (
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
)

// Support returns vertices of p, in rising order, that hold all which the refutation rests on.
// Even a refutation without evidence knows the restrictions that it has been carried through.
func (e Evidence) Support(p *problems.Problem) []int {
	short := e.exists && e.spool == nil
	return support(p, e.lines, short)
}

func support(p *problems.Problem, lines []line, short bool) []int {
	used := func(int) bool { return true }
	if len(lines) > 0 {
		switch first, rest := lines[0], lines[1:]; {
		case first.step == certificate.Restrict:
			vertices := support(p.Restrict(first.numbers), rest, short)
			for i, v := range vertices {
				vertices[i] = first.numbers[v]
			}
			slices.Sort(vertices)
			return vertices
		case first.step == certificate.Simplify:
			simple, image := p.Simplified()
			merged := support(simple, rest, short)
			used = func(v int) bool { _, found := slices.BinarySearch(merged, image[v]); return found }
		case slices.Contains([]certificate.Step{certificate.Plain, certificate.Subsets, certificate.Compress, certificate.Whole}, first.step):
			return support(p, rest, short) // they keep the vertices
		case short && first.units() != nil:
			units := slices.Sorted(slices.Values(first.units()))
			used = func(v int) bool { _, found := slices.BinarySearch(units, p.Part(v)); return found }
		}
	}
	var vertices []int
	for v := range p.Order() {
		if used(v) {
			vertices = append(vertices, v)
		}
	}
	return vertices
}

// units returns those that a short argument names, perhaps among other numbers, or nil if it is about all.
func (l line) units() (units []int) {
	for i, number := range l.numbers {
		switch l.step {
		case certificate.Clique, certificate.Johnson, certificate.Sequence, certificate.Tower:
			units = append(units, number)
		case certificate.Path, certificate.Matching:
			if each := map[certificate.Step]int{certificate.Path: 2, certificate.Matching: 3}[l.step]; i%each == 0 {
				units = append(units, number)
			}
		case certificate.Cover:
			if i > 0 && number > 0 {
				units = append(units, i-1)
			}
		default:
		}
	}
	return units
}
