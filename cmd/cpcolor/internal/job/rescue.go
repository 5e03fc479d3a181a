package job

import (
	"fmt"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/search"
)

// deliverInstead does what a worker that was cut short has not done.
func (r *run) deliverInstead(cause error) error {
	if r.owed {
		if r.evidence != nil {
			r.certifyColoringOnly()
		}
		if !r.report.Answered() {
			r.report.Stopped = cause.Error()
		}
		if err := r.deliver(); err != nil {
			return err
		}
	}
	if r.streaming {
		r.code = max(r.code, exit.Stopped)
		r.Console.Warn(fmt.Sprintf("%v, at graph %d", errCutShort, r.delivered))
	}
	return nil
}

// certifyColoringOnly saves what can be saved when the proofs are out of reach.
// The lower bound goes with them, since none is reported without its evidence.
func (r *run) certifyColoringOnly() {
	r.evidence.discard()
	if r.report.Instance == nil {
		r.Console.Warn("no certificate was written: the run was stopped while reading")
		return
	}
	r.Console.Warn("the proof was not ready in time: the certificate supports no lower bound")
	forgetRefutations(&r.report)
	if err := writeColoringOnly(r.Certificate, &r.report); err != nil {
		r.fail(err)
	}
}

// salvage delivers the best coloring after an internal error. A coloring has been
// checked, but a refutation rests on a program that has just proved faulty.
func (r *run) salvage() error {
	if !r.owed || r.report.Instance == nil {
		return nil
	}
	forgetRefutations(&r.report)
	r.report.Stopped = "an internal error ended the search"
	return r.deliver()
}

func forgetRefutations(report *result.Report) {
	report.Lower, report.Argument, report.Status, report.Core = 0, "", search.Unknown, nil
	if report.Coloring != nil {
		report.Status = search.Feasible
	}
}
