package wire

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
	"github.com/cpcolor/cpcolor/search/internal/trait"
)

// Problem is the head of a problem. Its one attachment has the numbers.
type Problem struct{}

// ProblemNumbers writes a problem down: its constraints and order, and then for each vertex
// its demand, spacing, part, list, and the higher neighbors with the weights of their edges.
// The parts follow, and then the numbers of those further constraints that it has.
// It must never change, because a state folder knows its problem by the digest.
func ProblemNumbers(p *problems.Problem) []byte {
	var data []byte
	put := func(numbers ...int) {
		for _, number := range numbers {
			data = binary.AppendUvarint(data, uint64(number))
		}
	}
	put(int(trait.Constraints(p)), p.Order())
	for v := range p.Order() {
		put(p.Demand(v), p.Distance(v, v), p.Part(v))
		if list := p.List(v); list == nil {
			put(0)
		} else {
			put(1 + len(list))
			put(list...)
		}
		neighbors, weights := p.Graph().Neighbors(v), p.Weights(v)
		first, _ := slices.BinarySearch(neighbors, int32(v))
		put(len(neighbors) - first)
		for i, last := first, v; i < len(neighbors); i, last = i+1, int(neighbors[i]) {
			put(int(neighbors[i]) - last)
			if weights != nil {
				put(int(weights[i]))
			}
		}
	}
	for _, members := range p.Parts() {
		put(members...) // for their order
	}
	putConstraints(p, put)
	return data
}

func putConstraints(p *problems.Problem, put func(numbers ...int)) {
	putList := func(numbers []int) {
		put(len(numbers))
		put(numbers...)
	}
	for v := 0; p.HasForbidden() && v < p.Order(); v++ {
		putList(p.Forbidden(v))
	}
	if groups := p.Together(); groups != nil {
		put(len(groups))
		for _, group := range groups {
			putList(group)
		}
	}
	putEach := func(first int, number func(v int) int) {
		put(first)
		for v := range p.Order() {
			put(number(v))
		}
	}
	if p.Capacity() > 0 {
		putEach(p.Capacity(), p.Size)
	}
	if k, leaves := p.LeaveOut(); leaves {
		putEach(k, p.Cost)
	}
}

// most is above every limit of package problems.
const most = 1 << 31

func (r *numberReader) list(length int) []int {
	numbers := make([]int, length)
	for i := range numbers {
		numbers[i] = r.next(most)
	}
	return numbers
}

func (r *numberReader) lists(count int) [][]int {
	lists := make([][]int, count)
	for i := range lists {
		lists[i] = r.list(r.next(len(r.data)))
	}
	return lists
}

// constrain is the inverse of putConstraints.
func (r *numberReader) constrain(p *problems.Problem, constraints trait.Constraint) *problems.Problem {
	if constraints&trait.Forbidden != 0 {
		p = p.WithForbidden(r.lists(p.Order()))
	}
	if constraints&trait.Together != 0 {
		p = p.WithTogether(r.lists(r.next(len(r.data))))
	}
	if constraints&trait.Capacity != 0 {
		p = p.WithCapacity(r.next(most), r.list(p.Order()))
	}
	if constraints&trait.LeaveOut != 0 {
		k, costs := r.next(math.MaxInt), r.list(p.Order())
		if constraints&trait.Parts != 0 {
			costs = nil
		}
		p = p.WithLeaveOut(k, costs)
	}
	return p
}

// Digest names the problem with these numbers.
func Digest(numbers []byte) string {
	digest := sha256.Sum256(numbers)
	return hex.EncodeToString(digest[:16])
}

// numberReader returns 0 from the first number on that is missing or too large.
type numberReader struct {
	data   []byte
	broken bool
}

func (r *numberReader) next(most int) int {
	number, n := binary.Uvarint(r.data)
	if r.broken = r.broken || n <= 0 || number > uint64(max(most, 0)); r.broken {
		return 0
	}
	r.data = r.data[n:]
	return int(number)
}

// ReadProblem is the inverse of ProblemNumbers, for the problem with the given digest.
func ReadProblem(numbers []byte, digest string) (*problems.Problem, error) {
	r := &numberReader{data: numbers}
	constraints, n := trait.Constraint(r.next(most)), r.next(len(numbers)/5)
	g, weights := graph.New(n), map[[2]int]int{}
	demands, sizes, lists := make([]int, n), make([]int, n), make([][]int, n)
	for v := range n {
		demands[v] = r.next(most)
		if spacing := r.next(most); constraints&trait.Distances != 0 {
			weights[[2]int{v, v}] = spacing
		}
		sizes[r.next(n-1)]++
		if length := r.next(len(r.data)); length > 0 {
			lists[v] = r.list(length - 1)
		}
		for u, left := v, r.next(len(r.data)); left > 0; left-- {
			u += r.next(n)
			g.AddEdge(v, u)
			if constraints&(trait.Distances|trait.Shares) != 0 {
				weights[[2]int{v, u}] = r.next(most)
			}
		}
	}
	var parts [][]int
	for i := 0; constraints&trait.Parts != 0 && i < n && sizes[i] > 0; i++ {
		parts = append(parts, make([]int, sizes[i]))
		for j := range parts[i] {
			parts[i][j] = r.next(n)
		}
	}
	p := pose(constraints, g, demands, parts, func(u, v int) int { return weights[[2]int{min(u, v), max(u, v)}] })
	if constraints&trait.Lists != 0 {
		p = p.WithLists(lists)
	}
	switch p = r.constrain(p, constraints); {
	case r.broken:
		return nil, errors.New("it is malformed: its numbers are no problem")
	case p.Err() != nil:
		return nil, fmt.Errorf("it is malformed: %w", p.Err())
	case Digest(ProblemNumbers(p)) != digest:
		return nil, errors.New("it is another problem than the one that was named")
	}
	return p, nil
}

// pose makes plain coloring of constraints that it does not know, which then has another digest.
func pose(constraints trait.Constraint, g *graph.Graph, demands []int, parts [][]int, weight func(u, v int) int) *problems.Problem {
	switch constraints & (trait.Lists - 1) { // those of the kinds
	case trait.Demands:
		return problems.Multi(g, demands)
	case trait.Distances:
		return problems.Bandwidth(g, weight)
	case trait.Demands | trait.Distances:
		return problems.BandwidthMulti(g, demands, weight)
	case trait.Demands | trait.Shares:
		return problems.Relaxed(g, demands, weight)
	case trait.Balance:
		return problems.Equitable(g)
	case trait.Parts:
		return problems.Partition(g, parts)
	default:
		return problems.Coloring(g)
	}
}
