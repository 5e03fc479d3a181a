package cluster

import (
	"context"
	"errors"
	"fmt"
	"os"
	"time"

	"github.com/nats-io/nats.go"

	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/embedded"
)

// Options say where a solve keeps its progress, and who may help. It needs State, Listen or URL.
type Options struct {
	// State is the folder for the progress. It is made if it is missing.
	State string
	// Salvage goes on with what can still be read of a damaged folder.
	Salvage bool
	// Listen is the HOST:PORT at which workers can join. Beyond loopback it needs a token or
	// credentials. Without State, the progress is lost at the end.
	Listen string
	// URL names the servers of a running NATS cluster, separated by commas. It takes the place
	// of State and Listen.
	URL    string
	Access Access
	// CoordinateOnly leaves the search to the workers.
	CoordinateOnly bool
	// TaskTime is the work after which a piece of the search is split and stored; 0 means 5 s.
	TaskTime time.Duration

	// Progress is called about ten times a second, one call at a time.
	Progress func(Statistics)
	// Note is told of connections, and Warn of each message that is refused and why. Neither
	// ever sees a secret.
	Note, Warn func(line string)
}

// WorkerOptions are those of Work.
type WorkerOptions struct {
	// URL names a solve's Listen address, or the servers of a cluster.
	URL    string
	Access Access
	// Threads is the number of cores kept busy; 0 means all.
	Threads int
	// Note and Warn are those of Options.
	Note, Warn func(line string)
}

// Access is how the processes prove who they are. All but the token are the paths of files,
// though Credentials may also be the content of one.
type Access struct {
	// A solve that listens lets in whoever has its Token, or its NATS Credentials.
	Token, Credentials string
	// Certificate and Key are this side's for TLS. Authority has signed the other side's, so a
	// solve that listens with one asks each worker for a certificate.
	Certificate, Key, Authority string
}

// defaultTaskTime keeps what a crash costs below 30 s for each core, which takes turns at
// about four trees.
const defaultTaskTime = 5 * time.Second

func (o *Options) check(how *search.Options) error {
	switch {
	case o.State == "" && o.Listen == "" && o.URL == "":
		return errors.New("a state folder, an address to listen on or a NATS URL is needed")
	case o.URL != "" && (o.State != "" || o.Listen != ""):
		return errors.New("a NATS server that is already running keeps the progress itself, so it takes no state folder and no address to listen on")
	case o.CoordinateOnly && o.URL == "" && o.Listen == "":
		return errors.New("the search can be left to workers only if they can join: listen on an address, or name a NATS server")
	case o.Salvage && o.State == "":
		return errors.New("only a state folder can be salvaged")
	case o.TaskTime < 0 || o.TaskTime > 0 && o.TaskTime < time.Millisecond:
		return errors.New("the time for a task is at least a millisecond")
	case how.Deterministic:
		return errors.New("a solve that goes on from another, or has workers, cannot be deterministic")
	}
	return nil
}

// venue is an open connection to wherever the progress is kept.
type venue struct {
	bus    *bus.Bus
	failed context.Context // it ends when the server can no longer write
	close  func()
}

func (o *Options) open(ctx context.Context, problem string) (*venue, error) {
	if o.URL != "" {
		return o.connect(ctx)
	}
	settings, err := embedded.Listening(o.Listen, (*bus.Access)(&o.Access))
	if err != nil {
		return nil, err
	}
	dir, remove := o.State, func() {}
	if dir == "" {
		if dir, err = os.MkdirTemp("", "cpcolor-state-"); err != nil {
			return nil, err
		}
		remove = func() { _ = os.RemoveAll(dir) } // the system clears what is left
	}
	folder, err := embedded.Open(ctx, dir, problem, o.Salvage, settings, bus.Log{Note: o.Note, Warn: o.Warn})
	if err != nil {
		remove()
		return nil, err
	}
	if o.Listen != "" {
		folder.Bus.Note("listening on " + folder.Address())
	}
	if settings.Exposed {
		folder.Bus.Warn("without TLS, whoever sees the network sees the problem and the token")
	}
	return &venue{folder.Bus, folder.Failed(), func() { folder.Close(); remove() }}, nil
}

// connect gives a cluster some time to choose its leaders.
func (o *Options) connect(ctx context.Context) (*venue, error) {
	b, err := bus.Connect(o.URL, (*bus.Access)(&o.Access), false, bus.Log{Note: o.Note, Warn: o.Warn})
	if err != nil {
		return nil, err
	}
	patience, cancel := context.WithTimeout(ctx, 15*time.Second)
	defer cancel()
	for {
		attempt, cancel := context.WithTimeout(patience, 5*time.Second)
		err = b.Open(attempt, true)
		cancel()
		if err == nil {
			return &venue{b, context.Background(), b.Close}, nil
		}
		alone := b.Conn.ConnectedClusterName() == ""
		if bus.IsRefusal(err) || alone && errors.Is(err, nats.ErrNoResponders) || !bus.Sleep(patience, 200*time.Millisecond) {
			b.Close()
			if errors.Is(err, nats.ErrNoResponders) {
				err = fmt.Errorf("%w; is it enabled?", err)
			}
			return nil, err
		}
	}
}
