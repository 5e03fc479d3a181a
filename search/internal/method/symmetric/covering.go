package symmetric

import (
	"math/rand/v2"
	"slices"

	"github.com/cpcolor/cpcolor/problems/bitset"
	"github.com/cpcolor/cpcolor/search/internal/pace"
)

// covering searches for a coloring that a group permutes, a class and all its images at a time.
type covering struct {
	meter   *pace.Meter
	random  *rand.Rand
	rows    []bitset.Set
	cliques []bitset.Set
	order   int     // of the group
	shapes  []shape // by subgroup
	plain   []shape // the one without any symmetry
	colors  []int32
}

// shape is a kind of class: one that a subgroup maps to itself, and the rest of the group
// to other classes.
type shape struct {
	group    []permutation
	images   int          // of such a class, itself included
	possible bitset.Set   // the vertices that it can hold
	orbits   []bitset.Set // by vertex: all its images
	with     []bitset.Set // by vertex: the images that it then holds too
	without  []bitset.Set // by vertex: the vertices that it then cannot add
}

func newCovering(meter *pace.Meter, rows, cliques []bitset.Set, group []permutation, random *rand.Rand) *covering {
	c := &covering{meter: meter, random: random, rows: rows, cliques: cliques, order: len(group), colors: make([]int32, len(rows))}
	c.shapes, c.plain = []shape{c.newShape(group, group)}, []shape{c.newShape(group[:1], group[:1])}
	for _, p := range group {
		if subgroup := generate(meter, len(rows), []permutation{p}, len(group)-1); subgroup != nil {
			c.shapes = append(c.shapes, c.newShape(group, subgroup))
		}
	}
	return c
}

func (c *covering) newShape(group, subgroup []permutation) shape {
	n := len(c.rows)
	s := shape{group: group, images: len(group) / len(subgroup), possible: bitset.New(n), orbits: bitset.Matrix(n, n), with: bitset.Matrix(n, n), without: bitset.Matrix(n, n)}
	for v, with := range s.with {
		without := s.without[v]
		for _, p := range group {
			s.orbits[v].Add(p[v])
		}
		copy(without, s.orbits[v])
		for _, p := range subgroup {
			with.Add(p[v])
			without.Or(without, c.rows[p[v]])
		}
		if with.Count()*s.images == s.orbits[v].Count() && with.CountCommon(c.rows[v]) == 0 {
			s.possible.Add(v)
		}
	}
	c.meter.Spend(n * len(group) * (4 + len(s.possible)))
	return s
}

// cover colors the free vertices with the colors below k. The last few classes, which are
// fewer than the elements of the group, need not be symmetric.
func (c *covering) cover(free bitset.Set, k int) bool {
	if slices.ContainsFunc(c.cliques, func(members bitset.Set) bool { return members.CountCommon(free) > k }) {
		return false
	}
	if k == 0 {
		return true // each vertex is in a clique
	}
	shapes := c.shapes
	if k < c.order {
		shapes = c.plain
	}
	for _, i := range c.random.Perm(len(shapes)) {
		// Classes that are their own images are rare, so they are tried only where the
		// others do not come out even.
		s := &shapes[i]
		if s.images < c.order && s.images > k%c.order {
			continue
		}
		unmet := c.mustMeet(free, k, s)
		b := builder{covering: c, shape: s, free: free, k: k, class: bitset.New(len(c.rows)), candidates: bitset.Matrix(len(unmet)+3, len(c.rows))}
		b.candidates[0].And(free, s.possible)
		if s.images < len(s.group) {
			if b.extend(0, unmet) {
				return true
			}
		} else if v := c.hardest(b.candidates[0]); v >= 0 && b.try(v, 0, unmet) { // some class has it
			return true
		}
	}
	return false
}

// mustMeet returns sets of which the next class has a vertex. If a clique has more free
// vertices than there will be colors left, the class meets it or one of its images.
func (c *covering) mustMeet(free bitset.Set, k int, s *shape) (sets []bitset.Set) {
	for _, members := range c.cliques {
		switch left := members.CountCommon(free); {
		case left == k:
			sets = append(sets, members)
		case left > k-s.images:
			images := bitset.New(len(c.rows))
			for v := range members.All() {
				images.Or(images, s.orbits[v])
			}
			if !slices.ContainsFunc(sets, func(set bitset.Set) bool { return slices.Equal(set, images) }) {
				sets = append(sets, images)
			}
		}
	}
	c.meter.Spend(1000 + 50*len(sets))
	return sets
}

// hardest returns the candidate with the most neighbors among them, or -1.
func (c *covering) hardest(candidates bitset.Set) int {
	hardest, most := -1, -1
	for v := range candidates.All() {
		if degree := c.rows[v].CountCommon(candidates); degree > most {
			hardest, most = v, degree
		}
	}
	return hardest
}

// builder makes one class after another.
type builder struct {
	*covering
	shape      *shape
	free       bitset.Set
	k          int
	class      bitset.Set
	candidates []bitset.Set // by depth, and one to spare
}

// extend completes the class with a vertex from each set that it has not met, the one with
// the fewest candidates first, and goes on to the next classes. It reorders the sets.
func (b *builder) extend(depth int, unmet []bitset.Set) bool {
	candidates := b.candidates[depth]
	if !b.meter.Spend(30 + 3*len(unmet)*len(candidates)) {
		return false
	}
	var scarcest bitset.Set
	for i, fewest := 0, len(b.rows)+1; i < len(unmet); i++ {
		if unmet[i].CountCommon(b.class) > 0 {
			unmet[0], unmet[i] = unmet[i], unmet[0]
			unmet, i = unmet[1:], i-1
		} else if count := unmet[i].CountCommon(candidates); count == 0 {
			return false
		} else if count < fewest {
			scarcest, fewest = unmet[i], count
		}
	}
	if scarcest == nil {
		return b.place()
	}
	for v := b.draw(scarcest, candidates); v >= 0; v = b.draw(scarcest, candidates) {
		if b.try(v, depth, unmet) {
			return true
		}
		candidates.AndNot(candidates, b.shape.with[v])
	}
	return false
}

// try extends the class with v in it.
func (b *builder) try(v, depth int, unmet []bitset.Set) bool {
	b.candidates[depth+1].AndNot(b.candidates[depth], b.shape.without[v])
	b.class.Or(b.class, b.shape.with[v])
	found := b.extend(depth+1, unmet)
	b.class.AndNot(b.class, b.shape.with[v])
	return found
}

// draw returns a vertex that is in both sets, or -1.
func (b *builder) draw(members, candidates bitset.Set) int {
	both := b.candidates[len(b.candidates)-1]
	both.And(members, candidates)
	if v := both.Next(b.random.IntN(len(b.rows))); v >= 0 {
		return v
	}
	return both.First()
}

// place gives the class and its images their colors, and covers the rest.
func (b *builder) place() bool {
	free, k, first := slices.Clone(b.free), b.k, b.class.First()
	for _, p := range b.shape.group {
		if !free.Has(p[first]) {
			continue
		}
		k--
		for v := range b.class.All() {
			free.Remove(p[v])
			b.colors[p[v]] = int32(k)
		}
	}
	return b.meter.Spend(500+4*len(b.cliques)*len(free)) && b.cover(free, k)
}
