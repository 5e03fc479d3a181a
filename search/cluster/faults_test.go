//go:build unix

package cluster_test

import (
	"context"
	"flag"
	"fmt"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

var (
	firstRun = flag.Int("from", 0, "the seed of the first faulty run")
	runs     = flag.Int("runs", 11, "how many faulty runs to make")
)

// trial is a solve with two workers, all of them processes on loopback, and a meddler.
type trial struct {
	*testing.T
	exercise
	random       *rand.Rand
	dir, address string
	args         []string
	certified    bool

	server      *process // nil if it is embedded
	coordinator *process
	workers     []*process
	logs        []*lines // of all coordinators

	conn *nats.Conn
	js   jetstream.JetStream
	task atomic.Pointer[nats.Msg] // the last for a board
}

// fault is something that goes wrong while the workers are busy.
type fault struct {
	name   string
	strike func(*trial)
}

func faults() []fault {
	return []fault{
		{"worker killed", func(t *trial) {
			t.workers[0].kill()
			t.workers[0] = t.startWorker()
		}},
		{"worker paused", func(t *trial) {
			t.workers[1].signal(syscall.SIGSTOP)
			time.Sleep(time.Duration(t.random.IntN(2000)) * time.Millisecond) // the lease is a second
			t.workers[1].signal(syscall.SIGCONT)
		}},
		{"coordinator killed", func(t *trial) { t.restart(syscall.SIGKILL) }},
		{"server restarted", func(t *trial) {
			if t.server == nil {
				t.restart(syscall.SIGINT)
				return
			}
			t.server.kill()
			t.startServer()
		}},
		{"messages repeated", (*trial).repeat},
		{"messages lost", (*trial).lose},
		{"journal entry lost", func(t *trial) {
			if journal, err := t.js.Stream(t.briefly(), bus.JournalStream); err == nil && journal.CachedInfo().State.Msgs > 0 {
				state := journal.CachedInfo().State
				_ = journal.DeleteMsg(t.briefly(), state.FirstSeq+t.random.Uint64N(state.LastSeq+1-state.FirstSeq)) // it may be gone
			}
			t.restart(syscall.SIGKILL)
		}},
		{"wrong coloring", func(t *trial) {
			t.forge("the coloring is wrong", func(r *wire.Report) []byte {
				r.Board.Solution = slices.Repeat([][]int{{1}}, t.problem.Order())
				return wire.Encode(r)
			})
		}},
		{"false refutation", func(t *trial) {
			t.forge("refused a report from worker forger", func(r *wire.Report) []byte {
				r.Board.Leaf, r.Board.Refuted, r.Board.Clauses = split.NewLeaf(question.Question{}).Name, true, [][]cp.Lit{{}}
				return wire.Encode(r, []byte("export\n"))
			})
		}},
		{"strange messages", (*trial).confuse},
		{"disk full", (*trial).fillDisk},
	}
}

func TestFaultyRunsGiveTheAnswerOfOneProcess(t *testing.T) {
	command(t)
	var struck atomic.Int64
	t.Cleanup(func() { t.Logf("%d of %d runs were under way when their first fault struck", struck.Load(), *runs) })
	for seed := *firstRun; seed < *firstRun+*runs; seed++ {
		random, all := rand.New(rand.NewPCG(uint64(seed), 44)), faults()
		e, drawn := exercises()[seed%len(exercises())], []fault{all[seed%len(all)]}
		for range random.IntN(3) {
			drawn = append(drawn, all[random.IntN(len(all))])
		}
		t.Run(fmt.Sprint(seed, " ", e.name, " ", drawn[0].name), func(t *testing.T) {
			t.Parallel()
			has := func(name string) bool {
				return slices.ContainsFunc(drawn, func(f fault) bool { return f.name == name })
			}
			tr := &trial{T: t, exercise: e, random: random, dir: t.TempDir(), address: freeAddress(t), certified: has("false refutation") || random.IntN(2) == 0}
			tr.begin(!has("disk full") && (has("server restarted") || random.IntN(2) == 0))
			for i, f := range drawn {
				if !tr.awaitTask() {
					break
				}
				if i == 0 {
					struck.Add(1)
				}
				t.Log(f.name)
				f.strike(tr)
			}
			tr.judge()
		})
	}
}

func (t *trial) begin(ownServer bool) {
	t.args = append(t.arguments(t, t.dir), "--task-time", "20ms", "--threads", "1", "--coordinate-only")
	if t.certified {
		t.args = append(t.args, "--certificate", "graph.cert")
	}
	if ownServer {
		t.startServer()
		t.args = append(t.args, "--nats", t.address)
	} else {
		t.args = append(t.args, "--state", "state", "--listen", t.address)
	}
	t.conn = must(nats.Connect(t.address, nats.RetryOnFailedConnect(true), nats.MaxReconnects(-1), nats.ReconnectWait(5*time.Millisecond), nats.ReconnectJitter(0, 0),
		nats.ErrorHandler(func(*nats.Conn, *nats.Subscription, error) {})))
	t.Cleanup(t.conn.Close)
	t.js = must(jetstream.New(t.conn))
	must(t.conn.Subscribe(bus.Tasks+">", func(m *nats.Msg) {
		if task, _, err := wire.Decode[wire.Task](m.Data); err == nil && len(task.Path) > 0 {
			t.task.Store(m)
		}
	}))
	t.workers = []*process{t.startWorker(), t.startWorker()}
	t.startCoordinator()
	t.Cleanup(func() {
		if t.Failed() {
			t.Logf("%v\ncoordinators:\n%v\nworkers:\n%s%s", t.args, t.logs, &t.workers[0].stderr, &t.workers[1].stderr)
		}
	})
}

func (t *trial) startServer() {
	t.server = launch(t, t.dir, must(os.Executable()), "nats-server", t.address, "server")
	awaitServer(t, t.address)
}

func (t *trial) startWorker() *process {
	return launch(t, t.dir, command(t), "worker", "--nats", t.address, "--threads", "1")
}

func (t *trial) startCoordinator() {
	t.coordinator = launch(t, t.dir, command(t), t.args...)
	t.logs = append(t.logs, &t.coordinator.stderr)
}

func (t *trial) restart(signal syscall.Signal) {
	t.coordinator.signal(signal)
	t.coordinator.wait(t)
	t.startCoordinator()
}

// awaitTask waits for some more parts of a divided search to be handed out, and returns false
// if the solve ends first.
func (t *trial) awaitTask() bool {
	for left, deadline := 1+t.random.IntN(4), time.Now().Add(*hangAfter); left > 0; left-- {
		for seen := t.task.Load(); t.task.Load() == seen; time.Sleep(time.Millisecond) {
			if !t.coordinator.running() || time.Now().After(deadline) {
				return false
			}
		}
	}
	return true
}

func (t *trial) briefly() context.Context {
	ctx, cancel := context.WithTimeout(t.Context(), time.Second)
	t.Cleanup(cancel)
	return ctx
}

// repeat has every task, report and entry of the journal arrive twice from now on.
func (t *trial) repeat() {
	for _, subjects := range []string{bus.Tasks, bus.Reports, bus.Journals, bus.Clauses} {
		must(t.conn.Subscribe(subjects+">", func(m *nats.Msg) {
			if m.Header.Get("Repeated") == "" {
				_ = t.conn.PublishMsg(&nats.Msg{Subject: m.Subject, Data: m.Data, Header: nats.Header{"Repeated": {"yes"}}}) // the server may be away
			}
		}))
	}
}

// lose empties the queues, after the workers have had their reports acknowledged and
// before the coordinator has seen them.
func (t *trial) lose() {
	t.coordinator.signal(syscall.SIGSTOP)
	defer t.coordinator.signal(syscall.SIGCONT)
	if t.server == nil { // it has stopped too, so the workers are held back instead
		t.coordinator.signal(syscall.SIGCONT)
		for _, w := range t.workers {
			w.signal(syscall.SIGSTOP)
			defer w.signal(syscall.SIGCONT)
		}
	}
	run, _, _ := strings.Cut(strings.TrimPrefix(t.task.Load().Subject, bus.Tasks), "-")
	_ = t.js.DeleteConsumer(t.briefly(), bus.ReportStream, run) // the solve may have ended
	time.Sleep(100 * time.Millisecond)
	for _, name := range []string{bus.TaskStream, bus.ReportStream} {
		if queue, err := t.js.Stream(t.briefly(), name); err == nil {
			_ = queue.Purge(t.briefly()) // likewise
		}
	}
}

// forge sends a report on the last task. If the board is still there after that, the
// coordinator must give the warning.
func (t *trial) forge(warning string, encode func(*wire.Report) []byte) {
	m := t.task.Load()
	task, _, _ := wire.Decode[wire.Task](m.Data)
	work := strings.Split(m.Subject, ".")[2]
	run, _, _ := strings.Cut(work, "-")
	report := &wire.Report{Problem: task.Problem, Work: work, Worker: "forger", Seat: wire.NewID(), Serial: 1, Task: task.Serial, Board: split.Report{Leaf: task.Name}}
	_, err := t.js.Publish(t.briefly(), bus.Reports+run, encode(report), jetstream.WithRetryAttempts(0))
	if err == nil && t.awaitTask() && t.awaitTask() && t.awaitTask() && strings.Contains(t.task.Load().Subject, work+".") {
		assert.Eventually(t, func() bool { return strings.Contains(t.coordinator.stderr.String(), warning) }, 10*time.Second, 5*time.Millisecond, warning)
	}
}

// confuse sends what is malformed, oversized, for another problem or from another version.
func (t *trial) confuse() {
	m := t.task.Load()
	work := strings.Split(m.Subject, ".")[2]
	run, _, _ := strings.Cut(work, "-")
	oversized := []byte("\xff\xff\xff\xff\x07")
	oversized = fmt.Appendf(nil, "cpcolor 1 s2 %08x\n%s", crc32.Checksum(oversized, crc32.MakeTable(crc32.Castagnoli)), oversized)
	for _, data := range [][]byte{nil, []byte("{}"), []byte("cpcolor 2 plain\n{}\n"), wire.Encode(&wire.Problem{}), oversized, wire.Pointer("another")} {
		for _, subject := range []string{bus.Notices, bus.Presences + run, bus.Clauses + work, bus.Tasks + work + ".0", bus.Reports + run} {
			_ = t.conn.Publish(subject, data) // the solve may have ended
		}
	}
	t.forge("it is for another problem", func(r *wire.Report) []byte {
		r.Problem, r.Board.Refuted = "another", true
		return wire.Encode(r)
	})
}

// fillDisk has the run go on with a limit on the size of its files, which it soon meets.
func (t *trial) fillDisk() {
	t.coordinator.kill()
	largest := int64(0)
	for _, file := range must(filepath.Glob(t.dir + "/state/jetstream/*/streams/*/msgs/*")) {
		largest = max(largest, must(os.Stat(file)).Size())
	}
	limit := fmt.Sprintf(`ulimit -f %d && exec "$0" "$@"`, largest/512+t.random.Int64N(4))
	cramped := launch(t, t.dir, "sh", append([]string{"-c", limit, command(t)}, t.args...)...)
	t.logs = append(t.logs, &cramped.stderr)
	if code := cramped.wait(t); code != 0 { // it may have had room enough
		assert.Equal(t, 2, code)
		assert.Regexp(t, "cpcolor: .*file too large", cramped.stderr.String())
		t.Log("the disk was full")
	}
	t.startCoordinator()
}

func (t *trial) judge() {
	a := t.coordinator.answer(t)
	t.check(t, a)
	t.Logf("%+v", a.Statistics)
	if t.certified {
		verify := launch(t, t.dir, command(t), "verify", "graph.col", "graph.cert", "--problem", t.problem.Kind().String())
		require.Equal(t, 0, verify.wait(t), "%s%s", &verify.stdout, &verify.stderr)
		assert.Contains(t, verify.stdout.String(), "holds: optimal")
	}
	for _, w := range t.workers {
		assert.True(t, w.running(), "%s", &w.stderr)
	}
}
