package rup

func (c *Checker) assign(l Literal) {
	c.value[l], c.value[l^1] = 1, -1
	c.trail = append(c.trail, l)
}

// propagate draws the consequences of the trail from that place on, and reports
// whether they conflict. Binary clauses go first, as they are the cheapest.
func (c *Checker) propagate(from int) (conflict bool) {
	value := c.value
	for binary, long := from, from; long < len(c.trail); long++ {
		for ; binary < len(c.trail); binary++ {
			for _, l := range c.watchers[c.trail[binary]^1].implied {
				if value[l] < 0 {
					return true
				} else if value[l] == 0 {
					c.assign(l)
				}
			}
		}
		if c.visit(c.trail[long] ^ 1) {
			return true
		}
	}
	return false
}

// visit goes through the long clauses that watch a literal which has become
// false. Each finds another to watch, is satisfied, implies one, or conflicts.
func (c *Checker) visit(falsified Literal) (conflict bool) {
	value, watches, kept := c.value, c.watchers[falsified].long, 0
	for i, w := range watches {
		if value[w.blocker] <= 0 {
			clause := c.arena[w.clause:]
			if clause[copies] == 0 {
				continue
			}
			literals := clause[header:][:clause[size]]
			w.blocker = literals[0] ^ literals[1] ^ falsified
			if value[w.blocker] <= 0 {
				if j := notFalse(value, literals, int(clause[searched])); j > 0 {
					literals[0], literals[1], literals[j] = w.blocker, literals[j], falsified
					clause[searched] = Literal(j)
					c.watch(literals[1], w)
					continue
				}
				if conflict = value[w.blocker] < 0; conflict {
					kept += copy(watches[kept:], watches[i:])
					break
				}
				c.assign(w.blocker)
			}
		}
		watches[kept] = w
		kept++
	}
	c.watchers[falsified].long = watches[:kept]
	return conflict
}

// notFalse returns the place of an unwatched literal that is not false, or 0. It
// searches in a circle from start.
func notFalse(value []int8, literals []Literal, start int) int {
	for j := start; j < len(literals); j++ {
		if value[literals[j]] >= 0 {
			return j
		}
	}
	for j := 2; j < start; j++ {
		if value[literals[j]] >= 0 {
			return j
		}
	}
	return 0
}
