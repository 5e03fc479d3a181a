// Package bus is a process's connection to NATS, and the places there that cpcolor uses: work
// queues for tasks and reports, a stream for the journals, a key-value bucket and an object
// store. It imports wire and the NATS client.
package bus

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
)

// Bus is safe for concurrent use.
type Bus struct {
	Conn *nats.Conn
	JS   jetstream.JetStream
	// Closed is closed once the connection has ended for good.
	Closed <-chan struct{}

	server string // as users may see it
	own    bool   // the server runs in this process, so waiting for it is no use
	log    Log

	troubled atomic.Int64 // the calls of Insist that have failed and go on

	mutex  sync.Mutex
	places *Places
	said   map[string]time.Time
}

// Connect connects to the servers in a list of URLs. If patient, it returns at once and
// keeps trying in the background. The connection is renewed for as long as the bus is open.
func Connect(urls string, access *Access, patient bool, log Log) (*Bus, error) {
	server, err := hosts(urls)
	if err != nil {
		return nil, err
	}
	options, err := access.options()
	if err != nil {
		return nil, err
	}
	b := &Bus{server: server, log: log}
	connected := func(*nats.Conn) { b.Note("connected to " + server) }
	return b, b.connect(urls, append(options,
		nats.RetryOnFailedConnect(patient), nats.MaxReconnects(-1), nats.ReconnectWait(250*time.Millisecond),
		nats.PingInterval(5*time.Second), nats.ConnectHandler(connected), nats.ReconnectHandler(connected),
		nats.ReconnectErrHandler(func(_ *nats.Conn, err error) { b.Note(fmt.Sprintf("waiting for %s: %v", server, err)) }),
	)...)
}

// Within connects to a server in this process, without a socket.
func Within(server nats.InProcessConnProvider, token string, log Log) (*Bus, error) {
	b := &Bus{server: "the embedded server", own: true, log: log}
	return b, b.connect("", nats.InProcessServer(server), nats.Token(token), nats.NoReconnect())
}

func (b *Bus) connect(urls string, options ...nats.Option) (err error) {
	closed := make(chan struct{})
	b.Closed, b.said = closed, map[string]time.Time{}
	b.Conn, err = nats.Connect(urls, append(options, nats.Name("cpcolor"),
		nats.ClosedHandler(func(*nats.Conn) { close(closed) }),
		nats.ErrorHandler(func(_ *nats.Conn, _ *nats.Subscription, err error) { b.Warn(err.Error()) }),
	)...)
	if err != nil {
		return fmt.Errorf("cannot connect to %s: %w", b.server, err)
	}
	b.JS, err = jetstream.New(b.Conn, jetstream.WithPublishAsyncTimeout(attemptTime))
	return err
}

// Close ends the connection, and waits until nothing more can be logged.
func (b *Bus) Close() {
	b.Conn.Close()
	<-b.Closed
}

// Failure returns why the connection has ended by itself.
func (b *Bus) Failure() error {
	return fmt.Errorf("%s has ended the connection: %w", b.server, cmp.Or(b.Conn.LastError(), nats.ErrConnectionClosed))
}

// Log takes lines for people, one call at a time. Either function may be nil.
type Log struct{ Note, Warn func(line string) }

// Note logs how things go.
func (b *Bus) Note(line string) { b.say(b.log.Note, line) }

// Warn logs what is amiss.
func (b *Bus) Warn(line string) { b.say(b.log.Warn, line) }

// say drops a line if it, or a flood of others, has been logged in the last minute.
func (b *Bus) say(log func(string), line string) {
	const flood = 100
	b.mutex.Lock()
	defer b.mutex.Unlock()
	maps.DeleteFunc(b.said, func(_ string, at time.Time) bool { return time.Since(at) > time.Minute })
	if _, said := b.said[line]; !said && len(b.said) < flood && log != nil {
		b.said[line] = time.Now()
		log(line)
	}
}

// Refuse logs why a message has no effect.
func (b *Bus) Refuse(what string, cause error) {
	b.Warn(fmt.Sprintf("refused %s: %.300v", what, cause))
}

// attemptTime is the longest wait for an answer from JetStream.
const attemptTime = 5 * time.Second

// Insist repeats a call until it succeeds, ctx ends, or the server has kept refusing it.
// While the server cannot be reached, or its cluster has no leader, it waits.
func (b *Bus) Insist(ctx context.Context, call func() error) error {
	const pause, attempts = 200 * time.Millisecond, 5
	for refusals, first := 0, true; ; first = false {
		err := call()
		if err == nil || ctx.Err() != nil {
			return err
		}
		if first {
			b.troubled.Add(1)
			defer b.troubled.Add(-1)
		}
		if b.own && !errors.Is(err, context.DeadlineExceeded) || IsRefusal(err) {
			if refusals++; refusals == attempts {
				return err
			}
		} else {
			b.Warn(fmt.Sprintf("waiting for JetStream at %s: %v", b.server, err))
		}
		if !Sleep(ctx, pause) {
			return ctx.Err()
		}
	}
}

// Troubled reports whether some call is being insisted on.
func (b *Bus) Troubled() bool { return b.troubled.Load() > 0 }

// IsRefusal reports whether waiting is unlikely to cure an error.
func IsRefusal(err error) bool {
	// The account's limits, insufficient resources, memory, storage, a failed write, and no JetStream.
	lacking := []jetstream.ErrorCode{10002, 10023, 10028, 10047, 10077, jetstream.JSErrCodeJetStreamNotEnabled, jetstream.JSErrCodeJetStreamNotEnabledForAccount}
	if api, ok := errors.AsType[*jetstream.APIError](err); ok {
		return api.Code < 500 && api.ErrorCode != jetstream.JSErrCodeStreamNotFound || slices.Contains(lacking, api.ErrorCode)
	}
	return errors.Is(err, nats.ErrConnectionClosed) || errors.Is(err, ErrUnusable)
}

// Sleep waits, and returns false if ctx ends first.
func Sleep(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
