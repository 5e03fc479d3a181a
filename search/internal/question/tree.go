package question

import (
	"fmt"
	"sync"

	"github.com/cpcolor/cpcolor/search/internal/proof"
)

// Tree records how a question has been split among workers. Its leaves always cover
// every solution, so the root is refuted when every leaf is, and in no other way. Its
// methods are safe for concurrent use.
type Tree struct {
	root  Question
	mutex sync.Mutex
	top   node
}

type node struct {
	decision        Decision
	parent          *node
	assumed, denied *node // nil in a leaf
	refuted         bool
}

// NewTree returns a tree whose only leaf is the root, a question without a path.
func NewTree(root Question) *Tree { return &Tree{root: root} }

// Root returns the question that the tree is to answer.
func (t *Tree) Root() Question { return t.root }

// Split replaces a leaf by two: one that assumes a decision and one that denies it.
func (t *Tree) Split(leaf Question, rule Rule, subject ...[]int) (assumed, denied Question) {
	t.mutex.Lock()
	defer t.mutex.Unlock()
	n := t.find(leaf)
	if n.assumed != nil {
		panic(fmt.Sprintf("%v is split twice", leaf))
	}
	assumed = leaf.then(Decision{Rule: rule, Subject: subject})
	denied = leaf.then(Decision{Rule: rule, Subject: subject, Denied: true})
	n.decision, n.assumed, n.denied = assumed.path.Decision, &node{parent: n}, &node{parent: n}
	return assumed, denied
}

// Close takes the answer to any question in the tree, any number of times, and
// returns what is now known about the root.
func (t *Tree) Close(answer Answer) Answer {
	if !answer.Settles() {
		return Answer{}
	}
	t.mutex.Lock()
	defer t.mutex.Unlock()
	n := t.find(answer.question)
	switch {
	case n == &t.top:
		return answer
	case !answer.Refutes():
		return t.root.Solved(answer.method, answer.solution)
	}
	n.refuted = true
	for n = n.parent; n != nil && n.assumed.refuted && n.denied.refuted; n = n.parent {
		n.refuted = true
	}
	if !t.top.refuted {
		return Answer{}
	}
	return t.root.Refuted(answer.method, proof.Evidence{})
}

// find returns the node of a question, and panics if it has none.
func (t *Tree) find(q Question) *node {
	n := t.follow(q.path)
	if n == nil || !q.Under(t.root) {
		panic(fmt.Sprintf("%v is no part of %v", q, t.root))
	}
	return n
}

func (t *Tree) follow(p *path) *node {
	if p == nil {
		return &t.top
	}
	switch n := t.follow(p.before); {
	case n == nil || !n.decision.Same(p.Decision):
		return nil
	case p.Denied:
		return n.denied
	default:
		return n.assumed
	}
}
