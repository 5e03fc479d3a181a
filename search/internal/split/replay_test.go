package split_test

import (
	"cmp"
	"flag"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/descent"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// recording is the largest tree of a solve on one thread, with the seconds that each task took.
// It is the host of that solve.
type recording struct {
	taskTime time.Duration
	top      string
	children map[string][]string
	seconds  map[string]float64
}

func (r *recording) Join(request *descent.Request) {
	request.Tuning.Split.TaskTime, request.Schedule.Counted, request.Choice.Host = r.taskTime, false, r
}

func (*recording) Restore(*goal.Goal)                                             {}
func (*recording) Keep(problems.Solution, string, []question.Answer)              {}
func (*recording) Presolving(_ *problems.Problem, low int) int                    { return low }
func (*recording) Finish(bool)                                                    {}
func (*recording) Stored(_ string, q question.Question) (question.Question, bool) { return q, false }

func (r *recording) Post(b *split.Board) func(bool) {
	seconds, last := map[string]float64{}, time.Now()
	b.Record(func(report *split.Report) {
		if report.Advances() {
			seconds[report.Leaf], last = time.Since(last).Seconds(), time.Now()
		}
	})
	return func(bool) {
		if len(seconds) > len(r.seconds) {
			r.top, r.children = b.Children()
			r.seconds = seconds
		}
	}
}

// network is what a replay assumes. Times are in seconds.
type network struct {
	workers int
	stretch float64 // multiplies the recorded times
	latency float64 // each way
	service float64 // the coordinator's time for an answer
	loss    float64 // the part of the tasks whose answer never comes
	lease   float64 // after which those are handed out again
}

// replay returns the part of the workers' time that went into the tree. A task is handed out
// as on a board: the newest to a worker that has just finished, and the oldest to one that has waited.
func (r *recording) replay(n network, random *rand.Rand) (efficiency float64) {
	type event struct {
		at     float64
		answer bool     // it frees a worker
		opens  []string // tasks
	}
	events, idle := []event{{opens: []string{r.top}}}, n.workers
	var waiting []string
	var now, work float64
	schedule := func(e event) {
		i, _ := slices.BinarySearchFunc(events, e.at, func(e event, at float64) int { return cmp.Compare(e.at, at) })
		events = slices.Insert(events, i, e)
	}
	for len(events) > 0 {
		e := events[0]
		events, now = events[1:], max(now, e.at)+n.service
		for _, name := range slices.Backward(e.opens) {
			waiting = append(waiting, name)
		}
		if e.answer {
			idle++
		}
		for fresh := e.answer; idle > 0 && len(waiting) > 0; fresh = false {
			i := 0
			if fresh {
				i = len(waiting) - 1
			}
			name, seconds := waiting[i], n.stretch*r.seconds[waiting[i]]
			waiting, idle = slices.Delete(waiting, i, i+1), idle-1
			end := event{at: now + 2*n.latency + seconds, answer: true}
			if random.Float64() < n.loss {
				schedule(event{at: end.at + n.lease, opens: []string{name}})
			} else {
				end.opens, work = r.children[name], work+seconds
			}
			schedule(end)
		}
	}
	return work / now / float64(n.workers)
}

// span returns the seconds of all tasks from one on, and of the longest chain among them.
func (r *recording) span(name string) (all, longest float64) {
	for _, child := range r.children[name] {
		sum, chain := r.span(child)
		all, longest = all+sum, max(longest, chain)
	}
	return all + r.seconds[name], longest + r.seconds[name]
}

func TestAReplayAddsUp(t *testing.T) {
	r := &recording{top: "a", children: map[string][]string{"a": {"b", "c"}}, seconds: map[string]float64{"a": 1, "b": 2, "c": 3}}
	random := rand.New(rand.NewPCG(0, 45))
	assert.InDelta(t, 1, r.replay(network{workers: 1, stretch: 1}, random), 1e-9)
	assert.InDelta(t, 6.0/(2*4), r.replay(network{workers: 2, stretch: 1}, random), 1e-9)
	assert.InDelta(t, 6.0/(2*6), r.replay(network{workers: 2, stretch: 1, latency: 0.5}, random), 1e-9)
	assert.Less(t, r.replay(network{workers: 2, stretch: 1, loss: 0.9, lease: 10}, random), 0.25)
}

var (
	replayOrder  = flag.Int("order", 103, "the vertices of the G(n, 0.5) that BenchmarkReplay records")
	replayColors = flag.Int("colors", 14, "the number of colors that it refutes")
	replayTask   = flag.Duration("task", 10*time.Millisecond, "the work after which it splits a task")
)

// BenchmarkReplay records a cover search, and simulates it on more machines than are at hand.
func BenchmarkReplay(b *testing.B) {
	g, err := generate.GNP(*replayOrder, 0.5, 6)
	require.NoError(b, err)
	r := &recording{taskTime: *replayTask}
	others := slices.DeleteFunc(search.Methods(), func(name string) bool { return name == "cover" })
	result, err := search.Decide(descent.WithHost(b.Context(), r), problems.Coloring(g), *replayColors, search.Options{Threads: 1, Without: others})
	require.NoError(b, err)
	require.Equal(b, search.Infeasible, result.Status)
	all, longest := r.span(r.top)
	b.Logf("%d tasks of %.1f s in all, and %.2f s in the longest chain", len(r.seconds), all, longest)

	// The second has the default length of a task, and the lease that goes with each.
	for _, n := range []network{{stretch: 1, lease: 1}, {stretch: 5 / replayTask.Seconds(), lease: 10}} {
		n.latency, n.service, n.loss = 0.001, 1.0/2000, 0.01
		line := fmt.Sprintf("times %g:", n.stretch)
		for _, n.workers = range []int{16, 64, 256, 1024} {
			const replays = 20
			mean := 0.0
			for seed := range uint64(replays) {
				mean += r.replay(n, rand.New(rand.NewPCG(seed, 46))) / replays
			}
			line += fmt.Sprintf("  %d workers %.0f%%", n.workers, 100*mean)
		}
		b.Log(line)
	}
}
