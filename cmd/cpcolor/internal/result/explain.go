package result

import (
	"bufio"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search"
)

// core is the vertices of an explanation, as a problem of their own.
type core struct {
	*Report
	part *problems.Problem
	// k is the number of colors that do not suffice, or Auto if none does.
	k int
}

func (r *Report) core() core {
	k := r.K
	if k == Auto && r.Status != search.Infeasible {
		k = r.Lower - 1
	}
	return core{r, r.Instance.Problem.Restrict(r.Core).WithLeaveOut(-1, nil), k}
}

// Reason says in one sentence why the core cannot be colored, or why there is none.
func (r *Report) Reason() string {
	if r.Core == nil {
		return r.Unexplained
	}
	c := r.core()
	for _, reason := range []func() string{c.contradiction, c.clique, c.load, c.oddCycle} {
		if text := reason(); text != "" {
			return text + ": " + r.names(r.Core)
		}
	}
	colors := "any number of colors"
	if c.k != Auto {
		colors = Count(c.k, "color")
	}
	return fmt.Sprintf("%s alone cannot be colored with %s: %s", c.these(), colors, r.names(r.Core))
}

func (c core) units() int {
	if parts := c.part.Parts(); parts != nil {
		return len(parts)
	}
	return len(c.Core)
}

func (c core) these() string {
	switch {
	case c.units() == 1:
		return "this " + c.unitNoun()
	case c.part.Parts() != nil:
		return "these " + Count(c.units(), "part")
	}
	return "these " + strconv.Itoa(c.units())
}

// sum adds up a number of each unit, for a part that of its vertex with the least.
func (c core) sum(of func(v int) int) (total int) {
	least := map[int]int{}
	for v := range c.Core {
		if known, seen := least[c.part.Part(v)]; !seen || of(v) < known {
			least[c.part.Part(v)] = of(v)
		}
	}
	for _, number := range least {
		total += number
	}
	return total
}

// contradiction is for one unit, or vertices that are all together.
func (c core) contradiction() string {
	p := c.part
	simple, _ := p.Simplified()
	if c.units() > 1 && simple.Order() > 1 {
		return ""
	}
	size, subject := c.sum(p.Size), c.these()+" must be together, and"
	switch alone := c.units() == 1; {
	case alone && p.Capacity() > 0 && size > p.Capacity():
		return fmt.Sprintf("%s has the size %d, above the capacity of %d", c.these(), size, p.Capacity())
	case alone && (p.HasLists() || p.HasForbidden()):
		return c.these() + " is allowed too few of the colors"
	case alone:
		return ""
	case p.Graph().Size() > 0 && len(c.Core) == 2:
		return subject + " yet conflict"
	case p.Graph().Size() > 0:
		for u, v := range p.Graph().Edges() {
			return fmt.Sprintf("%s yet %s and %s conflict", subject, c.names(c.Core[u:u+1]), c.names(c.Core[v:v+1]))
		}
	case p.Capacity() > 0 && size > p.Capacity():
		return fmt.Sprintf("%s their sizes add up to %d, above the capacity of %d", subject, size, p.Capacity())
	case c.sum(p.Demand) != len(c.Core)*simple.Demand(0):
		return subject + " need different numbers of colors"
	}
	return subject + " are allowed too few colors in common"
}

func (c core) clique() string {
	p := c.part
	for u := range c.Core {
		for v := range u {
			if p.Part(u) != p.Part(v) && p.Distance(u, v) == 0 {
				return ""
			}
		}
	}
	switch demand := c.sum(p.Demand); {
	case c.units() == 1:
		return ""
	case c.k != Auto && demand > c.k:
		return fmt.Sprintf("%s all conflict, and so need %d colors", c.these(), demand)
	case p.HasLists() || p.HasForbidden():
		return c.these() + " all conflict, and are allowed too few colors between them"
	case c.k != Auto && p.Kind().HasDistances():
		return fmt.Sprintf("%s all conflict, and cannot keep their distances within %s", c.these(), Count(c.k, "color"))
	}
	return ""
}

func (c core) load() string {
	p := c.part
	total := c.sum(func(v int) int { return p.Demand(v) * p.Size(v) })
	if p.Capacity() == 0 || c.k == Auto || (total-1)/p.Capacity() < c.k {
		return ""
	}
	return fmt.Sprintf("%s need room for %d, and there is room for %d in %s", c.these(), total, c.k*p.Capacity(), Count(c.k, "color"))
}

