//go:build unix

package cluster_test

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

// TestMain lets this binary stand in for nats-server.
func TestMain(m *testing.M) {
	if len(os.Args) == 4 && os.Args[1] == "nats-server" {
		s := must(server.NewServer(serverOptions(os.Args[2], os.Args[3])))
		s.Start()
		s.WaitForShutdown()
		return
	}
	programs = must(os.MkdirTemp("", "cpcolor-test-"))
	defer os.RemoveAll(programs)
	m.Run()
}

var (
	programs string // the folder of the command
	build    = sync.OnceValues(func() ([]byte, error) {
		return exec.Command("go", "build", "-o", programs, "../../cmd/cpcolor").CombinedOutput()
	})
)

func command(t testing.TB) string {
	t.Helper()
	if testing.Short() {
		t.Skip("it starts processes")
	}
	printed, err := build()
	require.NoError(t, err, "%s", printed)
	return filepath.Join(programs, "cpcolor")
}

// process ends with its test at the latest, and so does all that it has started.
type process struct {
	*exec.Cmd
	stdout, stderr lines
	ended          chan struct{}
}

func launch(t testing.TB, dir, program string, args ...string) *process {
	t.Helper()
	p := &process{Cmd: exec.Command(program, args...), ended: make(chan struct{})}
	p.Dir, p.Stdout, p.Stderr, p.SysProcAttr = dir, &p.stdout, &p.stderr, &syscall.SysProcAttr{Setpgid: true}
	require.NoError(t, p.Start())
	go func() {
		_ = p.Wait() // the tests look at the exit code
		close(p.ended)
	}()
	t.Cleanup(p.kill)
	return p
}

func (p *process) signal(signal syscall.Signal) {
	if p.running() {
		_ = syscall.Kill(-p.Process.Pid, signal) // it may just have ended
	}
}

func (p *process) kill() {
	p.signal(syscall.SIGKILL)
	<-p.ended
}

func (p *process) running() bool {
	select {
	case <-p.ended:
		return false
	default:
		return true
	}
}

func (p *process) wait(t testing.TB) (code int) {
	t.Helper()
	select {
	case <-p.ended:
	case <-time.After(*hangAfter):
		p.signal(syscall.SIGQUIT)
		<-p.ended
		t.Fatalf("%v hangs:\n%s", p.Args, &p.stderr)
	}
	return p.ProcessState.ExitCode()
}

// answer is the command's JSON.
type answer struct {
	Status       search.Status
	Lower, Upper int
	Statistics   struct {
		Workers      int
		TasksDone    int `json:"tasks_done"`
		TasksResumed int `json:"tasks_resumed"`
	}
}

func (p *process) answer(t testing.TB) (a answer) {
	t.Helper()
	require.Equal(t, 0, p.wait(t), "%s", &p.stderr)
	require.NoError(t, json.Unmarshal([]byte(p.stdout.String()), &a))
	return a
}

// arguments writes the problem to the folder, and returns the command line that solves it.
func (e exercise) arguments(t testing.TB, dir string) []string {
	t.Helper()
	var text bytes.Buffer
	require.NoError(t, format.WriteDIMACS(&text, e.problem, ""))
	require.NoError(t, os.WriteFile(filepath.Join(dir, "graph.col"), text.Bytes(), 0o600))
	return []string{
		"solve", "graph.col", "--problem", e.problem.Kind().String(), "--json", "-v",
		"--engine", string(cmp.Or(e.how.Engine, "auto")), "--branch", string(cmp.Or(e.how.Branch, "auto")), "--without", strings.Join(e.how.Without, ","),
	}
}

func (e exercise) check(t testing.TB, a answer) {
	t.Helper()
	want := must(search.Solve(patient(t), e.problem, search.Options{}))
	require.Equal(t, fmt.Sprint(want.Status, want.Lower, want.Upper), fmt.Sprint(a.Status, a.Lower, a.Upper))
}

func TestFiftyWorkers(t *testing.T) {
	e, dir, address := exercises()[0], t.TempDir(), freeAddress(t)
	var workers []*process
	for range 50 {
		workers = append(workers, launch(t, dir, command(t), "worker", "--nats", address, "--threads", "1"))
	}
	for _, w := range workers {
		w.stderr.await(t, "waiting for")
	}
	a := launch(t, dir, command(t), append(e.arguments(t, dir), "--state", "state", "--listen", address, "--coordinate-only")...).answer(t)
	e.check(t, a)
	assert.Greater(t, a.Statistics.Workers, 10)
	t.Logf("%+v", a)
	for _, w := range workers {
		w.signal(syscall.SIGINT)
	}
	for _, w := range workers {
		assert.Equal(t, 0, w.wait(t), "%s", &w.stderr)
	}
}

// TestTheGuide runs the shell blocks of the guide in order, on loopback. A command that goes on
// until it is stopped runs beside the next.
func TestTheGuide(t *testing.T) {
	guide, dir := string(must(os.ReadFile("../../docs/cluster.md"))), t.TempDir()
	t.Setenv("PATH", filepath.Dir(command(t))+":"+os.Getenv("PATH"))
	if _, err := exec.LookPath("openssl"); err != nil {
		t.Skip("the guide makes its secrets with openssl")
	}
	ran := 0
	for _, block := range regexp.MustCompile("(?ms)^```sh\r?\n(.*?)^```").FindAllStringSubmatch(guide, -1) {
		address := freeAddress(t)
		_, port, _ := net.SplitHostPort(address)
		local := strings.NewReplacer("0.0.0.0", "127.0.0.1", "DNS:first.example", "IP:127.0.0.1", "first.example", "127.0.0.1", "4222", port, "\\\n", " ")
		var solves, others []*process
		for line := range strings.Lines(local.Replace(block[1])) {
			switch {
			case strings.HasPrefix(line, "nats-server "):
				others = append(others, launch(t, dir, must(os.Executable()), "nats-server", address, t.TempDir()))
				awaitServer(t, address)
			case strings.HasPrefix(line, "cpcolor worker "):
				others = append(others, launch(t, dir, "sh", "-c", line))
			case strings.Contains(line, "--listen") || strings.Contains(line, "--nats"):
				solves = append(solves, launch(t, dir, "sh", "-c", line))
			default:
				p := launch(t, dir, "sh", "-c", line)
				require.Equal(t, 0, p.wait(t), "%s%s", line, &p.stderr)
			}
			ran++
		}
		for _, p := range solves {
			require.Equal(t, 0, p.wait(t), "%s", &p.stderr)
			assert.Contains(t, p.stdout.String(), "optimal")
			assert.Contains(t, p.stderr.String(), "workers 1")
		}
		for _, p := range others {
			p.kill()
		}
	}
	assert.Greater(t, ran, 10)
}

func awaitServer(t testing.TB, address string) {
	t.Helper()
	require.Eventually(t, func() bool {
		conn, err := nats.Connect(address)
		if err == nil {
			conn.Close()
		}
		return err == nil
	}, time.Minute, 10*time.Millisecond)
}
