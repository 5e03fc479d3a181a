package pace

import "time"

// account is what a worker has gained for the time that it has used, with all that it
// has forked. The scheduler's mutex guards its numbers.
type account struct {
	above    *account // of the nearest group that the worker belongs to
	group    bool
	patience time.Duration
	promise  func() float64

	used, lastGain time.Duration
}

func (a *account) nearestGroup() *account {
	if a == nil || a.group {
		return a
	}
	return a.above
}

// promises returns what each account, from a upward, can still gain. The caller holds
// no lock, since a promise may look at anything.
func (a *account) promises() (list []float64) {
	for ; a != nil; a = a.above {
		list = append(list, 0)
		if a.promise != nil {
			list[len(list)-1] = a.promise()
		}
	}
	return list
}

// charge books a turn, and returns the part of its quota that the lane still has.
//
// Each gain tends to take a multiple of the time of the one before. So a worker keeps
// its quota until it has used such a multiple, and from there it fades with the time.
func (s *Scheduler) charge(l *Lane, turn time.Duration) float64 {
	left := 1.0
	for i, a := 0, l.account; a != nil; i, a = i+1, a.above {
		a.used += turn
		earned := (s.tuning.Credit*a.lastGain.Seconds() + a.patience.Seconds()) / (a.used + a.patience).Seconds()
		earned = min(1, max(earned, 1/float64(s.tuning.MaxFade)))
		if i < len(l.promised) {
			earned = max(earned, l.promised[i])
		}
		left *= earned
	}
	return left
}

// Gain notes that the worker has improved a bound, which restores its quota.
func (l *Lane) Gain() {
	if l.account != nil {
		l.scheduler.mutex.Lock()
		defer l.scheduler.mutex.Unlock()
		l.account.lastGain = l.account.used
	}
}

// Claim returns the quota that the lane keeps at present without any gain. Any goroutine
// may call it.
func (l *Lane) Claim() float64 {
	claim := l.worker.Quota
	for _, promise := range l.account.promises() {
		claim *= max(promise, 1/float64(l.scheduler.tuning.MaxFade))
	}
	return claim
}