func (c core) oddCycle() string {
	p, n := c.part, len(c.Core)
	plain := (p.Kind() == problems.KindColoring || p.Kind() == problems.KindEquitable) && !p.HasLists() && !p.HasForbidden() && p.Together() == nil && p.Capacity() == 0
	if !plain || c.k != 2 || !c.Minimal || p.Graph().Size() != n {
		return ""
	}
	return c.these() + " conflict in a ring of odd length, and so need 3 colors"
}

// details returns the constraints on the core beyond its edges, a line each.
func (c core) details() (lines []string) {
	p := c.part
	for v := range c.Core {
		var facts []string
		if p.Demand(v) != 1 {
			facts = append(facts, "needs "+Count(p.Demand(v), "color"))
		}
		if p.Size(v) != 1 {
			facts = append(facts, fmt.Sprintf("has the size %d", p.Size(v)))
		}
		if list := p.List(v); len(list) > 0 {
			facts = append(facts, "may take only "+c.colorRanges(list))
		} else if list != nil {
			facts = append(facts, "may take no color")
		}
		if forbidden := p.Forbidden(v); len(forbidden) > 0 {
			facts = append(facts, "may not take "+c.colorRanges(forbidden))
		}
		if facts != nil {
			lines = append(lines, c.names(c.Core[v:v+1])+" "+strings.Join(facts, ", and "))
		}
	}
	for _, group := range p.Together() {
		members := make([]int, len(group))
		for i, v := range group {
			members[i] = c.Core[v]
		}
		lines = append(lines, "together: "+c.names(members))
	}
	if p.Capacity() > 0 {
		lines = append(lines, fmt.Sprintf("a color holds %d", p.Capacity()))
	}
	return lines
}

func writeExplanation(w *bufio.Writer, r *Report) {
	if r.Core == nil && r.Unexplained == "" {
		return
	}
	if r.Core == nil {
		fmt.Fprintf(w, "\nno explanation: %s\n", r.Unexplained)
		return
	}
	c := r.core()
	if w.WriteByte('\n'); c.k != Auto && r.Status != search.Infeasible {
		fmt.Fprintf(w, "why %s:\n", Suffice(c.k, false))
	}
	fmt.Fprintln(w, r.Reason())
	for _, line := range c.details() {
		fmt.Fprintf(w, "  %s\n", line)
	}
	switch {
	case !r.Minimal && r.K == Auto && c.k != Auto:
		fmt.Fprintf(w, "  the search was stopped, and fewer may be to blame; -k %d --explain spends all its time on that\n", c.k)
	case !r.Minimal:
		fmt.Fprintln(w, "  the search was stopped, and fewer may be to blame")
	case c.units() > 1 && r.Kind == problems.KindEquitable:
		fmt.Fprintln(w, "  without any one of them, the others can be colored if the classes may have any size")
	case c.units() > 1:
		fmt.Fprintln(w, "  without any one of them, the others can be colored")
	}
}

// names lists vertices as running text does.
func (r *Report) names(vertices []int) string {
	words := make([]string, len(vertices))
	for i, v := range vertices {
		words[i] = terminal.Word(r.Instance.Name(v))
	}
	return strings.Join(words, " ")
}

func (r *Report) colorWords(colors []int) string {
	words := make([]string, len(colors))
	for i, c := range colors {
		words[i] = terminal.Word(r.Instance.ColorName(c))
	}
	return strings.Join(words, " ")
}

// colorRanges is colorWords for rising colors, with each long run as its two ends.
func (r *Report) colorRanges(colors []int) string {
	var words []string
	for len(colors) > 0 {
		run := 1
		for run < len(colors) && colors[run] == colors[0]+run {
			run++
		}
		if run > 2 {
			words = append(words, r.colorWords(colors[:1])+"-"+r.colorWords(colors[run-1:run]))
		} else {
			words = append(words, r.colorWords(colors[:run]))
		}
		colors = colors[run:]
	}
	return strings.Join(words, " ")
}

// InCore reports whether a vertex is part of the explanation.
func (r *Report) InCore(v int) bool {
	_, found := slices.BinarySearch(r.Core, v)
	return found
}
