package coordinator

import (
	"errors"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"
	"sync"
	"time"

	"github.com/klauspost/compress/s2"
	"github.com/nats-io/nats.go/jetstream"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/remote/bus"
	"github.com/cpcolor/cpcolor/search/internal/remote/wire"
)

// saveInterval keeps a quick succession of better bounds from being written one by one.
const saveInterval = 250 * time.Millisecond

// keeper stores the latest of what the ledger has established, behind the search's back.
type keeper struct {
	*Coordinator
	wake chan chan struct{} // asks for a save now, and is told of its end

	// What earlier runs have left.
	coloring    *wire.Coloring
	refutations []wire.Refutation

	// What has been written. After Restore, only the keeper's goroutine uses these.
	problem     *problems.Problem
	savedColors int
	savedProofs map[wire.Refutation]string

	mutex     sync.Mutex
	changed   bool
	best      wire.Coloring
	answers   []question.Answer
	presolved map[string]int
	revisited map[string]bool // the problems that this run has presolved
	tasks     int
	chores    []func() error
}

func (k *keeper) bestKey() string { return k.Solve + ".best" }

func (k *keeper) progressKey(certified bool) string {
	if certified {
		return k.Solve + ".certified"
	}
	return k.Solve + ".trusted"
}

// load returns nil for a record that is missing or unusable, since the work can be done again.
func load[T wire.Value](c *Coordinator, key string) (value *T, err error) {
	err = c.bus.Insist(c.search, func() error {
		if value, _, err = bus.Get[T](c.search, c.bus, key); errors.Is(err, bus.ErrUnusable) {
			c.bus.Refuse("the stored record "+key, err)
			return nil
		}
		return err
	})
	if err != nil {
		return nil, fmt.Errorf("cannot read the stored record %s: %w", key, err)
	}
	return value, nil
}

func newKeeper(c *Coordinator) (k *keeper, err error) {
	k = &keeper{
		Coordinator: c, wake: make(chan chan struct{}), savedColors: math.MaxInt, savedProofs: map[wire.Refutation]string{},
		presolved: map[string]int{}, revisited: map[string]bool{},
	}
	if k.coloring, err = load[wire.Coloring](c, k.bestKey()); err != nil {
		return nil, err
	}
	for _, certified := range []bool{false, true} {
		progress, err := load[wire.Progress](c, k.progressKey(certified))
		switch {
		case err != nil:
			return nil, err
		case progress == nil:
			continue
		case certified == c.Certified:
			maps.Copy(k.presolved, progress.Presolved)
			k.tasks = progress.Tasks
			c.resumed.Add(int64(k.tasks))
		}
		if certified || !c.Certified {
			k.refutations = append(k.refutations, progress.Refutations...)
		}
	}
	return k, nil
}

// Restore implements descent.Host.
func (c *Coordinator) Restore(g *goal.Goal) {
	k := c.keeper
	k.problem = g.Problem
	if k.coloring != nil && g.Problem.Check(k.coloring.Colors) == nil {
		k.savedColors = g.Problem.Objective(k.coloring.Colors)
		g.Offer(k.coloring.Colors, k.coloring.Finder)
	}
	for _, r := range k.refutations {
		evidence, err := k.evidence(r, g.Proofs)
		if err != nil {
			c.bus.Refuse(fmt.Sprintf("the stored proof against %d colors", r.K), err)
			continue
		}
		g.Accept(g.Ask(r.K).Reported(r.Method, r.Reach, evidence))
	}
}

func (k *keeper) evidence(r wire.Refutation, proofs *proof.Store) (evidence proof.Evidence, err error) {
	if proofs == nil {
		return evidence, nil
	}
	err = k.bus.Insist(k.search, func() error {
		evidence.Discard()
		spool := proofs.NewSpool()
		evidence = proof.Long(spool)
		return k.bus.ReadObject(k.search, r.Proof, func(object io.Reader) error {
			_, err := io.Copy(spool, s2.NewReader(object))
			return err
		})
	})
	if name := r.Proof; err == nil {
		r.Proof = ""
		k.savedProofs[r] = name
	}
	return evidence, err
}

// Keep implements descent.Host.
func (c *Coordinator) Keep(coloring problems.Solution, finder string, refutations []question.Answer) {
	c.keeper.change(func(k *keeper) { k.best, k.answers = wire.Coloring{Finder: finder, Colors: coloring}, refutations })
}

