package job

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/memory"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/search"
)

// flushInterval keeps the results of a slow stream from waiting for a full buffer.
const flushInterval = 100 * time.Millisecond

// improve takes a better result for the current instance.
func (r *run) improve(better search.Result) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over || r.meter == nil {
		return
	}
	if r.report.Colored() && better.Status == search.Unknown { // the library has yet to report the start
		r.report.Lower, r.report.Argument = better.Lower, better.Argument
	} else {
		r.report.Result = better
	}
	r.meter.Update(terminal.Bounds{Lower: r.report.Lower, Upper: r.report.Upper, Colored: r.report.Colored(), LeftOut: r.report.LeaveOut})
	if r.keeper != nil {
		r.report.Elapsed = time.Since(r.began)
		r.keeper.offer(r.report)
	}
}

// finish takes the library's last word on the current instance.
func (r *run) finish(ctx context.Context, answer search.Result, err error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over {
		return errCutShort
	}
	if err == nil && r.evidence != nil {
		err = r.evidence.commit()
	}
	switch {
	case errors.Is(err, search.ErrCertificate):
		r.fail(err)
	case err != nil:
		if answer.Coloring != nil { // for salvage
			r.report.Result = answer
		}
		return err
	}
	// A solve leaves time for its core, which may not have needed it all.
	timedOut := ctx.Err() != nil || strings.HasPrefix(answer.Stopped, "the time limit")
	if r.report.Result = answer; answer.Stopped != "" && !timedOut && !r.answering {
		r.Console.Warn("the search gave up: " + answer.Stopped)
	}
	if named := r.report.NamedColors; named > 0 && r.report.Highest() > named && !r.answering {
		r.Console.Warn(fmt.Sprintf("the coloring has %d colors, and --colors names %d; -k %[2]d holds it to those", r.report.Highest(), named))
	}
	return r.deliver()
}

// deliver writes the current report wherever it is wanted. The file comes
// first, because writing to a closed pipe ends the process.
func (r *run) deliver() error {
	r.stopMeter()
	now, report := time.Now(), &r.report
	report.Elapsed, r.began = now.Sub(r.began), now
	r.owed, r.code = false, max(r.code, exit.ForStatus(report.Status))
	r.delivered++
	if r.keeper != nil && report.Instance != nil {
		if err := r.keeper.finish(*report); err != nil {
			r.fail(err)
		}
	}
	if report.Statistics != nil {
		report.Statistics.PeakBytes = memory.Peak()
		r.Console.Print("", report.StatisticsText())
	}
	if r.JSON || r.answering {
		result.WriteJSON(r.out, report)
	} else {
		if r.streaming && r.delivered > 1 {
			r.out.WriteByte('\n')
		}
		result.WriteText(r.out, report)
	}
	if now.Sub(r.flushed) < flushInterval && !r.Verbose {
		return nil
	}
	r.flushed = now
	return unwritable(r.out.Flush())
}

// flush hands over the results so far, before what may be a long wait. A program
// that sends us a graph and waits for its answer depends on it.
func (r *run) flush() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over {
		return errCutShort
	}
	return unwritable(r.out.Flush())
}

func (r *run) stopMeter() {
	if r.meter != nil {
		r.meter.Stop()
		r.meter = nil
	}
}

func unwritable(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("cannot write the result: %w", err)
}
