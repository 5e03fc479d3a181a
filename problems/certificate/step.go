package certificate

import "strconv"

// Version is the format version that this package writes.
const Version = 1

// Step is the word that opens a line of an argument. docs/certificates.md says
// what each one claims and why it is sound.
type Step string

// The steps that frame an argument and pass to an easier problem.
const (
	Refute   Step = "refute"
	Restrict Step = "restrict"
	Plain    Step = "plain"
	Subsets  Step = "subsets"
	Compress Step = "compress"
	Simplify Step = "simplify"
	Whole    Step = "whole"
	End      Step = "end"
)

// The short arguments.
const (
	Clique   Step = "clique"
	Tower    Step = "tower"
	Path     Step = "path"
	Sequence Step = "sequence"
	Johnson  Step = "johnson"
	Crowd    Step = "crowd"
	Matching Step = "matching"
	Bins     Step = "bins"
	Excess   Step = "excess"
)

// Split opens an argument by cases, each of which has an argument of its own.
const Split Step = "split"

// Try opens a node of a search over sets of colors, which goes on with Take and Back.
const Try Step = "try"

// The steps of a cover argument.
const (
	Cover Step = "cover"
	Weigh Step = "weigh"
	Take  Step = "take"
	Back  Step = "back"
	Part  Step = "part"
)

// The steps of a clausal argument that several solvers have written.
const (
	Strands Step = "strands"
	Strand  Step = "strand"
	Retire  Step = "retire"
	Export  Step = "export"
	Import  Step = "import"
	Resolve Step = "resolve"
)

// The steps that open a clausal argument, break its symmetry and declare its variables.
const (
	Clauses Step = "clauses"
	Order   Step = "order"
	Mirror  Step = "mirror"
	Has     Step = "has"
	Uses    Step = "uses"
	Tied    Step = "tied"
	Same    Step = "same"
	Above   Step = "above"
	Before  Step = "before"
	Out     Step = "out"
	Line    Step = "line"
	Tally   Step = "tally"
)

// The steps that add and remove clauses.
const (
	Lemma  Step = "lemma"
	Delete Step = "delete"

	// Reason stands before a rule whose clause is needed only for the next lemma.
	Reason Step = "reason"
)

// The rules by which a clause follows from the problem.
const (
	RuleEdge   Step = "edge"
	RuleCount  Step = "count"
	RuleHall   Step = "hall"
	RuleSelect Step = "select"
	RuleSize   Step = "size"
	RuleLex    Step = "lex"
	RuleGap    Step = "gap"
	RuleMerged Step = "merged"
	RuleNear   Step = "near"
	RuleLoad   Step = "load"
	RuleSum    Step = "sum"
)

// Append appends the line of the step with the given numbers to text.
func (s Step) Append(text []byte, numbers ...int) []byte {
	text = append(text, s...)
	for _, number := range numbers {
		text = strconv.AppendInt(append(text, ' '), int64(number), 10)
	}
	return append(text, '\n')
}
