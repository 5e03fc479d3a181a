package memory

import (
	"math"
	"runtime/debug"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestGarbageIsCollectedWithinTheAddressLimit(t *testing.T) {
	var before syscall.Rlimit
	require.NoError(t, syscall.Getrlimit(syscall.RLIMIT_AS, &before))
	if before.Cur < math.MaxInt64 {
		t.Skip("the address space is limited already")
	}
	t.Setenv("GOMEMLIMIT", "")
	defer debug.SetMemoryLimit(debug.SetMemoryLimit(math.MaxInt64))
	HeedLimit()
	require.EqualValues(t, math.MaxInt64, debug.SetMemoryLimit(-1))

	const room = 30 << 30
	limited := syscall.Rlimit{Cur: uint64(processSize("VmSize") + room), Max: before.Max}
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_AS, &limited))
	HeedLimit()
	require.NoError(t, syscall.Setrlimit(syscall.RLIMIT_AS, &before))
	require.InEpsilon(t, room/3*2, debug.SetMemoryLimit(-1), 0.05)
}
