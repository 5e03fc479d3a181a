// Package method is the interface between the portfolio and the ways of working on a
// goal, which live in the packages below it. A method knows neither the portfolio nor
// another method: all that it may use comes in its Job.
//
// The package imports cp, goal, model, pace, question, split and problems.
package method

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"sync"
	"time"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// Method is a way of narrowing a goal's window.
type Method interface {
	// Suits reports whether the method is right for p. It names the traits that the
	// method needs or the constraints that it respects, never what it excludes.
	Suits(p *problems.Problem) bool
	// Workers returns the computations that work on a job whose problem suits. Each
	// returns when its lane stops or it has nothing more to give. Their quotas are
	// multiplied by the method's.
	Workers(job *Job) []pace.Worker
}

// Setting is what all jobs of one solve have in common.
type Setting struct {
	// Threads is the number of workers worth having on one question.
	Threads int
	Seed    uint64
	// ModelBytes is the most memory for one model.
	ModelBytes float64
	// Host is nil unless the solve outlasts the process or has other machines. With
	// CoordinateOnly, those alone sit at its boards.
	Host           split.Host
	CoordinateOnly bool

	// Random returns a new stream of the seed.
	Random func() *rand.Rand
	// Begin gives a goal a greedy solution and a bound, and returns the clique behind
	// that, on which it spends so many steps.
	Begin func(meter *pace.Meter, g *goal.Goal, steps int) (clique []int)
	// Descend works on a goal with everything that the solve has.
	Descend func(lane *pace.Lane, g *goal.Goal)
}

// Job is a goal in the hands of the methods. It is safe for concurrent use.
type Job struct {
	*goal.Goal
	*Setting

	mutex     sync.Mutex
	clique    []int
	obstacles []string
	tables    map[tableKey]*Table
}

// NewJob returns a job whose models are built around a clique of units.
func NewJob(g *goal.Goal, setting *Setting, clique []int) *Job {
	return &Job{Goal: g, Setting: setting, clique: clique, tables: map[tableKey]*Table{}}
}

// Worker returns a worker with a random stream of its own.
func (j *Job) Worker(name string, quota float64, work func(*pace.Lane, *rand.Rand)) pace.Worker {
	random := j.Random()
	return pace.Worker{Name: name, Quota: quota, Run: func(lane *pace.Lane) { work(lane, random) }}
}

// Clique returns the clique that models are built around. It must not be changed.
func (j *Job) Clique() []int {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return j.clique
}

// OfferClique has later models built around a heavier clique, unless it has fewer units.
func (j *Job) OfferClique(clique []int) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if len(clique) >= len(j.clique) {
		j.clique = clique
	}
}

// Density returns about the part of all pairs of vertices that are adjacent. It is above 0.
func (j *Job) Density() float64 {
	n := float64(j.Problem.Order() + 1)
	return float64(2*j.Problem.Graph().Size()+1) / (n * n)
}

// Patience returns the time after which the quota of a worker without a gain has halved.
func (j *Job) Patience() time.Duration {
	q, p := &j.Tuning.Quotas, j.Problem
	colors := min(j.Upper(), p.Horizon(), 1<<20) // more would reach the limit anyway, and might overflow
	return max(q.LeastPatience, min(q.MostPatience, q.PatiencePerCell*time.Duration(p.Graph().Size()+colors*p.Order())))
}

// GiveUp notes why a method cannot go on. The user is told if no other finishes.
func (j *Job) GiveUp(obstacle string) {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	if !slices.Contains(j.obstacles, obstacle) {
		j.obstacles = append(j.obstacles, obstacle)
	}
}

// Obstacles returns why methods have given up.
func (j *Job) Obstacles() []string {
	j.mutex.Lock()
	defer j.mutex.Unlock()
	return slices.Clone(j.obstacles)
}

// Fits reports whether a model of so many bytes may be built, and gives up if not.
func (j *Job) Fits(engine string, k int, bytes float64) bool {
	if bytes >= j.ModelBytes {
		j.GiveUp(fmt.Sprintf("the %s model for %d colors would take about %.0f MB, and the limit is %.0f MB", engine, k, bytes/1e6, j.ModelBytes/1e6))
	}
	return bytes < j.ModelBytes
}
