package bus

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

// The subjects. Those that end in a dot go on with names.
const (
	Notices   = "cpcolor.notice"
	Presences = "cpcolor.presence." // run
	Clauses   = "cpcolor.clauses."  // work, and perhaps worker
	Owners    = "cpcolor.owner."    // solve
	Tasks     = "cpcolor.task."     // work, serial
	Reports   = "cpcolor.report."   // run
	Journals  = "cpcolor.journal."  // solve, board
)

// The streams.
const (
	TaskStream    = "CPCOLOR_TASKS"
	ReportStream  = "CPCOLOR_REPORTS"
	JournalStream = "CPCOLOR_JOURNAL"
)

const (
	bucket = "cpcolor"

	// abandonedAfter is when the server drops what a dead coordinator has left in the queues.
	abandonedAfter = time.Hour
)

// Places is the streams and buckets, which all solves on a server share.
type Places struct {
	Tasks, Reports, Journal jetstream.Stream
	Values                  jetstream.KeyValue
	Objects                 jetstream.ObjectStore
}

// Places returns those that Open has found.
func (b *Bus) Places() *Places {
	b.mutex.Lock()
	defer b.mutex.Unlock()
	return b.places
}

// Open finds the places, and if asked creates those that are missing. It leaves the others as
// an operator may have set them up.
func (b *Bus) Open(ctx context.Context, create bool) (err error) {
	queue := func(name, subjects string) jetstream.StreamConfig {
		config := jetstream.StreamConfig{Name: name, Subjects: []string{subjects + ">"}, Retention: jetstream.WorkQueuePolicy, MaxAge: abandonedAfter}
		if b.own { // the queues mean nothing to the next run
			config.Storage = jetstream.MemoryStorage
		}
		return config
	}
	p := new(Places)
	stream := func(place *jetstream.Stream, config jetstream.StreamConfig) error {
		if *place, err = b.JS.Stream(ctx, config.Name); !create || !errors.Is(err, jetstream.ErrStreamNotFound) {
			return err
		}
		return b.replicate(func(replicas int) error {
			config.Replicas = replicas
			*place, err = b.JS.CreateStream(ctx, config)
			return err
		})
	}
	values := func() error {
		if p.Values, err = b.JS.KeyValue(ctx, bucket); !create || !errors.Is(err, jetstream.ErrBucketNotFound) {
			return err
		}
		return b.replicate(func(replicas int) error {
			p.Values, err = b.JS.CreateKeyValue(ctx, jetstream.KeyValueConfig{Bucket: bucket, Replicas: replicas})
			return err
		})
	}
	objects := func() error {
		if p.Objects, err = b.JS.ObjectStore(ctx, bucket); !create || !errors.Is(err, jetstream.ErrBucketNotFound) {
			return err
		}
		return b.replicate(func(replicas int) error {
			p.Objects, err = b.JS.CreateObjectStore(ctx, jetstream.ObjectStoreConfig{Bucket: bucket, Replicas: replicas})
			return err
		})
	}
	for _, open := range []func() error{
		func() error { return stream(&p.Tasks, queue(TaskStream, Tasks)) },
		func() error { return stream(&p.Reports, queue(ReportStream, Reports)) },
		func() error {
			return stream(&p.Journal, jetstream.StreamConfig{Name: JournalStream, Subjects: []string{Journals + ">"}})
		},
		values, objects,
	} {
		if err := open(); err != nil {
			return fmt.Errorf("cannot use JetStream at %s: %w", b.server, err)
		}
	}
	b.mutex.Lock()
	defer b.mutex.Unlock()
	b.places = p
	return nil
}

// replicate creates something with three copies, or as many as the cluster can hold.
func (b *Bus) replicate(create func(replicas int) error) error {
	const noPeers, notClustered = 10005, 10074
	if b.Conn.ConnectedClusterName() != "" {
		err := create(3)
		if api, ok := errors.AsType[*jetstream.APIError](err); !ok || api.ErrorCode != noPeers && api.ErrorCode != notClustered {
			return err
		}
		b.Warn("the cluster has no three servers for JetStream, so progress is kept on one")
	}
	return create(1)
}

// Consume makes the consumer of the given name for some subjects of a queue. What it has
// delivered comes again if that is not acknowledged within the lease.
func Consume(ctx context.Context, queue jetstream.Stream, name, subjects string, lease time.Duration) (jetstream.Consumer, error) {
	const seats = 1 << 16
	return queue.CreateOrUpdateConsumer(ctx, jetstream.ConsumerConfig{
		Durable: name, FilterSubject: subjects, AckWait: lease, MaxAckPending: seats, MaxWaiting: seats, InactiveThreshold: abandonedAfter,
	})
}
