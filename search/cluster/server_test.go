package cluster_test

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"slices"
	"strconv"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/search"
	"github.com/cpcolor/cpcolor/search/cluster"
)

// serverOptions are those of a server that a user has started, on loopback.
func serverOptions(address, dir string) *server.Options {
	host, port, _ := net.SplitHostPort(cmp.Or(address, "127.0.0.1:-1"))
	return &server.Options{Host: host, Port: must(strconv.Atoi(port)), JetStream: true, StoreDir: dir, NoSigs: true, NoLog: true}
}

func runServer(t testing.TB, options *server.Options) *server.Server {
	t.Helper()
	s := must(server.NewServer(options))
	s.Start()
	t.Cleanup(func() {
		s.Shutdown()
		s.WaitForShutdown()
	})
	require.True(t, s.ReadyForConnections(time.Minute))
	return s
}

func startServer(t testing.TB) (url string) {
	t.Helper()
	return runServer(t, serverOptions("", t.TempDir())).ClientURL()
}

func TestAWorkerMayStartBeforeTheServer(t *testing.T) {
	e, address := exercises()[0], freeAddress(t)
	work(t, address, cluster.Access{}).await(t, "waiting for "+address)
	result := must(cluster.Solve(patient(t), e.problem, e.how, cluster.Options{Listen: address, CoordinateOnly: true}))
	agree(t, e.problem, result.Result, nil)
	assert.Equal(t, 1, result.Workers)
}

func TestASolveOutlivesOneOfThreeServers(t *testing.T) {
	if testing.Short() {
		t.Skip("elections take seconds")
	}
	routes := []string{freeAddress(t), freeAddress(t), freeAddress(t)}
	var servers []*server.Server
	var urls []string
	for i, route := range routes {
		options, own := serverOptions("", t.TempDir()), serverOptions(route, "")
		options.ServerName, options.Cluster = fmt.Sprint("server", i), server.ClusterOpts{Name: "three", Host: own.Host, Port: own.Port}
		options.Routes = server.RoutesFromStr("nats://" + strings.Join(routes, ",nats://"))
		servers = append(servers, runServer(t, options))
		urls = append(urls, servers[i].ClientURL())
	}
	url := strings.Join(urls, ",")
	work(t, url, cluster.Access{})
	work(t, url, cluster.Access{})

	e, stopped := exercises()[0], -1
	evidence := certify(&e.how, true)
	result, err := cluster.Solve(patient(t), e.problem, e.how, cluster.Options{URL: url, CoordinateOnly: true, TaskTime: 5 * time.Millisecond, Progress: func(s cluster.Statistics) {
		leader := slices.IndexFunc(servers, func(s *server.Server) bool {
			return s.JetStreamIsStreamLeader(server.DEFAULT_GLOBAL_ACCOUNT, "CPCOLOR_TASKS")
		})
		if stopped < 0 && s.TasksDone > 0 && leader >= 0 {
			stopped = s.TasksDone
			servers[leader].Shutdown()
		}
	}})
	require.NoError(t, err)
	agree(t, e.problem, result.Result, evidence)
	assert.Positive(t, stopped)
	assert.Greater(t, result.TasksDone, stopped)
}

func TestOneSolveAtATimeOwnsAQuestionAtAServer(t *testing.T) {
	e, url, started := exercises()[0], startServer(t), make(chan struct{}, 1)
	ctx, cancel := context.WithCancel(patient(t))
	var first sync.WaitGroup
	defer first.Wait()
	defer cancel()
	first.Go(func() {
		_, err := cluster.Solve(ctx, e.problem, e.how, cluster.Options{URL: url, CoordinateOnly: true, Progress: func(cluster.Statistics) {
			select {
			case started <- struct{}{}:
			default:
			}
		}})
		assert.NoError(t, err)
	})
	<-started
	_, err := cluster.Solve(ctx, e.problem, e.how, cluster.Options{URL: url})
	assert.ErrorContains(t, err, "another run is working")
	assert.Equal(t, search.Feasible, must(cluster.Decide(ctx, e.problem, 20, e.how, cluster.Options{URL: url})).Status)
}

func TestAServerWithoutRoomEndsTheSolveWithItsResult(t *testing.T) {
	options := serverOptions("", t.TempDir())
	options.JetStreamMaxStore, options.JetStreamMaxMemory = 20_000, 1<<20
	e, url := exercises()[0], runServer(t, options).ClientURL()
	certify(&e.how, true)
	result, err := cluster.Solve(patient(t), e.problem, e.how, cluster.Options{URL: url})
	assert.ErrorIs(t, err, cluster.ErrStorage)
	assert.NoError(t, e.problem.Check(result.Coloring))
}

func TestAServerWithoutJetStreamIsNamed(t *testing.T) {
	options := serverOptions("", "")
	options.JetStream = false
	_, err := cluster.Solve(patient(t), exercises()[0].problem, search.Options{}, cluster.Options{URL: runServer(t, options).ClientURL()})
	assert.ErrorContains(t, err, "cannot use JetStream")
}
