package cluster_test

import (
	"bytes"
	"context"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"net"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/certificate"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
	"github.com/cpcolor/cpcolor/search/internal/brute"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

var hangAfter = flag.Duration("hang", 2*time.Minute, "how long a solve may take")

// patient returns a context that ends only if the test hangs.
func patient(t testing.TB) context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), *hangAfter)
	t.Cleanup(cancel)
	return ctx
}

func freeAddress(t testing.TB) string {
	t.Helper()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	defer listener.Close()
	return listener.Addr().String()
}

// lines collects what is logged.
type lines struct {
	mutex sync.Mutex
	text  strings.Builder
}

func (l *lines) add(line string) { _, _ = l.Write([]byte(line + "\n")) }

func (l *lines) Write(text []byte) (int, error) {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.Write(text)
}

func (l *lines) String() string {
	l.mutex.Lock()
	defer l.mutex.Unlock()
	return l.text.String()
}

func (l *lines) await(t testing.TB, text string) {
	t.Helper()
	require.Eventually(t, func() bool { return strings.Contains(l.String(), text) }, time.Minute, 5*time.Millisecond, "%q is not in\n%s", text, l)
}

// work runs a worker of one thread until the test ends, and returns its log.
func work(t testing.TB, url string, access cluster.Access) *lines {
	ctx, cancel := context.WithCancel(t.Context())
	log, done := new(lines), make(chan struct{})
	go func() {
		defer close(done)
		if err := cluster.Work(ctx, cluster.WorkerOptions{URL: url, Access: access, Threads: 1, Note: log.add, Warn: log.add}); err != nil {
			log.add("error: " + err.Error())
		}
	}()
	t.Cleanup(func() {
		cancel()
		<-done
	})
	return log
}

// exercise is a problem that a search must divide, if its tasks are short.
type exercise struct {
	name    string
	problem *problems.Problem
	how     search.Options
}

func exercises() []exercise {
	pose := func(kind problems.Kind, n int, data generate.Data) *problems.Problem {
		return must(generate.Problem(kind, must(generate.GNP(n, 0.5, 1)), data))
	}
	cp, between := search.Options{Engine: search.EngineCP}, func(low, high int) generate.Range { return generate.Range{Low: low, High: high} }
	return []exercise{
		{"color", pose(problems.KindColoring, 64, generate.Data{}), cp},
		{"multi", pose(problems.KindMulti, 36, generate.Data{Demand: between(2, 2)}), cp},
		{"bandwidth", pose(problems.KindBandwidth, 28, generate.Data{Distance: between(1, 5)}), cp},
		{"bandwidth-multi", pose(problems.KindBandwidthMulti, 20, generate.Data{Demand: between(1, 3), Distance: between(1, 4), Spacing: between(2, 3)}), cp},
		{"relaxed", pose(problems.KindRelaxed, 23, generate.Data{Demand: between(4, 4), Share: between(1, 1)}), cp},
		{"equitable", pose(problems.KindEquitable, 59, generate.Data{}), cp},
		{"partition", pose(problems.KindPartition, 66, generate.Data{PartSize: between(2, 2)}), cp},
		{"cover", pose(problems.KindColoring, 84, generate.Data{}), search.Options{Without: []string{"cp", "sat"}}},
		{"zykov", pose(problems.KindColoring, 70, generate.Data{}), search.Options{Engine: search.EngineCP, Branch: search.BranchZykov}},
		{"portfolio", pose(problems.KindBandwidth, 30, generate.Data{Distance: between(1, 5)}), search.Options{}},
	}
}

