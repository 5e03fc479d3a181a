package format

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/cpcolor/cpcolor/problems"
)

// render spells an instance as "kind | vertices | edges". A vertex is followed by
// *demand, ~spacing, @part and its list where it has them, and an edge by =weight.
func render(in *Instance) string {
	p := in.Problem
	var vertices, edges []string
	for v := range p.Order() {
		word := in.Name(v)
		if p.Demand(v) != 1 {
			word += fmt.Sprint("*", p.Demand(v))
		}
		if p.Distance(v, v) != 1 {
			word += fmt.Sprint("~", p.Distance(v, v))
		}
		if p.Kind() == problems.KindPartition {
			word += fmt.Sprint("@", p.Part(v))
		}
		if p.List(v) != nil {
			word += fmt.Sprint(p.List(v))
		}
		vertices = append(vertices, word)
	}
	for u, v := range p.Graph().Edges() {
		word := in.Name(u) + "/" + in.Name(v)
		if p.Kind().HasDistances() {
			word += fmt.Sprint("=", p.Distance(u, v))
		} else if p.Kind() == problems.KindRelaxed {
			word += fmt.Sprint("=", p.Share(u, v))
		}
		edges = append(edges, word)
	}
	return strings.TrimSpace(fmt.Sprintf("%s | %s | %s", p.Kind(), strings.Join(vertices, ", "), strings.Join(edges, ", ")))
}

// A reading is an input and what must come of it.
type reading struct {
	name    string
	file    string // "in" if not given
	input   string
	options Options

	want    string // as render spells it
	warning string // part of the only warning; there must be none if it is ""
	others  int    // further warnings, which may come before it
	note    string // part of the notes
	err     string // part of the error, which starts with file and line
}

func check(t *testing.T, readings []reading) {
	t.Helper()
	for _, c := range readings {
		t.Run(c.name, func(t *testing.T) {
			var notes, warnings []string
			c.options.Note = func(note string) { notes = append(notes, note) }
			c.options.Warn = func(warning string) { warnings = append(warnings, warning) }
			if c.file == "" {
				c.file = "in"
			}
			in, err := Read(strings.NewReader(c.input), c.file, c.options)
			if c.err != "" {
				var bad *Error
				require.ErrorAs(t, err, &bad)
				assert.Contains(t, bad.Error(), c.err)
				return
			}
			require.NoError(t, err)
			assert.Equal(t, c.want, render(in))
			assert.Contains(t, strings.Join(notes, "\n"), c.note)
			if c.warning == "" {
				assert.Empty(t, warnings)
			} else if assert.Len(t, warnings, 1+c.others) {
				assert.Contains(t, strings.Join(warnings, "\n"), c.warning)
			}
		})
	}
}

func ask(kind problems.Kind) Options { return Options{Problem: &kind} }

func mustRead(t *testing.T, input string, options Options) *Instance {
	t.Helper()
	in, err := Read(strings.NewReader(input), "in", options)
	require.NoError(t, err)
	return in
}

const band = "p band 3 3\ne 1 2 4\ne 2 3 2\ne 1 1 5\nn 1 2\nn 3 3\n"

