package tuning

import "time"

// Split tunes how a search is divided among threads and machines.
type Split struct {
	// TaskTime, if not 0, is the work on a leaf after which it comes back as its children.
	// That is what a crash can cost.
	TaskTime time.Duration `least:"0"`
	// A tree search keeps a leaf from idle seats for RipeSteps, and RipeTimesSetUp times
	// what it took to set the leaf up. Sooner, the parts would cost more than they gain.
	RipeSteps, RipeTimesSetUp int `least:"0"`
	// It stops only in a node that has taken one in OldOneIn of its steps. Younger ones are
	// mostly too small to hand out, and are finished first.
	OldOneIn int
	// With a certificate it also stops after PartBytes, so that verifying can be divided too.
	PartBytes int
	// ShareInterval is how long a solver collects clauses before it passes them on.
	ShareInterval time.Duration `least:"0"`
	// SharedClauses is how many of the latest wait for solvers that are behind, or join later.
	SharedClauses int `least:"0"`
	// Distrust, if not 0, has the proofs of threads checked like those of other machines. It is for tests.
	Distrust int `least:"0"`
}

func defaultSplit() Split {
	return Split{RipeSteps: 3_000_000, RipeTimesSetUp: 4, OldOneIn: 8, PartBytes: 8 << 20, ShareInterval: 2 * time.Millisecond, SharedClauses: 20_000}
}

// ForWorker returns the numbers for seats that are a network away from their board, and so
// are better off with fewer and larger messages.
func ForWorker(taskTime time.Duration) *Tuning {
	t := Default()
	t.Split.TaskTime, t.Split.RipeSteps, t.Split.ShareInterval = taskTime, 30_000_000, 50*time.Millisecond
	return t
}
