package job

import (
	"cmp"
	"context"
	"errors"
	"io"
	"runtime"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/exit"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/input"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/result"
	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

// answerLines gives each line of jsonl one line of JSON. Whoever asks is waiting for it,
// so nothing is read ahead or held back, and only a fault of our own ends the stream.
func (r *run) answerLines(ctx context.Context, stream *input.Stream) error {
	r.mu.Lock()
	r.streaming, r.answering, r.owed = true, true, false
	r.mu.Unlock()
	ballast := make([]byte, ballastSize)
	defer runtime.KeepAlive(ballast)

	solverFor := r.streamSolvers()
	for {
		instance, err := stream.Next()
		if err == nil {
			err = r.pose(instance)
		}
		bad, isBad := errors.AsType[*format.Error](err)
		switch {
		case isBad && bad.Skipped, errors.Is(err, search.ErrInput):
			err = r.refuse(err)
		case errors.Is(err, io.EOF) && !isBad:
			return nil
		case err != nil:
		case ctx.Err() != nil || !r.begin(instance, isLarge(instance)):
			return errCutShort
		default:
			if err = r.answer(ctx, solverFor(instance), instance); errors.Is(err, search.ErrInput) {
				err = r.refuse(err)
			}
		}
		if err = cmp.Or(err, r.flush()); err != nil {
			return err
		}
	}
}

// refuse answers a line that cannot be solved.
func (r *run) refuse(cause error) error {
	r.mu.Lock()
	defer r.mu.Unlock()
	if r.over {
		return errCutShort
	}
	r.stopMeter()
	r.owed, r.code = false, max(r.code, exit.BadInput)
	r.delivered++
	result.WriteJSONError(r.out, cause)
	return nil
}

// progressConsole is silent for jsonl. A program that reads only the answers would
// otherwise wait for ever once the pipe of standard error is full.
func (r *run) progressConsole() *terminal.Console {
	if r.answering {
		silent := terminal.New(io.Discard)
		silent.Quiet = true
		return silent
	}
	return r.Console
}