func TestWhichProblem(t *testing.T) {
	check(t, []reading{
		{name: "plain", input: "p edge 2 1\ne 1 2", want: "color | 1, 2 | 1/2"},
		{name: "demands", input: "p edge 2 1\ne 1 2\nn 2 3", want: "multi | 1, 2*3 | 1/2"},
		{name: "distances", input: "p band 2 1\ne 1 2 3", want: "bandwidth | 1, 2 | 1/2=3"},
		{name: "both", input: band, want: "bandwidth-multi | 1*2~5, 2, 3*3 | 1/2=4, 2/3=2"},
		{name: "shares", input: "p relaxed 2 1\ne 1 2 1\nn 1 2\nn 2 3", want: "relaxed | 1*2, 2*3 | 1/2=1"},
		{name: "parts", input: "p g 3 1 2\nq 1 3\nq 2\ne 1 2", want: "partition | 1@0, 2@1, 3@0 | 1/2"},
		{name: "multi on band", input: band, options: ask(problems.KindMulti), want: "multi | 1*2, 2, 3*3 | 1/2, 2/3", warning: "in:4: self-loops are dropped"},
		{name: "bandwidth on band", input: band, options: ask(problems.KindBandwidth), want: "bandwidth | 1, 2, 3 | 1/2=4, 2/3=2", warning: "self-loops"},
		{name: "equitable", input: "p edge 2 1\ne 1 2\nn 2 3", options: ask(problems.KindEquitable), want: "equitable | 1, 2 | 1/2"},
		{name: "distances are no shares", input: "p band 2 1\ne 1 2 1\nn 1 2\nn 2 2", options: ask(problems.KindRelaxed), want: "relaxed | 1*2, 2*2 | 1/2=0"},
		{name: "--demand", input: "p edge 2 1\ne 1 2\nn 2 3", options: Options{Demand: new(2)}, want: "multi | 1*2, 2*2 | 1/2"},
		{name: "--demand on band", input: "p band 2 1\ne 1 2 3", options: Options{Demand: new(2)}, want: "bandwidth-multi | 1*2, 2*2 | 1/2=3"},
		{name: "--share", input: "p edge 2 1\ne 1 2", options: Options{Demand: new(3), Share: new(1)}, want: "relaxed | 1*3, 2*3 | 1/2=1"},
		{name: "--demand unused", input: "p edge 1 0", options: Options{Demand: new(3), Problem: new(problems.KindColoring)}, want: "color | 1 |", warning: "--demand is ignored"},
		{name: "weights unasked", input: "p edge 2 1\ne 1 2 3", want: "color | 1, 2 | 1/2", warning: "--problem bandwidth"},
		{name: "weights asked", input: "p edge 2 1\ne 1 2 3", options: ask(problems.KindBandwidth), want: "bandwidth | 1, 2 | 1/2=3"},
		{name: "the largest distance wins", input: "p band 2 3\ne 1 2 2\ne 2 1 7\ne 1 2 0", want: "bandwidth | 1, 2 | 1/2=7"},
		{name: "the smallest share wins", input: "p relaxed 2 3\ne 1 2 9\ne 2 1 1\ne 1 2 2\nn 1 3\nn 2 3", want: "relaxed | 1*3, 2*3 | 1/2=1"},
		{name: "one warning for all loops", input: "p edge 2 3\ne 2 2\ne 1 1\ne 1 2", want: "color | 1, 2 | 1/2", warning: "2, the first at vertex 2"},
		{name: "senseless data unused", input: "p band 2 1\ne 1 2 -3\nn 1 -1", options: ask(problems.KindColoring), want: "color | 1, 2 | 1/2"},
		{name: "negative distance", input: "p band 2 1\ne 1 2 -3", err: `in:2: the distance "-3" is negative; --problem color ignores`},
		{name: "negative demand", input: "p edge 2 0\nn 1 -3", err: `in:2: the demand "-3" is negative`},
		{name: "two demands", input: "p edge 2 0\nn 1 3\nn 1 4", err: "in:3: vertex 1 has two demands, 3 and 4"},
		{name: "no parts", input: "p edge 2 0", options: ask(problems.KindPartition), err: "needs parts"},
		{name: "two parts", input: "p g 2 0 2\nq 1 2\nq 2", err: "in:3: vertex 2 is in two parts, 1 and 2"},
		{name: "no part", input: "p g 2 0 1\nq 1", err: "vertex 2 is in no part"},
		{name: "empty part", input: "p g 2 0 2\nq 1 2\nq", err: "in:3: part 2 is empty"},
		{name: "parts and demands", input: "p g 1 0 1\nq 1\nn 1 2", err: "choose one with --problem"},
		{name: "negative --share", input: "p edge 1 0", options: Options{Share: new(-1)}, err: "--share is -1"},
		{name: "unknown problem", input: "p edge 1 0", options: ask(9), err: "unknown problem"},
		{name: "unknown format", input: "p edge 1 0", options: Options{Format: "xls"}, err: "choose from dimacs, pcp, edges, groups, enrolments"},
	})
}