// Presolving implements descent.Host.
func (c *Coordinator) Presolving(p *problems.Problem, low int) int {
	digest := c.digest(p)
	c.keeper.change(func(k *keeper) {
		if before, known := k.presolved[digest]; known && !k.revisited[digest] {
			low = min(low, before)
		}
		k.presolved[digest], k.revisited[digest] = low, true
	})
	return low
}

// afterSave has a chore done once all that is established by now has been stored.
func (k *keeper) afterSave(chore func() error) {
	k.change(func(k *keeper) { k.chores = append(k.chores, chore) })
}

func (k *keeper) change(edit func(*keeper)) {
	k.mutex.Lock()
	defer k.mutex.Unlock()
	k.changed = true
	edit(k)
}

func (k *keeper) work() {
	for {
		select {
		case <-k.life.Done():
			return
		case <-time.After(saveInterval):
			k.store(k.save())
		case done := <-k.wake:
			k.store(k.save())
			close(done)
		}
	}
}

// drain returns once all is stored, or the coordinator has ended.
func (k *keeper) drain() {
	done := make(chan struct{})
	select {
	case k.wake <- done:
		<-done
	case <-k.life.Done():
	}
}

// errOvertaken is for evidence that cannot be read, as happens when a better bound discards it.
var errOvertaken = errors.New("the evidence is gone")

func (k *keeper) save() error {
	k.mutex.Lock()
	changed, best, answers, chores := k.changed, k.best, k.answers, len(k.chores)
	progress := wire.Progress{Presolved: maps.Clone(k.presolved), Tasks: k.tasks}
	k.changed = false
	k.mutex.Unlock()
	if !changed {
		return nil
	}
	if best.Colors != nil && k.problem.Objective(best.Colors) < k.savedColors {
		if err := k.bus.Put(k.life, k.bestKey(), wire.Encode(&best)); err != nil {
			return err
		}
		k.savedColors = k.problem.Objective(best.Colors)
	}
	if err := k.saveProgress(&progress, answers); errors.Is(err, errOvertaken) {
		return nil
	} else if err != nil {
		return err
	}
	k.mutex.Lock()
	due := k.chores[:chores]
	k.chores = k.chores[chores:]
	k.mutex.Unlock()
	for _, chore := range due {
		if err := k.bus.Insist(k.life, chore); err != nil {
			return err
		}
	}
	return nil
}

func (k *keeper) saveProgress(progress *wire.Progress, answers []question.Answer) error {
	prefix, proofs := k.Solve+".proof.", map[wire.Refutation]string{}
	for _, answer := range answers {
		r := wire.Refutation{K: answer.Question().K(), Reach: answer.Reach(), Method: answer.Method()}
		if k.Certified && k.savedProofs[r] == "" {
			name := prefix + wire.NewID()
			if err := k.saveProof(name, answer.Evidence()); err != nil {
				return err
			}
			k.savedProofs[r] = name
		}
		proofs[r] = k.savedProofs[r]
		r.Proof = proofs[r]
		progress.Refutations = append(progress.Refutations, r)
	}
	if err := k.bus.Put(k.life, k.progressKey(k.Certified), wire.Encode(progress)); err != nil || !k.Certified {
		return err
	}
	k.savedProofs = proofs
	needed := slices.Collect(maps.Values(proofs))
	return k.bus.Insist(k.life, func() error {
		return k.bus.ForgetObjects(k.life, func(name string) bool { return strings.HasPrefix(name, prefix) && !slices.Contains(needed, name) })
	})
}

func (k *keeper) saveProof(name string, evidence proof.Evidence) error {
	var unread error
	err := k.bus.Insist(k.life, func() error {
		packed, pipe := io.Pipe()
		var packing sync.WaitGroup
		packing.Go(func() {
			unread = pack(pipe, evidence)
			_ = pipe.CloseWithError(unread) // it returns nil
		})
		_, err := k.bus.Places().Objects.Put(k.life, jetstream.ObjectMeta{Name: name}, packed)
		_ = packed.Close() // likewise
		packing.Wait()
		if unread != nil && !errors.Is(unread, io.ErrClosedPipe) {
			return nil
		}
		unread = nil
		return err
	})
	if unread != nil {
		return errOvertaken
	}
	return err
}

func pack(w io.Writer, evidence proof.Evidence) error {
	body, err := evidence.Body()
	if err != nil {
		return err
	}
	packer := s2.NewWriter(w, s2.WriterConcurrency(1))
	_, err = io.Copy(packer, body)
	return errors.Join(err, packer.Close())
}
