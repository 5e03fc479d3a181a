package search

import (
	"cmp"
	"fmt"
	"io"
	"runtime"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/portfolio"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

// Options tunes a solve. The zero value is the portfolio on all cores.
type Options struct {
	// Threads is the number of cores kept busy; 0 means all.
	Threads int
	// Seed varies the random choices.
	Seed   uint64
	Engine Engine
	Branch Branch
	// Without names methods that are left out of the portfolio, such as "cover". Methods
	// lists them.
	Without []string
	// Deterministic makes the same problem and options give the same result and
	// coloring, unless the context ends first. It keeps one core busy whatever Threads
	// says, and leaves gini out of the portfolio, whose work cannot be counted.
	Deterministic bool

	// Explain has the solve look for a Result.Core once it has its answer, for as long as the
	// context lasts. Solve keeps the last fifth of the time up to a deadline for that.
	Explain bool

	// Start is a solution to begin from. The solve fails if it is not one.
	Start problems.Solution

	// Progress is called with the result so far whenever a bound improves, one
	// call at a time. It must not change the coloring, and should return quickly.
	Progress func(Result)

	// Certificate receives evidence for the result when the solve ends, in the
	// format that package certificate verifies. Only bounds that the evidence
	// supports are then reported.
	Certificate io.Writer
	// TempDir is where proofs wait while they are being found; "" means the
	// system's folder for temporary files.
	TempDir string
}

// Engine chooses what does the search. The zero value is EngineAuto.
type Engine string

// With EngineCP and EngineSAT, that engine's only help is presolve, a greedy
// coloring and a clique.
const (
	EngineAuto Engine = "auto" // the portfolio
	EngineCP   Engine = "cp"   // clause learning with propagators
	EngineSAT  Engine = "sat"  // gini
)

// Branch chooses how the cp engine branches. The zero value is BranchAuto.
type Branch string

// The branching rules.
const (
	BranchAuto     Branch = "auto"
	BranchDSatur   Branch = "dsatur"   // on the vertex with the fewest colors left
	BranchZykov    Branch = "zykov"    // on how many colors two vertices share
	BranchActivity Branch = "activity" // on the variable most involved in recent conflicts
)

// Methods returns the names that Options.Without takes. Later releases may add to them.
func Methods() []string { return portfolio.Names() }

// maxThreads bounds the copies of the engines, each of which has its own model.
const maxThreads = 256

func (o *Options) request(p *problems.Problem, k int) descent.Request {
	threads := min(cmp.Or(o.Threads, runtime.GOMAXPROCS(0)), maxThreads)
	if o.Deterministic {
		threads = 1
	}
	choice := portfolio.Choice{
		DSatur: o.Branch == BranchDSatur, Zykov: o.Branch == BranchZykov, Activity: o.Branch == BranchActivity,
		Without: o.Without, Deterministic: o.Deterministic, Threads: threads, Seed: o.Seed,
	}
	if o.Engine != EngineAuto {
		choice.Engine = string(o.Engine)
	}
	request := descent.Request{
		Problem: p, K: k, Start: o.Start, Choice: choice, Tuning: tuning.Default(), Certificate: o.Certificate, TempDir: o.TempDir,
		Schedule: pace.Schedule{Cores: threads, Counted: o.Deterministic || choice.Engine != ""},
	}
	if progress := o.Progress; progress != nil {
		request.Progress = func(standing descent.Standing) { progress(resultOf(&standing)) }
	}
	return request
}

func (o *Options) check(p *problems.Problem, choice *portfolio.Choice) error {
	if simple, _ := p.Simplified(); simple.Err() != nil {
		return simple.Err()
	}
	engine, branch := cmp.Or(o.Engine, EngineAuto), cmp.Or(o.Branch, BranchAuto)
	switch {
	case o.Threads < 0:
		return fmt.Errorf("the number of threads is %d, below 0", o.Threads)
	case engine != EngineAuto && engine != EngineCP && engine != EngineSAT:
		return fmt.Errorf("unknown engine %q: choose from auto, cp, sat", engine)
	case branch != BranchAuto && branch != BranchDSatur && branch != BranchZykov && branch != BranchActivity:
		return fmt.Errorf("unknown branching %q: choose from auto, dsatur, zykov, activity", branch)
	case engine == EngineSAT && branch != BranchAuto:
		return fmt.Errorf("the sat engine has its own branching; %s branching needs the cp engine", branch)
	case o.Start != nil:
		if err := p.Check(o.Start); err != nil {
			return fmt.Errorf("the coloring to start from is no solution: %w", err)
		}
	}
	return choice.Check(p)
}
