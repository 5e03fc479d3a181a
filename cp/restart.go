package cp

// schedule decides when the search stops for something else.
type schedule struct {
	intervals struct{ poll, restart, firstMode, rephase, reduce int64 }
	stable    bool

	fastGlue, slowGlue float64 // moving averages
	lastRestart        int64
	luby               struct{ u, v int64 }

	switches   int64
	modeLength int64 // the work of the first focused phase, and 0 during it
	nextSwitch int64

	rephases, nextRephase  int64
	reductions, nextReduce int64
	vivifyDue              bool
	lastVivify             int64 // in work
	unitsLogged            int
}

const (
	restartMargin   = 1.1  // a focused restart is due when recent glue exceeds the average by this
	stableRestart   = 256  // conflicts in a unit of the stable mode's Luby sequence
	firstModeLength = 1000 // conflicts
)

func (s *schedule) init(hurry int) {
	hurried := func(interval int64) int64 { return max(1, interval/int64(max(1, hurry))) }
	s.intervals.poll, s.intervals.restart, s.intervals.firstMode = hurried(pollInterval), hurried(stableRestart), hurried(firstModeLength)
	s.intervals.rephase, s.intervals.reduce = hurried(rephaseInterval), hurried(reduceInterval)
	s.luby.u, s.luby.v = 1, 1
	s.nextRephase, s.nextReduce = s.intervals.rephase, s.intervals.reduce
}

func (s *Solver) noteGlue(glue int) {
	// Early on the averages are plain means, so that they start unbiased.
	s.fastGlue += (float64(glue) - s.fastGlue) / float64(min(s.conflicts, 32))
	s.slowGlue += (float64(glue) - s.slowGlue) / float64(min(s.conflicts, 16384))
}

func (s *Solver) restarting() bool {
	since := s.conflicts - s.lastRestart
	if s.stable {
		return since >= s.luby.v*s.intervals.restart
	}
	return since >= 2 && s.fastGlue > restartMargin*s.slowGlue
}

// restart undoes the decisions that the solver would not now make again (van der
// Tak, Ramos and Heule 2011), and never the first keep, which are assumptions.
func (s *Solver) restart(keep int) {
	s.lastRestart = s.conflicts
	if s.stable {
		if s.luby.u&-s.luby.u == s.luby.v {
			s.luby.u, s.luby.v = s.luby.u+1, 1
		} else {
			s.luby.v *= 2
		}
	} else if s.brancher == nil && len(s.trail) < len(s.states) {
		next := s.heap.scores[s.heap.best(s.values)]
		for keep < len(s.levels) && s.heap.scores[s.trail[s.levels[keep].trail]>>1] > next {
			keep++
		}
	}
	s.backtrack(keep)
	if s.exchange != nil {
		s.importClauses()
	}
}

func (s *Solver) switching() bool {
	if s.modeLength == 0 {
		return s.conflicts >= s.intervals.firstMode
	}
	return s.work >= s.nextSwitch
}

// switchMode gives the other mode as much work as this one had, and more each round.
func (s *Solver) switchMode() {
	s.backtrack(0)
	if s.modeLength == 0 {
		s.modeLength = s.work + 1
	}
	s.switches++
	round := s.switches/2 + 1
	s.nextSwitch = s.work + s.modeLength*round*round
	s.stable = !s.stable
	s.lastRestart, s.luby.u, s.luby.v = s.conflicts, 1, 1
}