func TestNames(t *testing.T) {
	numbers := mustRead(t, "p band 3 2\ne 1 2 0\ne 2 3 1", Options{})
	assert.Equal(t, "x3", string(numbers.AppendName([]byte("x"), 2)))
	assert.Empty(t, numbers.Name(3))
	assert.Equal(t, 1, numbers.Problem.Graph().Size())
	assert.Equal(t, 2, numbers.Drawn().Size())
	_, _, isEdge := numbers.Ends(0)
	assert.False(t, isEdge)

	texts := mustRead(t, "7 007\n0 99999999999999999999\n7 99999999999999999998", Options{})
	require.Equal(t, 5, texts.Problem.Order())
	for _, in := range []*Instance{numbers, texts} {
		for v := range in.Problem.Order() {
			back, found := in.Vertex(in.Name(v))
			assert.True(t, found)
			assert.Equal(t, v, back)
		}
		for _, name := range []string{"", "4", "-1", "x"} {
			_, found := in.Vertex(name)
			assert.False(t, found, name)
		}
	}
}

func TestEdgeColoring(t *testing.T) {
	edges := Options{Edges: true}
	check(t, []reading{
		{name: "as listed", input: "p edge 4 4\ne 4 3\ne 1 2\ne 2 3\ne 3 4", options: edges, want: "color | 4-3, 1-2, 2-3 | 4-3/2-3, 1-2/2-3", warning: "--multigraph"},
		{name: "hyphens", input: "a-b c\nc d", options: edges, want: "color | a-b-c, c-d | a-b-c/c-d"},
		{name: "names that clash", input: "a-b c\na b-c", options: edges, want: `color | "a-b"-c, a-"b-c" |`},
		{name: "--demand", input: "a b\nb c", options: Options{Edges: true, Demand: new(2)}, want: "multi | a-b*2, b-c*2 | a-b/b-c"},
		{name: "data of vertices", input: "p edge 2 1\ne 1 2\nn 1 4", options: edges, want: "color | 1-2 |", warning: "ignores the file's demands"},
		{name: "partition", input: "p g 1 0 1\nq 1", options: Options{Edges: true, Problem: new(problems.KindPartition)}, err: "does not go with --edges"},
	})

	in := mustRead(t, "x y\nz y", edges)
	v, found := in.Vertex("y-z")
	require.True(t, found)
	a, b, _ := in.Ends(v)
	assert.Equal(t, []string{"z", "y"}, []string{in.DrawnName(a), in.DrawnName(b)})
	assert.Equal(t, 3, in.Drawn().Order())
}

func TestLists(t *testing.T) {
	const graph = "source,target\na,b\nb,Room 1\n"
	for name, c := range map[string]struct{ lists, want, err string }{
		"spaces":     {lists: "# rooms\nb 3 1 1\n\"Room 1\" 2\n", want: "a, b[1 3], Room 1[2]"},
		"header":     {lists: "Rooms;;\nVertex;Color 1;Color 2\nRoom 1;2;\na;1;4.0\n", want: "a[1 4], b, Room 1[2]"},
		"one cell":   {lists: "exam,allowed\na,\"[1, 2]\"\nb,3 4\n", want: "a[1 2], b[3 4], Room 1"},
		"columns":    {lists: "color,vertex,size\n2,a,30\n1,b,40\n", want: "a[2], b[1], Room 1"},
		"colon":      {lists: "a: 1,2\nb: 3\n", want: "a[1 2], b[3], Room 1"},
		"no color":   {lists: "a\n", want: "a[], b, Room 1"},
		"misspelled": {lists: "aa 1\nb 2\n", err: `lists:1: the graph has no vertex "aa"`},
		"word":       {lists: "b 2\na red\n", err: `lists:2: the color "red" is not a number`},
		"word first": {lists: "a red\n", err: `lists:1: the color "red" is not a number`},
		"zero":       {lists: "a 0 1\n", err: "colors start at 1"},
		"huge":       {lists: "a 1000001\n", err: "above the limit"},
		"forbidden":  {lists: "exam,forbidden slots\na,1\n", err: `lists:1: "forbidden slots" seems to list colors that a vertex must not take`},
		"not":        {lists: "exam,slots,not on\na,1,2\n", err: "must not take"},
		"title":      {lists: "Unavailable periods\nexam,slots\na,1\n", err: "must not take"},
		"ticks":      {lists: "exam,slot 1,slot 2\na,,1\nb,1,\n", err: "look like ticks"},
		"twice":      {lists: "a 1\na 2\n", err: "lists:2: vertex \"a\" has a second list"},
	} {
		t.Run(name, func(t *testing.T) {
			in := mustRead(t, graph, Options{})
			err := in.ReadLists(strings.NewReader(c.lists), "lists")
			if c.err != "" {
				require.ErrorContains(t, err, c.err)
				assert.False(t, in.Problem.HasLists())
				return
			}
			require.NoError(t, err)
			assert.Equal(t, "color | "+c.want+" | a/b, b/Room 1", render(in))
		})
	}
}