// agree checks a result against that of one process, and its certificate if there is one.
func agree(t testing.TB, p *problems.Problem, got search.Result, evidence *bytes.Buffer) {
	t.Helper()
	want := must(search.Solve(patient(t), p, search.Options{}))
	require.Equal(t, fmt.Sprint(want.Status, want.Upper), fmt.Sprint(got.Status, got.Upper), got.Stopped)
	if got.Status == search.Optimal {
		require.Equal(t, want.Lower, got.Lower)
		require.NoError(t, p.Check(got.Coloring))
	}
	if evidence != nil {
		claim, err := certificate.Verify(patient(t), p, evidence)
		require.NoError(t, err)
		require.Equal(t, got.Status == search.Infeasible, claim.Infeasible)
		require.True(t, claim.Infeasible || claim.Lower == got.Lower && p.Objective(claim.Coloring) == got.Upper)
	}
}

// certify has a solve write a certificate, if that is wanted.
func certify(how *search.Options, wanted bool) (evidence *bytes.Buffer) {
	if wanted {
		evidence = new(bytes.Buffer)
		how.Certificate = evidence
	}
	return evidence
}

// refusals returns the lines of a log that have one. A report may be lost whenever a process stalls.
func refusals(log string) []string {
	return slices.DeleteFunc(strings.Split(log, "\n"), func(line string) bool {
		return !strings.Contains(line, "refused") || strings.HasSuffix(line, "has been lost")
	})
}

func TestWorkersAloneSolveEveryProblem(t *testing.T) {
	url := startServer(t)
	logs := []*lines{work(t, url, cluster.Access{}), work(t, url, cluster.Access{})}
	leaving := problems.Coloring(must(generate.GNP(30, 0.5, 1))).WithCapacity(6, nil).WithLeaveOut(4, nil)
	for i, e := range append(exercises(), exercise{"leave-out", leaving, search.Options{}}) {
		if testing.Short() && i%4 != 3 {
			continue
		}
		t.Run(e.name, func(t *testing.T) {
			t.Parallel() // the solves share the workers
			evidence, warnings := certify(&e.how, true), new(lines)
			result, err := cluster.Solve(patient(t), e.problem, e.how, cluster.Options{URL: url, CoordinateOnly: true, TaskTime: 20 * time.Millisecond, Warn: warnings.add})
			require.NoError(t, err)
			agree(t, e.problem, result.Result, evidence)
			assert.Positive(t, result.Workers)
			assert.Empty(t, refusals(warnings.String()+logs[0].String()+logs[1].String()))
			t.Logf("%+v", result.Statistics)
		})
	}
}

// Small problems reach the corners: lists, no solution, components, relaxations, single k.
func TestWorkersAgreeWithBruteForce(t *testing.T) {
	url := startServer(t)
	log := work(t, url, cluster.Access{})
	helped := 0
	for seed := range *smallCases {
		random := rand.New(rand.NewPCG(uint64(seed), 43))
		p := brute.Problem(random, brute.Kinds[seed%len(brute.Kinds)], seed%3 == 0)
		if seed%4 == 1 {
			p = brute.Constrain(random, p)
		}
		how := search.Options{Seed: uint64(seed), Without: []string{"dsatur"}, Engine: []search.Engine{search.EngineAuto, search.EngineCP, search.EngineSAT}[random.IntN(3)]}
		evidence, k := certify(&how, random.IntN(2) == 0), max(0, brute.Optimum(p)-random.IntN(2))
		where := cluster.Options{URL: url, CoordinateOnly: true, TaskTime: time.Millisecond, Warn: log.add}
		result := must(cluster.Solve(patient(t), p, how, where))
		agree(t, p, result.Result, evidence)
		how.Certificate = nil
		decided := must(cluster.Decide(patient(t), p, k, how, where))
		require.Equal(t, must(search.Decide(patient(t), p, k, search.Options{})).Status, decided.Status, brute.Describe(p))
		helped += result.Workers
	}
	assert.Greater(t, helped, *smallCases/10)
	assert.Empty(t, refusals(log.String()))
}

var smallCases = flag.Int("small", 70, "how many small problems to solve with a worker")

// interrupt returns a context that ends once a run has finished so many tasks.
func interrupt(t testing.TB, where *cluster.Options, tasks int) context.Context {
	ctx, cancel := context.WithCancel(patient(t))
	t.Cleanup(cancel)
	where.Progress = func(s cluster.Statistics) {
		if s.TasksDone >= tasks {
			cancel()
		}
	}
	return ctx
}

