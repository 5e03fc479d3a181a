package wire

import (
	"crypto/rand"
	"regexp"
	"time"

	"github.com/cpcolor/cpcolor/cp"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/search/internal/question"
	"github.com/cpcolor/cpcolor/search/internal/split"
)

// NewID returns a name that nothing else has.
func NewID() string { return rand.Text()[:16] }

var wellNamed = regexp.MustCompile(`^[A-Za-z0-9-]{1,80}$`)

// IsID reports whether a name from outside is safe within a subject or a key.
func IsID(name string) bool { return wellNamed.MatchString(name) }

// Notice tells all workers what a coordinator has for them. It comes several times in each
// lease and replaces the one before, so none needs to arrive.
type Notice struct {
	// Solve names the problem and k, and Run this attempt at them.
	Solve string `json:"solve"`
	Run   string `json:"run"`
	// Lease is how long a silent process is waited for.
	Lease time.Duration `json:"lease"`
	// Behind asks for a pause, because proofs come faster than they are checked.
	Behind   bool      `json:"behind,omitempty"`
	Postings []Posting `json:"postings"`
}

// Posting is how things stand with one piece of Work.
type Posting struct {
	Work string `json:"work"`
	// Claim is the quota of each seat.
	Claim  float64 `json:"claim"`
	Hungry bool    `json:"hungry,omitempty"`
	// Dismissed are the seats that must start afresh, because their strand is broken.
	Dismissed []string `json:"dismissed,omitempty"`
	// For seeds: the goal's window, and the colors of its best solution or 0.
	Low   int `json:"low,omitempty"`
	High  int `json:"high,omitempty"`
	Upper int `json:"upper,omitempty"`
}

// Presence tells a coordinator how many seats a worker has at each of its postings.
type Presence struct {
	Worker string         `json:"worker"`
	Seats  map[string]int `json:"seats"`
	Gone   bool           `json:"gone,omitempty"`
}

// Seeds stands in place of a rule for work that is not divided.
const Seeds question.Rule = "seeds"

// Work is what never changes about a posting.
type Work struct {
	// Problem is the digest of a problem, and Model is split.Version.
	Problem   string        `json:"problem"`
	Model     int           `json:"model"`
	Rule      question.Rule `json:"rule"`
	Certified bool          `json:"certified"`
	Choice    Choice        `json:"choice"`
	TaskTime  time.Duration `json:"task_time"`

	// For a board.
	Method string        `json:"method,omitempty"`
	K      int           `json:"k,omitempty"`
	Plan   question.Plan `json:"plan,omitzero"`
	// For seeds.
	Clique []int `json:"clique,omitempty"`
}

// Choice is the user's say in which methods run.
type Choice struct {
	Engine  string   `json:"engine,omitempty"`
	DSatur  bool     `json:"dsatur,omitempty"`
	Zykov   bool     `json:"zykov,omitempty"`
	Without []string `json:"without,omitempty"`
	Seed    uint64   `json:"seed,omitempty"`
}

// Task is a leaf or a seed in the queue.
type Task struct {
	Problem string `json:"problem"`
	Serial  int    `json:"serial"`
	// Name is that of the leaf or the seed.
	Name string              `json:"name"`
	Path []question.Decision `json:"path,omitempty"`
	Seed uint64              `json:"seed,omitempty"`
	// Undivided asks for all methods that cannot be divided, and not only the local searches.
	Undivided bool `json:"undivided,omitempty"`
}

// Report is what a seat has found. Its proofs are attached.
type Report struct {
	Problem string `json:"problem"`
	Work    string `json:"work"`
	Worker  string `json:"worker"`
	Seat    string `json:"seat"`
	// Serial counts the seat's reports from 1.
	Serial int `json:"serial"`
	// Task, if not 0, is the serial of the task that the seat has finished with.
	Task int `json:"task,omitempty"`

	Board split.Report `json:"board,omitzero"`

	// What a seed has found, or why it has ended.
	Coloring   *Coloring   `json:"coloring,omitempty"`
	Refutation *Refutation `json:"refutation,omitempty"`
	Obstacle   string      `json:"obstacle,omitempty"`
}

// Clauses are those that a coordinator passes on, or stores.
type Clauses struct {
	Clauses []Clause `json:"clauses"`
}

// Clause names the seat that it came from, if that is a worker's.
type Clause struct {
	Seat     string   `json:"seat,omitempty"`
	Literals []cp.Lit `json:"literals"`
}

// Coloring is a solution and what found it.
type Coloring struct {
	Finder string            `json:"finder"`
	Colors problems.Solution `json:"colors"`
}

// Refutation is an answer to a whole question.
type Refutation struct {
	K      int            `json:"k"`
	Reach  question.Reach `json:"reach"`
	Method string         `json:"method"`
	// Proof names the object with the steps of a stored refutation, in a stream of S2.
	Proof string `json:"proof,omitempty"`
}

// Progress is the record of what runs have established, but for the coloring.
type Progress struct {
	Refutations []Refutation `json:"refutations"`
	// Presolved has the lower bound that each problem, by its digest, was last presolved with.
	Presolved map[string]int `json:"presolved"`
	// Tasks counts those of the boards that are no longer kept.
	Tasks int `json:"tasks"`
}

// Board is the record of a divided question. Its entries are in the journal.
type Board struct {
	ID   string        `json:"id"`
	Key  BoardKey      `json:"key"`
	Plan question.Plan `json:"plan"`
}

// BoardKey is all that a run must have in common with an earlier one to go on with its board.
type BoardKey struct {
	Problem   string `json:"problem"`
	Model     int    `json:"model"`
	Method    string `json:"method"`
	K         int    `json:"k"`
	Certified bool   `json:"certified"`
}

// Entry is a report in the journal, with its proofs attached.
type Entry struct {
	// ID and After chain the entries, so that a gap shows.
	ID     string       `json:"id"`
	After  string       `json:"after"`
	Report split.Report `json:"report"`
}
