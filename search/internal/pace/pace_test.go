package pace_test

import (
	"context"
	"math/rand/v2"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/search/internal/pace"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
)

func drain(meter *pace.Meter) (steps int) {
	for meter.Spend(100) {
		steps += 100
	}
	return steps
}

func counted(t *testing.T, cores int) (*pace.Scheduler, *pace.Lane) {
	t.Helper()
	return pace.NewScheduler(t.Context(), pace.Schedule{Cores: cores, Counted: true}, &tuning.Default().Schedule)
}

func TestMetersStop(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	meter := pace.New(ctx)
	limited := meter.Limit(1_000_000)
	require.InEpsilon(t, 1_000_000, drain(limited), 0.05)
	require.False(t, limited.Spend(0))
	require.Zero(t, drain(meter.While(func() bool { return false })))
	require.True(t, meter.Running())
	cancel()
	require.Less(t, drain(meter.Limit(1<<40)), 100_000)
	require.True(t, meter.Stopped())
}

func TestQuotasDivideOneCore(t *testing.T) {
	_, lane := counted(t, 1)
	var spent [2]int // without a lock: only one worker runs at a time
	worker := func(i int, quota float64) pace.Worker {
		return pace.Worker{Name: "worker", Quota: quota, Run: func(lane *pace.Lane) {
			for lane.Spend(1_000_000) {
				spent[i]++
			}
		}}
	}
	lane.Fork([]pace.Worker{worker(0, 1), worker(1, 3)}, func() bool { return spent[0]+spent[1] < 10_000 })
	require.InEpsilon(t, 3*spent[0], spent[1], 0.05)
}

func TestNestedForksKeepToTheCores(t *testing.T) {
	_, lane := counted(t, 3)
	var running, excess, finished atomic.Int32
	leaf := pace.Worker{Name: "leaf", Quota: 1, Run: func(lane *pace.Lane) {
		for range 200 {
			if running.Add(1) > 3 {
				excess.Add(1)
			}
			running.Add(-1)
			lane.Spend(50_000_000)
		}
		finished.Add(1)
	}}
	branch := pace.Worker{Name: "branch", Quota: 1, Run: func(lane *pace.Lane) { lane.Fork(slices.Repeat([]pace.Worker{leaf}, 4)) }}
	lane.Fork(slices.Repeat([]pace.Worker{branch}, 4))
	require.Zero(t, excess.Load())
	require.EqualValues(t, 16, finished.Load())
}

func TestAPanicStopsAllAndIsReported(t *testing.T) {
	scheduler, lane := counted(t, 1)
	lane.Fork([]pace.Worker{
		{Name: "endless", Quota: 1, Run: func(lane *pace.Lane) { drain(lane.Meter) }},
		{Name: "faulty", Quota: 1, Run: func(*pace.Lane) { panic("oops") }},
	})
	_, fault := scheduler.Close()
	require.EqualError(t, fault, "faulty: oops")
	require.Contains(t, string(fault.Stack), "pace_test.go")
}

func TestASimulationFollowsItsSeed(t *testing.T) {
	interleave := func(seed uint64) (order []int) {
		simulation := &pace.Simulation{Random: rand.New(rand.NewPCG(seed, 0)), Preemption: 0.5, Steps: 1_000_000}
		scheduler, lane := pace.NewScheduler(t.Context(), pace.Schedule{Cores: 8, Simulation: simulation}, &tuning.Default().Schedule)
		var workers []pace.Worker
		for i := range 3 {
			workers = append(workers, pace.Worker{Quota: 1, Run: func(lane *pace.Lane) {
				for lane.Running() {
					scheduler.Preempt()
					order = append(order, i)
				}
			}})
		}
		lane.Fork(workers)
		require.ErrorIs(t, scheduler.Stopped(), pace.ErrOutOfSteps)
		return order
	}
	first := interleave(1)
	require.Equal(t, first, interleave(1))
	require.NotEqual(t, first, interleave(2))
	require.Greater(t, len(slices.Compact(first)), 20, "the workers change places within a turn")
}

func TestGainsAndPromisesKeepAQuota(t *testing.T) {
	_, lane := counted(t, 1)
	var spent [4]int
	worker := func(i int, promise float64, turn func(*pace.Lane)) pace.Worker {
		return pace.Worker{Name: "worker", Quota: 1, Patience: time.Millisecond, Promise: func() float64 { return promise }, Run: func(lane *pace.Lane) {
			for lane.Spend(1_000_000) {
				spent[i]++
				turn(lane)
			}
		}}
	}
	nothing := func(*pace.Lane) {}
	lane.Fork([]pace.Worker{worker(0, 0, nothing), worker(1, 0, (*pace.Lane).Gain), worker(2, 0.5, nothing), worker(3, 2, nothing)}, func() bool { return spent[1] < 50_000 })
	require.InEpsilon(t, spent[1]/tuning.Default().Schedule.MaxFade, spent[0], 0.1)
	require.InEpsilon(t, spent[1]/2, spent[2], 0.1)
	require.InEpsilon(t, spent[1]*2, spent[3], 0.1)
}
