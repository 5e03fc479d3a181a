package local

import "math/rand/v2"

// lottery picks uniformly among the candidates with the lowest cost.
type lottery struct {
	random *rand.Rand
	cost   int
	ties   int
}

// wins enters a candidate, and reports whether it is now the one picked.
func (l *lottery) wins(cost int) bool {
	if l.ties == 0 || cost < l.cost {
		l.cost, l.ties = cost, 1
		return true
	}
	return cost == l.cost && l.tie()
}

func (l *lottery) tie() bool {
	l.ties++
	return l.random.IntN(l.ties) == 0
}

// stretch returns the members or, if they are more than the limit, a random run of that many.
func stretch(members []int32, limit int, random *rand.Rand) []int32 {
	if len(members) > limit {
		return members[random.IntN(len(members)-limit+1):][:limit]
	}
	return members
}
