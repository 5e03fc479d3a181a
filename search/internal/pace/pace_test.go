package pace_test

import (
	"context"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/search/internal/pace"
)

func drain(meter *pace.Meter) (steps int) {
	for meter.Spend(100) {
		steps += 100
	}
	return steps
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

func TestSharesDivideOneCore(t *testing.T) {
	scheduler, lane := pace.NewScheduler(t.Context(), 1)
	scheduler.Counted = true
	var spent [2]int // without a lock: only one worker runs at a time
	worker := func(i int, share float64) pace.Worker {
		return pace.Worker{Name: "worker", Share: share, Run: func(lane *pace.Lane) {
			for lane.Spend(1_000_000) {
				spent[i]++
			}
		}}
	}
	lane.Team([]pace.Worker{worker(0, 1), worker(1, 3)}, func() bool { return spent[0]+spent[1] < 10_000 })
	require.InEpsilon(t, 3*spent[0], spent[1], 0.05)
}

func TestNestedTeamsKeepToTheCores(t *testing.T) {
	scheduler, lane := pace.NewScheduler(t.Context(), 3)
	scheduler.Counted = true
	var running, excess, finished atomic.Int32
	leaf := pace.Worker{Name: "leaf", Share: 1, Run: func(lane *pace.Lane) {
		for range 200 {
			if running.Add(1) > 3 {
				excess.Add(1)
			}
			running.Add(-1)
			lane.Spend(50_000_000)
		}
		finished.Add(1)
	}}
	branch := pace.Worker{Name: "branch", Share: 1, Run: func(lane *pace.Lane) { lane.Team(slices.Repeat([]pace.Worker{leaf}, 4)) }}
	lane.Team(slices.Repeat([]pace.Worker{branch}, 4))
	require.Zero(t, excess.Load())
	require.EqualValues(t, 16, finished.Load())
}

func TestAPanicStopsAllAndIsReported(t *testing.T) {
	scheduler, lane := pace.NewScheduler(t.Context(), 1)
	lane.Team([]pace.Worker{
		{Name: "endless", Share: 1, Run: func(lane *pace.Lane) { drain(lane.Meter) }},
		{Name: "faulty", Share: 1, Run: func(*pace.Lane) { panic("oops") }},
	})
	_, fault := scheduler.Close()
	require.ErrorContains(t, fault, "faulty: oops")
}
