package simulation

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"strconv"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/brute"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/greedy"
	"github.com/cpcolor/cpcolor/search/internal/method/bound"
	"github.com/cpcolor/cpcolor/search/internal/method/zykov"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// scenario is one solve, and all that is known about it beforehand.
type scenario struct {
	descent.Request
	seed    uint64
	optimum int // -1 if there is no solution
	// complete says that the solve has a method that can finish, and the time for it.
	complete  bool
	explained bool
	evidence  bytes.Buffer
}

// ampleSteps is far more than any complete solve takes, so running out of it is a hang.
const ampleSteps = 100_000_000_000

func oneIn(random *rand.Rand, n int) bool { return random.IntN(n) == 0 }

// between draws a whole number whose logarithm is about uniform.
func between(random *rand.Rand, least, most int) int {
	return least + int(math.Pow(float64(most-least+2), random.Float64())) - 1
}

func kindOf(seed uint64) problems.Kind { return brute.Kinds[seed%uint64(len(brute.Kinds))] }

// isConstrained says which cases have the constraints beyond lists.
func isConstrained(seed uint64) bool { return seed/uint64(len(brute.Kinds))%3 == 2 }

func draw(seed uint64, dir string) *scenario {
	random := rand.New(rand.NewPCG(seed, 22))
	s := &scenario{seed: seed, complete: true}
	s.drawQuestion(random, kindOf(seed))
	s.explained = oneIn(random, 4)
	s.drawChoice(random)
	s.drawTuning(random)
	if oneIn(random, 4) {
		s.Certificate, s.TempDir = &s.evidence, dir
	}
	s.Schedule.Simulation = &pace.Simulation{Random: random, Preemption: math.Pow(random.Float64(), 2), Steps: ampleSteps}
	// Without its bounds and with a short memory, cp tries every order of ten colors at a distance.
	crowded := trait.Has(s.Problem, trait.Distances) && unit.TotalDemand(s.Problem) >= 10
	if s.complete = s.complete && !oneIn(random, 10) && !crowded; !s.complete {
		s.Schedule.Simulation.Steps = between(random, 1000, 1_000_000)
	}
	return s
}

// drawProblem returns a problem and its optimum. Most small problems end with their
// clique, so it mostly draws several and keeps the one that a clique says least about.
func drawProblem(random *rand.Rand, kind problems.Kind, constrained bool) (hardest *problems.Problem, optimum int) {
	n, lists := brute.Order(kind), oneIn(random, 5)
	switch {
	case oneIn(random, 8):
		n = random.IntN(n)
	case constrained:
		n -= n / 5
	case lists:
	case kind == problems.KindColoring || kind == problems.KindPartition || kind == problems.KindEquitable:
		n += random.IntN(n / 2)
	case kind == problems.KindBandwidthMulti && oneIn(random, 4):
		n++
	}
	widest := math.MinInt
	for range between(random, 1, 12) {
		p := brute.ProblemOn(random, kind, n, lists)
		if constrained {
			p = brute.Constrain(random, p)
		}
		audit, best := brute.NewAudit(p, 0), brute.Optimum(p)
		audit.Proofs = nil
		bound.Clique(pace.New(context.Background()).Limit(0), audit.Goal, random)
		if gap := best - audit.Lower; gap > widest || constrained && best < 0 && oneIn(random, 4) {
			hardest, optimum, widest = p, best, gap
		}
	}
	return hardest, optimum
}

func (s *scenario) drawQuestion(random *rand.Rand, kind problems.Kind) {
	s.Problem, s.optimum = drawProblem(random, kind, isConstrained(s.seed))
	s.K = descent.Minimize
	if oneIn(random, 3) {
		if s.K = max(0, s.optimum+random.IntN(3)-1); s.optimum < 0 {
			s.K = random.IntN(8)
		}
	}
	if oneIn(random, 10) && greedy.Suits(s.Problem) {
		s.Start = greedy.DSatur(pace.New(context.Background()), &tuning.Default().Opening, s.Problem)
	}
}

