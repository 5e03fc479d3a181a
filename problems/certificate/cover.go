package certificate

import (
	"encoding/binary"
	"errors"
	"fmt"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/problems/certificate/internal/stable"
)

// cover checks that k classes cannot cover the demands: by weight alone, or by a
// tree over the classes that are heavy enough to take part.
func (q *question) cover(s *scanner) (string, error) {
	t, how, err := q.openCover(s.numbers)
	if t == nil {
		return how, err
	}
	listed := t.alive
	var side sideChecks
	if err := side.finish(s, t.read(s, &side)); err != nil {
		return "", err
	}
	return fmt.Sprintf("a cover search of %s over %s", plural(t.nodes, "node", "nodes"), plural(listed, "class", "classes")), nil
}

// openCover checks the numbers of a "cover" step, and returns the root of the tree that
// has to follow. If they need none, it describes them.
func (q *question) openCover(numbers []int) (_ *tree, how string, _ error) {
	if len(numbers) != 1+q.units {
		return nil, "", fmt.Errorf("expected the weight of the heaviest class and %s", plural(q.units, "weight", "weights"))
	}
	heaviest, weights := numbers[0], numbers[1:]
	if heaviest < 1 {
		return nil, "", errors.New("the weight of the heaviest class must be positive")
	}
	if err := checkWeights(weights); err != nil {
		return nil, "", err
	}
	total := 0
	for u, weight := range weights {
		total += q.Demand(u) * weight
	}
	if total > product(q.k, heaviest) {
		return nil, fmt.Sprintf("a cover bound, with a total weight of %d and no class above %d", total, heaviest),
			q.checkHeaviest(weights, heaviest)
	}
	sets, err := q.listClasses(weights, lightestUseful(total, q.k, heaviest), heaviest)
	if err != nil {
		return nil, "", err
	}
	return newTree(q, sets), "", nil
}

func checkWeights(weights []int) error {
	for _, weight := range weights {
		if weight < 0 || weight > maxWeight {
			return fmt.Errorf("the weight %d is outside 0..%d", weight, maxWeight)
		}
	}
	return nil
}

// lightestUseful returns the least that one of at most k sets can weigh, if none
// weighs more than heaviest and together they reach total.
func lightestUseful(total, k, heaviest int) int {
	if k == 0 {
		return total + heaviest
	}
	return max(0, total-product(k-1, heaviest))
}

func tooHeavy(heaviest int) error { return fmt.Errorf("some class weighs more than %d", heaviest) }

func (q *question) checkHeaviest(weights []int, heaviest int) error {
	vertices := slices.DeleteFunc(slices.Clone(q.itself), func(v int) bool { return weights[q.Part(v)] == 0 })
	conflicts, err := q.classGraph(vertices)
	if err != nil {
		return err
	}
	if q.Capacity() > 0 {
		return q.maximalClasses(conflicts, vertices, weights, heaviest+1, func([]int, int) error { return tooHeavy(heaviest) })
	}
	heavier, err := stable.Reaches(q.meter, conflicts, q.vertexWeights(vertices, weights), heaviest+1)
	if heavier {
		return tooHeavy(heaviest)
	}
	return err
}

// listClasses returns the maximal classes that weigh at least lightest, as sets
// of units laid end to end. It meets any class above heaviest on the way, since
// lightest is at most that.
func (q *question) listClasses(weights []int, lightest, heaviest int) (bitset.Set, error) {
	conflicts, err := q.classGraph(q.itself)
	if err != nil {
		return nil, err
	}
	var (
		sets   bitset.Set
		set    = bitset.New(max(q.units, 1))
		limit  = min(maxSets, maxSetWords/len(set))
		listed = map[string]struct{}{} // different vertices can make the same set of parts
		key    []byte
	)
	err = q.maximalClasses(conflicts, q.itself, weights, lightest, func(class []int, weight int) error {
		if weight > heaviest {
			return tooHeavy(heaviest)
		}
		clear(set)
		for _, v := range class {
			set.Add(q.Part(v))
		}
		if q.partition {
			key = key[:0]
			for _, word := range set {
				key = binary.LittleEndian.AppendUint64(key, word)
			}
			if _, repeated := listed[string(key)]; repeated {
				return nil
			}
			listed[string(key)] = struct{}{}
		}
		if len(sets) == limit*len(set) {
			return beyond(limit, "classes to list")
		}
		sets = append(sets, set...)
		return nil
	})
	return sets, err
}

// maximalClasses visits those among some vertices that weigh at least lightest.
func (q *question) maximalClasses(conflicts []bitset.Set, vertices, weights []int, lightest int, visit func(class []int, weight int) error) error {
	if q.Capacity() == 0 {
		return stable.Maximal(q.meter, conflicts, q.vertexWeights(vertices, weights), lightest, visit)
	}
	sizes := make([]int, len(vertices))
	for i, v := range vertices {
		sizes[i] = q.Size(v)
	}
	return stable.Packed(q.meter, conflicts, q.vertexWeights(vertices, weights), sizes, q.Capacity(), lightest, visit)
}

// classGraph returns the graph on the given vertices, numbered by their places,
// whose independent sets are the classes.
func (q *question) classGraph(vertices []int) ([]bitset.Set, error) {
	if len(vertices) > maxMatrix {
		return nil, beyond(maxMatrix, "vertices to search for classes")
	}
	place := slices.Repeat([]int{-1}, q.Order())
	for i, v := range vertices {
		place[v] = i
	}
	rows := bitset.Matrix(len(vertices), len(vertices))
	for i, v := range vertices {
		for u := range q.conflicts(v) {
			if place[u] >= 0 {
				rows[i].Add(place[u])
			}
		}
		for _, u := range q.members(q.Part(v)) {
			if u != v && place[u] >= 0 {
				rows[i].Add(place[u])
			}
		}
		if err := q.meter.Spend(len(vertices)); err != nil {
			return nil, err
		}
	}
	return rows, nil
}

func (q *question) vertexWeights(vertices, unitWeights []int) []int {
	weights := make([]int, len(vertices))
	for i, v := range vertices {
		weights[i] = unitWeights[q.Part(v)]
	}
	return weights
}
