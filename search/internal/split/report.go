// Package split divides the search for one question among seats: threads, other machines,
// and later runs. A Board holds the tree of parts, hands its leaves out, takes the reports
// on them, and joins their proofs. What carries a report makes no difference to it.
//
// It imports cp, goal, model, pace, proof, question, tuning, unit and the packages under problems.
package split

import (
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/question"
)

// Version names the meaning of plans, paths and clauses. It must rise whenever a model
// numbers its variables differently.
const Version = 1

// Leaf is a part of a board's question.
type Leaf struct {
	question.Question
	// Name is a digest of the path, so a report can never be taken for one on another leaf.
	Name string
}

// NewLeaf names a question.
func NewLeaf(q question.Question) Leaf {
	path, _ := json.Marshal(q.Path()) // numbers and strings cannot fail
	digest := sha256.Sum256(path)
	return Leaf{q, hex.EncodeToString(digest[:16])}
}

// Report is what a seat has found out. With a leaf, it has at most one of the next four
// fields, and without any it gives the leaf back as it was.
type Report struct {
	Leaf     string            `json:"leaf,omitempty"`
	Refuted  bool              `json:"refuted,omitempty"`
	Solution problems.Solution `json:"solution,omitempty"`
	// Spine has the nodes that the search was in when it stopped, from the leaf down.
	Spine []Level `json:"spine,omitempty"`
	// GaveUp says that the method cannot settle the board's question.
	GaveUp bool `json:"gave_up,omitempty"`

	// Clauses hold in every solution of the model. They need no leaf.
	Clauses [][]cp.Lit `json:"clauses,omitempty"`
	// Proofs are steps of a certificate: a stretch of the seat's strand, the search in a
	// cover tree, or an argument for each refuted Zykov case.
	Proofs [][]byte `json:"-"`
	// Strand is the board's number for the seat.
	Strand int `json:"strand,omitempty"`
}

// Level is a node's children, in the order of the search. Each is the subject of a
// decision: a literal, the units of a class, or two vertices and their common colors.
type Level struct {
	Done    [][]int `json:"done,omitempty"`    // refuted
	Current []int   `json:"current,omitempty"` // entered; the next level, if any, is about it
	Next    [][]int `json:"next,omitempty"`
}

// children returns all that a level names.
func (l *Level) children() [][]int {
	all := append([][]int{}, l.Done...)
	if l.Current != nil {
		all = append(all, l.Current)
	}
	return append(all, l.Next...)
}

// Advances reports whether the report says anything about the tree.
func (r *Report) Advances() bool { return r.Refuted || len(r.Spine) > 0 }