func (s *scenario) drawChoice(random *rand.Rand) {
	c := &s.Choice
	c.Threads, c.Seed, c.Deterministic = between(random, 1, 8), random.Uint64N(4), oneIn(random, 10)
	c.Engine = []string{portfolio.EngineSAT, portfolio.EngineCP, portfolio.EngineCP, "", "", "", "", "", "", ""}[random.IntN(10)]
	if c.Engine != portfolio.EngineSAT {
		c.DSatur = oneIn(random, 4)
		c.Zykov = !c.DSatur && oneIn(random, 3) && zykov.Refusal(s.Problem) == nil
	}
	// The fewer methods there are, the further each of them gets.
	often := random.Float64()
	engine := []string{portfolio.EngineCP, portfolio.EngineSAT, ""}[random.IntN(3)]
	for _, name := range portfolio.Names() {
		c.Without = append(c.Without, name)
		wanted := name == engine || name == "relaxation" && !oneIn(random, 4) // which has a portfolio of its own
		if wanted || random.Float64() > often || c.Check(s.Problem) != nil {
			c.Without = c.Without[:len(c.Without)-1]
		}
	}
	hasGini := !c.LeavesOut(portfolio.EngineSAT) && !c.Deterministic
	s.complete = c.Engine != "" || !c.LeavesOut(portfolio.EngineCP) || hasGini
}

func (s *scenario) drawTuning(random *rand.Rand) {
	t := tuning.Default()
	limits := t.Limits
	sections, often := reflect.ValueOf(t).Elem(), random.Float64()
	for _, section := range sections.Fields() {
		for field, knob := range section.Fields() {
			if random.Float64() < often {
				turn(random, field, knob)
			}
		}
	}
	if oneIn(random, 10) {
		t.Limits.PortfolioModelBytes = float64(between(random, 1000, 100_000))
		t.Limits.EngineModelBytes, s.complete = t.Limits.PortfolioModelBytes, false
	} else {
		t.Limits = limits
	}
	t.Split.Distrust = random.IntN(2)
	t.Engines.GiniTurn = 0 // any other depends on the clock

	// These make a small problem go the way of a large one.
	if !oneIn(random, 4) {
		t.Opening.QuickNodes, t.Engines.Hurry, t.Engines.CubeConflicts = 0, between(random, 1000, 100_000), random.IntN(2)
		t.Schedule.Quantum, t.Schedule.ShortestTurn = between(random, 16, 2000), time.Duration(between(random, 100, 20_000))
		t.Split.RipeSteps, t.Split.RipeTimesSetUp, t.Split.OldOneIn = 0, 0, between(random, 1, 100)
		t.Split.TaskTime, t.Split.ShareInterval = time.Duration(random.IntN(2)*between(random, 1, 100_000)), time.Duration(between(random, 0, 100_000))
	}
	if oneIn(random, 2) {
		t.Quotas.Relaxation, t.Quotas.RelaxedDescent, t.Quotas.Gini = 100, float64(between(random, 1, 100)), float64(between(random, 1, 100))
	}
	if oneIn(random, 2) {
		t.Presolve.AgainOneIn = 2
	}
	if oneIn(random, 2) {
		t.Opening.GreedySteps = 0
	}
	if oneIn(random, 2) {
		t.Opening.MaxCliqueSteps, t.Opening.BoundSteps = 0, 0
	}
	if oneIn(random, 2) {
		t.Cover.StaleRounds, t.Cover.AttemptRounds, t.Cover.Sweeps, t.Cover.NodeRounds = 1, 1, 1, 0
	}
	s.Tuning = t
}

// turn gives a tuned number a random value, which for a whole number is often its least.
func turn(random *rand.Rand, field reflect.StructField, knob reflect.Value) {
	if knob.CanFloat() {
		knob.SetFloat(knob.Float() * math.Pow(8, 2*random.Float64()-1))
		return
	}
	least, err := strconv.Atoi(cmp.Or(field.Tag.Get("least"), "1"))
	if err != nil {
		panic(err)
	}
	knob.SetInt(int64(between(random, least, max(least, 2*int(min(knob.Int(), 1<<24))*random.IntN(2)))))
}

// String spells the scenario out, for the message of a failed test.
func (s *scenario) String() string {
	return fmt.Sprintf("replay with -from %d -cases 1\nk %d, optimum %d, certificate %t, %+v\n%s%+v",
		s.seed, s.K, s.optimum, s.Certificate != nil, s.Choice, brute.Describe(s.Problem), *s.Tuning)
}