func TestListsThatMayMeanSomethingElse(t *testing.T) {
	for _, c := range [][3]string{
		{"lists", "exam,size\na,30\n", `column "size" is read as the colors`},
		{"lists", "exam,slot,room\na,1,2\n", `column "room" is ignored`},
		{"lists", "# never in these\na 1\n", "the comment speaks of what is forbidden"},
		{"forbidden.txt", "a 1\n", "the name of the file"},
	} {
		var warnings []string
		in := mustRead(t, "a b\n", Options{Warn: func(warning string) { warnings = append(warnings, warning) }})
		require.NoError(t, in.ReadLists(strings.NewReader(c[1]), c[0]))
		require.Len(t, warnings, 1)
		assert.Contains(t, warnings[0], c[2])
	}
}

func TestMultigraphs(t *testing.T) {
	const league, pair = "source,target\na,b\nb,a\na,b\nb,c\n", `"nodes":["a","b"],"links":[["a","b"],["a","b"]]}`
	edges, repeats := Options{Edges: true}, Options{Edges: true, Multigraph: true}
	const twice = "color | a-b, a-b#2 | a-b/a-b#2"
	check(t, []reading{
		{name: "dropped", input: league, options: edges, want: "color | a-b, b-c | a-b/b-c", warning: `dropped: 2, the first between "b" and "a"; --multigraph`},
		{name: "kept", input: league, options: repeats, want: "color | a-b, b-a, a-b#2, b-c | a-b/b-a, a-b/a-b#2, a-b/b-c, b-a/a-b#2, b-a/b-c, a-b#2/b-c"},
		{name: "declared in JSON", input: `{"multigraph":true,` + pair, options: edges, want: twice},
		{name: "denied in JSON", input: `{"multigraph":false,` + pair, options: edges, want: "color | a-b |", warning: "--multigraph"},
		{name: "declared in GML", input: "graph [ multigraph 1 node [id a] node [id b] edge [source a target b] edge [source a target b] ]", options: edges, want: twice},
		{name: "listed from both ends", input: "a: b\nb: a\n", options: repeats, want: "color | a-b |"},
		{name: "twice from both ends", input: "a: b b\nb: a a\n", options: Options{Edges: true, Multigraph: true, Format: "adjlist"}, want: twice},
		{name: "a matrix has no repeats", input: "0 1 0\n1 0 1\n0 1 0\n", options: edges, want: "color | 1-2, 2-3 | 1-2/2-3"},
		{name: "names that clash", input: "a b\na b\nb \"b#2\"\na \"b#2\"\n", options: repeats, want: `color | a-b, a-b#2, b-"b#2", a-"b#2" | a-b/a-b#2, a-b/b-"b#2", a-b/a-"b#2", a-b#2/b-"b#2", a-b#2/a-"b#2", b-"b#2"/a-"b#2"`},
		{name: "without --edges", input: league, options: Options{Multigraph: true}, want: abc, warning: "only with --edges"},
	})

	in := mustRead(t, league, repeats)
	for name, want := range map[string]int{"a-b": 0, "b-a": 1, "a-b#2": 2, "c-b": 3} {
		v, _ := in.Vertex(name)
		assert.Equal(t, want, v, name)
	}
}
