package certificate

import (
	"errors"
	"fmt"
	"math/bits"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
)

// tree is the current node of a cover search. The node's claim is that its
// residual demands cannot be covered by at most left alive sets, repeats allowed.
type tree struct {
	*question
	residual []int
	needy    bitset.Set // the units with a positive residual
	left     int
	closed   bool // the claim has been shown by weight
	ended    bool // the root has been left

	// The alive sets come first. A node only ever reorders those alive in it, so
	// its parent gets its own back by restoring their number.
	sets  bitset.Set
	words int
	alive int

	parents []parent
	taken   []int32 // the units of each take on the way here
	nodes   int

	// Scratch.
	mask       bitset.Set
	weights    []int
	setWeights []int
}

type parent struct {
	alive, taken int
	closed       bool
}

func newTree(q *question, sets bitset.Set) *tree {
	words := bitset.Words(max(q.units, 1))
	t := &tree{
		question: q, residual: make([]int, q.units), needy: make(bitset.Set, words), left: q.k,
		sets: sets, words: words, alive: len(sets) / words, nodes: 1,
		mask: make(bitset.Set, words), weights: make([]int, q.units), setWeights: make([]int, len(sets)/words),
	}
	for u := range t.residual {
		if t.residual[u] = q.Demand(u); t.residual[u] > 0 {
			t.needy.Add(u)
		}
	}
	return t
}

// read follows the tree until its root has been ended.
func (t *tree) read(s *scanner, side *sideChecks) (err error) {
	for !t.ended && err == nil {
		if err = s.next(); err == nil && s.step == Part {
			err = t.readPart(s, side)
		} else if err == nil {
			err = t.step(s)
		}
	}
	return err
}

func (t *tree) step(s *scanner) error {
	switch {
	case t.ended:
		return errors.New("the part goes on after the node that it began in")
	case s.step == Weigh:
		return t.weigh(s.numbers)
	case s.step == Take:
		return t.take(s.numbers)
	case s.step != Back:
		return s.misplaced("a step of the cover search")
	case !t.refuted():
		return errors.New("the node is not refuted: the sets that are alive may yet cover its demands")
	}
	t.back()
	return nil
}

func (t *tree) set(i int) bitset.Set { return t.sets[i*t.words : (i+1)*t.words] }

func (t *tree) swap(i, j int) {
	a, b := t.set(i), t.set(j)
	for w := range a {
		a[w], b[w] = b[w], a[w]
	}
}

func (t *tree) weigh(weights []int) error {
	if needy := t.needy.Count(); len(weights) != needy {
		return fmt.Errorf("expected %s, one for each unit that still needs a color", plural(needy, "weight", "weights"))
	}
	if err := checkWeights(weights); err != nil {
		return err
	}
	total := 0
	clear(t.mask)
	for u := range t.needy.All() {
		t.weights[u], weights = weights[0], weights[1:]
		total += t.residual[u] * t.weights[u]
		if t.weights[u] > 0 {
			t.mask.Add(u)
		}
	}
	heaviest := t.weighSets()
	if total > product(t.left, heaviest) {
		t.closed = true
		return nil
	}
	lightest, kept := lightestUseful(total, t.left, heaviest), 0
	for i, weight := range t.setWeights[:t.alive] {
		if weight >= lightest {
			t.swap(i, kept)
			kept++
		}
	}
	t.alive = kept
	return nil
}

// weighSets weighs the units in mask of each alive set, and returns the most.
func (t *tree) weighSets() (heaviest int) {
	sets, mask, weights := t.sets, t.mask, t.weights
	for i := range t.setWeights[:t.alive] {
		weight := 0
		for w, word := range sets[:len(mask)] {
			for word &= mask[w]; word != 0; word &= word - 1 {
				weight += weights[w<<6+bits.TrailingZeros64(word)]
			}
		}
		t.setWeights[i], heaviest, sets = weight, max(heaviest, weight), sets[len(mask):]
	}
	return heaviest
}

func (t *tree) take(units []int) error {
	if t.left == 0 {
		return errors.New("no color is left to take")
	}
	if len(t.parents) == maxDepth {
		return beyond(maxDepth, "levels in a cover search")
	}
	if err := t.distinctUnits(units); err != nil {
		return err
	}
	if i := slices.IndexFunc(units, func(u int) bool { return t.residual[u] == 0 }); i >= 0 {
		return fmt.Errorf("%s %d needs no further color", t.unitNoun(), units[i])
	}
	t.parents = append(t.parents, parent{alive: t.alive, taken: len(t.taken), closed: t.closed})
	for _, u := range units {
		t.taken = append(t.taken, int32(u))
		if t.residual[u]--; t.residual[u] == 0 {
			t.needy.Remove(u)
		}
	}
	t.left, t.closed = t.left-1, false
	t.nodes++
	return nil
}

// refuted reports whether the claim of the node is evident.
func (t *tree) refuted() bool {
	if t.closed {
		return true
	}
	uncovered := t.mask
	copy(uncovered, t.needy)
	some := uncovered.First() >= 0
	for i := 0; some && t.left > 0 && i < t.alive; i++ {
		some = uncovered.AndNot(uncovered, t.set(i))
	}
	return some
}

// back returns from a refuted child. A set that covers nothing more than the
// child took is in no cover of the parent: the other sets would cover the child.
func (t *tree) back() {
	if t.ended = len(t.parents) == 0; t.ended {
		return
	}
	p := t.parents[len(t.parents)-1]
	notTaken := t.mask
	copy(notTaken, t.needy)
	for _, u := range t.taken[p.taken:] {
		notTaken.Remove(int(u))
		t.needy.Add(int(u))
		t.residual[u]++
	}
	t.parents, t.taken = t.parents[:len(t.parents)-1], t.taken[:p.taken]
	t.left, t.alive, t.closed = t.left+1, p.alive, p.closed

	for i := t.alive - 1; i >= 0; i-- {
		if !meet(t.set(i), notTaken) {
			t.alive--
			t.swap(i, t.alive)
		}
	}
}

func meet(a, b bitset.Set) bool {
	for w, word := range a {
		if word&b[w] != 0 {
			return true
		}
	}
	return false
}
