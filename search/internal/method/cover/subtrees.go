package cover

import (
	"sync"

	"github.com/cpcolor/cpcolor/search/internal/proof"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// subtrees divides the search for one question among threads. Each walks the top of
// the same tree in the same order, and the first to reach a subtree searches it.
//
// As questions, each subtree is split off the rest: what the subtrees before it have
// left. The last rest is refuted by walking the top to its end.
type subtrees struct {
	tree   *question.Tree
	accept func(question.Answer) // takes the answer to the whole question

	mutex   sync.Mutex
	rest    question.Question
	reached []question.Decision
}

func newSubtrees(q question.Question, accept func(question.Answer)) *subtrees {
	return &subtrees{tree: question.NewTree(q), accept: accept, rest: q}
}

// claim is called by a thread that has passed so many subtrees and reached the one with
// the given classes. It returns that subtree's question if nobody else has it.
func (s *subtrees) claim(passed int, classes [][]int) (_ question.Question, claimed bool) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	decision := question.Decision{Rule: question.Classes, Subject: classes}
	if passed < len(s.reached) {
		if !decision.Same(s.reached[passed]) {
			panic("two threads have walked different cover trees")
		}
		return question.Question{}, false
	}
	subtree, rest := s.tree.Split(s.rest, decision.Rule, classes...)
	s.rest, s.reached = rest, append(s.reached, decision)
	return subtree, true
}

// close takes the refutation of a subtree or of the rest.
func (s *subtrees) close(q question.Question) {
	s.accept(s.tree.Close(q.Refuted(searchName, proof.Evidence{})))
}

// closeRest is called by a thread that has walked the top to its end.
func (s *subtrees) closeRest(passed int) {
	s.mutex.Lock()
	rest, reached := s.rest, len(s.reached)
	s.mutex.Unlock()
	if passed != reached {
		panic("two threads have walked different cover trees")
	}
	s.close(rest)
}
