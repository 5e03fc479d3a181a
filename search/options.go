package search

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"runtime"
	"time"

	"github.com/cpcolor/cpcolor/problems"
)

// Options tunes a solve. The zero value is the portfolio on all cores.
type Options struct {
	// Threads is the number of cores kept busy; 0 means all.
	Threads int
	// Seed varies the random choices.
	Seed   uint64
	Engine Engine
	Branch Branch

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

// Status says what a solve established.
type Status string

// The statuses. Decide never returns Optimal.
const (
	Optimal    Status = "optimal"    // the coloring uses the fewest colors possible
	Feasible   Status = "feasible"   // there is a coloring; from Solve, a gap remains
	Infeasible Status = "infeasible" // there is none, with k colors or, from Solve, at all
	Unknown    Status = "unknown"    // stopped before either
)

// Result is the answer of a solve, or the best known when it was stopped.
type Result struct {
	Status Status
	// Lower is a proved bound on the optimum.
	Lower int
	// Upper is the highest color of Coloring, and 0 without one.
	Upper int
	// Coloring has been checked against the problem. It is nil unless the status
	// is Optimal or Feasible.
	Coloring problems.Solution

	// Argument names what proved Lower or infeasibility, such as "clique" or
	// "cover bound", and Finder what found Coloring. The names are for people to
	// read, and may change between releases.
	Argument, Finder string
	// Effort lists the methods that ran after the opening.
	Effort []Effort
}

// Effort is the time that one method held a core.
type Effort struct {
	Method string
	Time   time.Duration
}

// The errors of a solve wrap one of these.
var (
	// ErrInput marks a problem, an option or a combination of them that makes no sense.
	ErrInput = errors.New("bad input")
	// ErrCertificate marks a certificate that could not be written. The result
	// returned beside it holds all the same.
	ErrCertificate = errors.New("cannot write the certificate")
	// ErrInternal marks a fault of the solver's own.
	ErrInternal = errors.New("internal error")
)

func (o *Options) engine() Engine { return cmp.Or(o.Engine, EngineAuto) }
func (o *Options) branch() Branch { return cmp.Or(o.Branch, BranchAuto) }

func (o *Options) threads() int {
	if o.Threads == 0 {
		return runtime.GOMAXPROCS(0)
	}
	return min(o.Threads, maxThreads)
}

// maxThreads bounds the copies of the engines, each of which has its own model.
const maxThreads = 256

func (o *Options) check(p *problems.Problem) error {
	if err := p.Err(); err != nil {
		return err
	}
	engine, branch := o.engine(), o.branch()
	switch {
	case o.Threads < 0:
		return fmt.Errorf("the number of threads is %d, below 0", o.Threads)
	case engine != EngineAuto && engine != EngineCP && engine != EngineSAT:
		return fmt.Errorf("unknown engine %q: choose from auto, cp, sat", engine)
	case branch != BranchAuto && branch != BranchDSatur && branch != BranchZykov && branch != BranchActivity:
		return fmt.Errorf("unknown branching %q: choose from auto, dsatur, zykov, activity", branch)
	case engine == EngineSAT && branch != BranchAuto:
		return fmt.Errorf("the sat engine has its own branching; %s branching needs the cp engine", branch)
	case branch == BranchZykov && variantOf(p).zykov == nil:
		return fmt.Errorf("there is no Zykov branching for the %s problem: %s", p.Kind(), variantOf(p).noZykov)
	case branch == BranchZykov && p.HasLists():
		return errors.New("there is no Zykov branching with lists: it says which vertices share a color, but never which color that is")
	case o.Start != nil:
		if err := p.Check(o.Start); err != nil {
			return fmt.Errorf("the coloring to start from is no solution: %w", err)
		}
	}
	return nil
}
