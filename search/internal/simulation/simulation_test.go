package simulation

import (
	"errors"
	"flag"
	"io"
	"regexp"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
)

var (
	from        = flag.Uint64("from", 0, "the seed of the first case")
	cases       = flag.Uint64("cases", 7000, "how many cases to simulate")
	only        = flag.String("kind", "", "skip the cases of all other problems")
	constrained = flag.Bool("constrained", false, "skip the cases without constraints beyond lists")
	symptom     = flag.String("symptom", "", "ignore the failures that do not match this regular expression")
)

// eachCase judges one in so many of the cases on all cores, up to the first failure.
func eachCase(t *testing.T, oneIn uint64, judge func(s *scenario) error) {
	t.Helper()
	count := max(1, *cases/oneIn)
	if testing.Short() {
		count = max(1, count/10)
	}
	var next atomic.Uint64
	var workers sync.WaitGroup
	dir, reported := t.TempDir(), regexp.MustCompile(*symptom)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() {
			for i := next.Add(1) - 1; i < count && !t.Failed(); i = next.Add(1) - 1 {
				if *only != "" && kindOf(*from+i).String() != *only || *constrained && !isConstrained(*from+i) {
					continue
				}
				s := draw(*from+i, dir)
				if err := judge(s); err != nil && reported.MatchString(err.Error()) {
					t.Errorf("%v\n%v", err, s)
				}
			}
		})
	}
	workers.Wait()
}

func TestSolvesAgreeWithBruteForce(t *testing.T) { eachCase(t, 1, (*scenario).judge) }

// The cover search meets a vertex without a demand only where presolve leaves it, as with a capacity.
func TestCoverTreesBesideAVertexWithoutDemand(t *testing.T) {
	eachCase(t, 10, func(s *scenario) error {
		n := s.Problem.Order()
		if n == 0 || n > brute.Order(problems.KindMulti) {
			return nil
		}
		demands := slices.Repeat([]int{2}, n)
		demands[0] = 0
		s.Problem = problems.Multi(s.Problem.Graph(), demands).WithCapacity(2+int(s.seed%2), nil)
		s.optimum, s.K, s.Start, s.Certificate = brute.Optimum(s.Problem), descent.Minimize, nil, &s.evidence
		s.Choice = portfolio.Choice{Threads: 2, Without: allBut("cover")}
		s.complete, s.explained, s.Schedule.Simulation.Steps = false, false, 1_000_000
		return s.judge()
	})
}

// Few of the cases get as far as to interrupt a Zykov tree, so these have nothing else to search with.
func TestDividedZykovTrees(t *testing.T) {
	eachCase(t, 10, func(s *scenario) error {
		random := s.Schedule.Simulation.Random
		kind := []problems.Kind{problems.KindColoring, problems.KindMulti}[s.seed%2]
		s.Problem = brute.ProblemOn(random, kind, brute.Order(kind)*3/2, false)
		s.optimum, s.K, s.Start = brute.Optimum(s.Problem), descent.Minimize, nil
		s.Choice = portfolio.Choice{Threads: 2, Seed: s.seed, Without: allBut("cover", "zykov")}
		s.Tuning.Opening.QuickNodes, s.Tuning.Opening.GreedySteps, s.Tuning.Opening.MaxCliqueSteps, s.Tuning.Opening.BoundSteps = 0, 0, 0, 0
		s.Tuning.Split.TaskTime, s.Tuning.Split.RipeSteps, s.Tuning.Split.RipeTimesSetUp = 1, 0, 0
		s.Tuning.Cover.StaleRounds, s.Tuning.Cover.AttemptRounds, s.Tuning.Cover.Sweeps, s.Tuning.Cover.NodeRounds = 1, 1, 1, 0
		s.complete, s.explained, s.Schedule.Simulation.Steps = false, false, 3_000_000
		return s.judge()
	})
}

func allBut(methods ...string) []string {
	return slices.DeleteFunc(portfolio.Names(), func(name string) bool { return slices.Contains(methods, name) })
}

// Few of the cases both ask for a certificate and split a cube, so these all do.
func TestDividedProofsHold(t *testing.T) {
	var imports, resolutions atomic.Int64
	eachCase(t, 10, func(s *scenario) error {
		s.Choice = portfolio.Choice{Engine: portfolio.EngineCP, Threads: 2 + int(s.seed%3), Seed: s.seed}
		s.Tuning.Engines.Hurry, s.Tuning.Engines.CubeConflicts, s.Tuning.Split.TaskTime, s.Tuning.Split.ShareInterval = 100_000, 0, 1, 0
		var text strings.Builder
		s.Certificate = io.MultiWriter(&s.evidence, &text)
		err := s.judge()
		imports.Add(int64(strings.Count(text.String(), "\nimport")))
		resolutions.Add(int64(strings.Count(text.String(), "\nresolve")))
		return err
	})
	if *cases >= 1000 && !testing.Short() {
		assert.Greater(t, min(imports.Load(), resolutions.Load()), int64(100))
	}
}

func TestACaseReplaysFromItsSeed(t *testing.T) {
	eachCase(t, 10, func(s *scenario) error {
		twin := draw(s.seed, s.TempDir)
		outcome, progress := s.run()
		again, progressAgain := twin.run()
		// The next random numbers agree only if the same ones were drawn for every switch.
		if !assert.ObjectsAreEqual(append(progress, outcome.Standing), append(progressAgain, again.Standing)) ||
			s.Schedule.Simulation.Random.Uint64() != twin.Schedule.Simulation.Random.Uint64() || s.evidence.String() != twin.evidence.String() {
			return errors.New("the second run went another way")
		}
		return nil
	})
}

// The same cases run on real cores and by the clock, which is for the race detector.
func TestSolvesOnRealCores(t *testing.T) {
	eachCase(t, 4, func(s *scenario) error {
		if !s.complete {
			return nil
		}
		s.Schedule, s.Tuning.Engines.GiniTurn = pace.Schedule{Cores: s.Choice.Threads}, time.Duration(s.seed%3)*time.Millisecond
		return s.judge()
	})
}