func TestASolveGoesOnWhereItWasStopped(t *testing.T) {
	for i, e := range exercises() {
		if i >= 1 && i <= 4 || testing.Short() && i%4 != 0 { // the faulty runs resume those too
			continue
		}
		t.Run(e.name, func(t *testing.T) {
			t.Parallel()
			where := cluster.Options{State: t.TempDir(), TaskTime: 10 * time.Millisecond}
			e.how.Threads = 1 + i%2
			var last cluster.Result
			for _, tasks := range []int{3, 3, math.MaxInt} {
				evidence := certify(&e.how, i%3 != 0)
				result := must(cluster.Solve(interrupt(t, &where, tasks), e.problem, e.how, where))
				require.GreaterOrEqual(t, result.Lower, last.Lower)
				require.GreaterOrEqual(t, 2*result.TasksResumed, last.TasksDone)
				if last = result; tasks == math.MaxInt {
					agree(t, e.problem, result.Result, evidence)
				}
			}

			evidence := certify(&e.how, i%3 != 0)
			again := must(cluster.Solve(patient(t), e.problem, e.how, where))
			agree(t, e.problem, again.Result, evidence)
			assert.Zero(t, again.TasksDone, "a finished solve is not searched again")
		})
	}
}

func TestACertificateRestsOnNothingThatWasOnlyTrusted(t *testing.T) {
	e := exercises()[0]
	where := cluster.Options{State: t.TempDir()}
	must(cluster.Solve(patient(t), e.problem, e.how, where))
	evidence := certify(&e.how, true)
	agree(t, e.problem, must(cluster.Solve(patient(t), e.problem, e.how, where)).Result, evidence)
}

func TestOptionsThatMakeNoSense(t *testing.T) {
	p, dir := exercises()[0].problem, t.TempDir()
	for cause, where := range map[string]cluster.Options{
		"is needed":                           {},
		"keeps the progress itself":           {URL: "nats://127.0.0.1:1", State: dir},
		"only if they can join":               {State: dir, CoordinateOnly: true},
		"not like HOST:PORT":                  {State: dir, Listen: "4222"},
		"at least a millisecond":              {State: dir, TaskTime: -1},
		"cannot connect to 127.0.0.1":         {URL: freeAddress(t)},
		"and its key go together":             {Listen: "127.0.0.1:0", Access: cluster.Access{Certificate: "server.pem"}},
		"cannot read the file of credentials": {Listen: "127.0.0.1:0", Access: cluster.Access{Credentials: dir + "/missing"}},
		"not like nats://HOST:PORT":           {URL: "nats://"},
	} {
		_, err := cluster.Solve(t.Context(), p, search.Options{}, where)
		assert.ErrorIs(t, err, search.ErrInput)
		assert.ErrorContains(t, err, cause)
	}
	assert.Empty(t, must(os.ReadDir(dir)))
}

// gini cannot count its steps, and the worker's context does not end with a solve.
func TestAWorkerLeavesTheGiniSearchOfASolveThatHasEnded(t *testing.T) {
	url := startServer(t)
	ctx, stop := context.WithCancel(patient(t))
	var worker sync.WaitGroup
	defer worker.Wait()
	defer stop()
	worker.Go(func() { assert.NoError(t, cluster.Work(ctx, cluster.WorkerOptions{URL: url, Threads: 1})) })
	where := cluster.Options{URL: url, CoordinateOnly: true, TaskTime: 20 * time.Millisecond}

	brief, cancel := context.WithTimeout(ctx, time.Second)
	defer cancel()
	must(cluster.Decide(brief, problems.Coloring(must(generate.Mycielski(9))), 8, search.Options{Engine: search.EngineSAT}, where))
	next := must(cluster.Solve(ctx, problems.Coloring(must(generate.Mycielski(5))), search.Options{Engine: search.EngineCP}, where))
	assert.Equal(t, search.Optimal, next.Status)
}
