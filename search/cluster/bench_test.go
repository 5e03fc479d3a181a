package cluster_test

import (
	"context"
	"fmt"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/generate"
	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// BenchmarkAnswers has fifty mock workers answer at once, so that the time is the coordinator's,
// its server's, and that of the mocks' own messages.
func BenchmarkAnswers(b *testing.B) {
	const depth = 14
	p, address := problems.Coloring(must(generate.Mycielski(8))), freeAddress(b)
	ctx, cancel := context.WithCancel(b.Context())
	var mocks sync.WaitGroup
	defer mocks.Wait()
	defer cancel()
	for i := range 50 {
		mocks.Go(func() { mockWorker(ctx, address, fmt.Sprint("mock", i), depth) })
	}
	began := time.Now()
	result := must(cluster.Decide(ctx, p, 7, search.Options{Engine: search.EngineCP}, cluster.Options{State: b.TempDir(), Listen: address, CoordinateOnly: true}))
	require.Equal(b, search.Infeasible, result.Status)
	require.Equal(b, 2<<depth-1, result.TasksDone)
	b.ReportMetric(float64(result.TasksDone)/time.Since(began).Seconds(), "answers/s")
}

// mockWorker splits each cube of the first posting, and calls those at a depth refuted.
func mockWorker(ctx context.Context, address, name string, depth int) {
	conn := must(nats.Connect(address, nats.RetryOnFailedConnect(true), nats.ReconnectWait(10*time.Millisecond), nats.ReconnectJitter(0, 0)))
	defer conn.Close()
	js, first := must(jetstream.New(conn)), make(chan *wire.Notice, 1)
	must(conn.Subscribe(bus.Notices, func(m *nats.Msg) {
		if notice, _, _ := wire.Decode[wire.Notice](m.Data); len(notice.Postings) > 0 {
			_ = conn.Publish(bus.Presences+notice.Run, wire.Encode(&wire.Presence{Worker: name, Seats: map[string]int{notice.Postings[0].Work: 1}}))
			select {
			case first <- notice:
			default:
			}
		}
	}))
	notice := <-first
	work := notice.Postings[0].Work
	for consumer := must(js.Consumer(ctx, bus.TaskStream, work)); ctx.Err() == nil; {
		m, err := consumer.Next(jetstream.FetchMaxWait(200 * time.Millisecond))
		if err != nil {
			continue
		}
		task, _, _ := wire.Decode[wire.Task](m.Data())
		report := wire.Report{Problem: task.Problem, Work: work, Worker: name, Seat: name, Task: task.Serial, Board: split.Report{Leaf: task.Name, Refuted: true}}
		if len(task.Path) < depth {
			report.Board = split.Report{Leaf: task.Name, Spine: []split.Level{{Current: []int{2 + 2*len(task.Path)}}}}
		}
		if _, err := js.Publish(ctx, bus.Reports+notice.Run, wire.Encode(&report)); err == nil {
			_ = m.Ack() // the solve may have ended
		}
	}
}
