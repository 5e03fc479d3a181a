package coordinator

import (
	"context"
	"errors"
	"hash/maphash"
	"runtime"
	"strings"
	"sync"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// collect takes the reports from their queue. They are checked on all cores, and those of
// one seat in order.
func (f *floor) collect() {
	var checking sync.WaitGroup
	defer checking.Wait()
	desks, seed := make([]chan *wire.Report, 4*runtime.GOMAXPROCS(0)), maphash.MakeSeed()
	for i := range desks {
		desks[i] = make(chan *wire.Report, 4)
		defer close(desks[i])
		checking.Go(func() {
			for report := range desks[i] {
				f.hear(report)
				f.unheard.Add(-1)
			}
		})
	}
	for f.ctx.Err() == nil {
		err := f.fetch(func(report *wire.Report) {
			f.unheard.Add(1)
			desks[maphash.String(seed, report.Seat)%uint64(len(desks))] <- report
		})
		if err != nil && bus.Sleep(f.ctx, 200*time.Millisecond) {
			_ = f.bus.Open(f.ctx, true) // the server may have come back empty
		}
	}
	_ = f.bus.Places().Reports.DeleteConsumer(f.life, f.run) // or else it expires
}

// fetch delivers reports until the queue fails. Each is acknowledged at once, because the
// boards would notice its loss anyway.
func (f *floor) fetch(deliver func(*wire.Report)) error {
	consumer, err := bus.Consume(f.ctx, f.bus.Places().Reports, f.run, bus.Reports+f.run, time.Minute)
	for err == nil && f.ctx.Err() == nil {
		// The server ends a request a tenth before its deadline. A report that it sends later than
		// we listen would cost a seat its strand, so the requests are long, and heartbeats find a failure.
		ctx, cancel := context.WithTimeout(f.ctx, 10*time.Second)
		var messages jetstream.MessageBatch
		if messages, err = consumer.Fetch(batch, jetstream.FetchContext(ctx), jetstream.FetchHeartbeat(time.Second)); err == nil {
			backlog := 0
			for m := range messages.Messages() {
				_ = m.Ack() // or else it comes again, which does no harm
				if meta, err := m.Metadata(); err == nil {
					backlog = int(meta.NumPending)
					f.backlog.Store(int64(backlog))
				}
				if report := f.read(m.Data()); report != nil {
					deliver(report)
				}
			}
			f.backlog.Store(int64(backlog))
			if err = messages.Error(); errors.Is(err, context.DeadlineExceeded) {
				_, err = consumer.Info(f.ctx)
			}
		}
		cancel()
	}
	return err
}

func (f *floor) read(data []byte) *wire.Report {
	prefix := bus.ReportPrefix(f.Solve)
	defer f.bus.Free(f.ctx, prefix, data)
	report, proofs, err := bus.Read[wire.Report](f.ctx, f.bus, prefix, data)
	if err == nil && (!wire.IsID(report.Worker) || !wire.IsID(report.Seat)) {
		err = errors.New("it is malformed: it names no seat")
	}
	if err != nil {
		if f.ctx.Err() == nil {
			f.bus.Refuse("a report", err)
		}
		return nil
	}
	report.Board.Proofs = proofs
	return report
}

func (f *floor) hear(report *wire.Report) {
	f.mutex.Lock()
	p := f.postings[report.Work]
	f.mutex.Unlock()
	var err error
	switch {
	case p == nil && strings.HasPrefix(report.Work, f.run): // it comes too late
	case p == nil || report.Problem != p.problem:
		err = errors.New("it is for another problem")
	default:
		err = p.hear(report)
	}
	if err != nil && !errors.Is(err, context.Canceled) && f.search.Err() == nil {
		f.bus.Refuse("a report from worker "+report.Worker, err)
	}
}
