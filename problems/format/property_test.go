package format

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

var drawings = flag.Int("drawings", 120, "how many graphs are written in each spelling")

// canonical spells a graph by its names, in no order of its own.
func canonical(vertices []string, edges [][2]string) string {
	for _, e := range edges {
		vertices = append(vertices, e[0], e[1], min(e[0], e[1])+"/"+max(e[0], e[1]))
	}
	slices.Sort(vertices)
	return strings.Join(slices.Compact(vertices), "; ")
}

func (d *drawing) canonical(all bool) string {
	var edges [][2]string
	for _, e := range d.edges {
		edges = append(edges, [2]string{d.names[e[0]], d.names[e[1]]})
	}
	if all {
		return canonical(slices.Clone(d.names), edges)
	}
	return canonical(nil, edges)
}

// attempt returns the graph that is read, or "", and the warnings and the error.
func attempt(file string, options Options) (graph, said string) {
	options.Warn = func(warning string) { said += warning + "\n" }
	in, err := Read(strings.NewReader(file), "in", options)
	if err != nil {
		return "", said + err.Error()
	}
	var vertices []string
	var edges [][2]string
	for v := range in.Problem.Order() {
		vertices = append(vertices, in.Name(v))
	}
	for u, v := range in.Problem.Graph().Edges() {
		edges = append(edges, [2]string{in.Name(u), in.Name(v)})
	}
	return canonical(vertices, edges), said
}

var suggestion = regexp.MustCompile(`--format (\w+)(?: --columns (\S+))? \([^:]+: (\d+) vert\w+, (\d+) edge`)

// cause is what a message may blame if it lists no reading that gives the graph.
var cause = regexp.MustCompile(`--header|--no-header|--columns|--format|title|lists|it is a name|"NA" is read|weights of edges`)

// follow tries each reading that a message lists, and checks its counts. It reports
// whether one gives the graph that is wanted.
func follow(t *testing.T, file, said, want string) (found bool) {
	t.Helper()
	for _, match := range suggestion.FindAllStringSubmatch(said, -1) {
		options := Options{Format: match[1], Columns: strings.FieldsFunc(match[2], func(r rune) bool { return r == ',' })}
		in, err := Read(strings.NewReader(file), "in", options)
		require.NoError(t, err, "%s\n%s", said, file)
		require.Equal(t, match[3]+" "+match[4], fmt.Sprint(in.Problem.Order(), in.Problem.Graph().Size()), "%s\n%s", said, file)
		got, _ := attempt(file, options)
		found = found || got == want
	}
	return found
}

func TestNoSpellingGivesAnotherGraphInSilence(t *testing.T) {
	for _, s := range slices.Concat(tableSpellings(), otherSpellings()) {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			right := 0
			for seed := range *drawings {
				d := draw(rand.New(rand.NewPCG(uint64(seed), 11)), s.plain)
				file := s.write(d)
				want := d.canonical(s.all)
				got, said := attempt(file, Options{})
				if got == want {
					right++
				}
				if found := follow(t, file, said, want); got != want && !found {
					require.Regexp(t, cause, said, "seed %d is read as %s\n%s", seed, got, file)
				}
				got, said = attempt(file, s.settled)
				require.Equal(t, want, got, "seed %d, with its flags: %s\n%s", seed, said, file)
			}
			require.GreaterOrEqual(t, float64(right), s.unaided*float64(*drawings))
		})
	}
}

// Bytes at random seldom make a header that means something. These cells often do.
func TestTablesOfAnyCellsAreReadOrRefused(t *testing.T) {
	words := strings.Split(`student,exam,students,exams,exam1,exam2,exam3,source,target,start,end,neighbors,id,name,class,Total,common,demand,weight,V1,V2`, ",")
	cells := strings.Split(`,,0,0,1,1,2,3,a,a,b,b,c,x,NA,-,a b,a;b,"a,b",[a],a:,->,9:00,1.5,{}`, ",")
	formats := []string{"", "", "", "", "csv", "edges", "groups", "enrolments", "incidence", "matrix", "adjlist"}
	for seed := range 100 * *drawings {
		random := rand.New(rand.NewPCG(uint64(seed), 12))
		var rows []string
		delimiter, few := pick(random, ",", ",", " ", "\t"), cells[:pick(random, 6, 10, len(cells))]
		for i := range 1 + random.IntN(6) {
			row := make([]string, 1+random.IntN(5))
			for j := range row {
				if row[j] = pick(random, few...); i == 0 && seed%2 == 0 && random.IntN(4) > 0 {
					row[j] = pick(random, words...)
				}
			}
			rows = append(rows, strings.Join(row, delimiter))
		}
		file, options := strings.Join(rows, "\n"), Options{Format: pick(random, formats...), Warn: func(string) {}}
		options.Header = pick(random, nil, nil, nil, new(true), new(false))
		options.Columns = pick(random, nil, nil, nil, []string{"2", "1"}, []string{"1", "3"}, []string{"student", "exam"})
		require.NotPanics(t, func() {
			if in, err := Read(strings.NewReader(file), "in", options); err == nil {
				requireSound(t, in)
			} else {
				require.ErrorAs(t, err, new(*Error))
			}
		}, "%+v\n%s", options, file)
	}
}
