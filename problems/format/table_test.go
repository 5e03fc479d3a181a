package format

import (
	"testing"

	"github.com/cpcolor/cpcolor/problems"
)

const abc = "color | a, b, c | a/b, b/c"

func TestEdgeLists(t *testing.T) {
	check(t, []reading{
		{name: "spaces", input: "a  b\n\n b\tc\nb a # why\n", want: abc, note: "separated by spaces or tabs, without a header"},
		{name: "commas", input: "a, b\n,\nb ,c,,\n", want: abc, note: "commas"},
		{name: "tabs", input: "New York\tRome\nRome\tOslo, N\nLa Paz\n", want: "color | New York, Rome, Oslo, N, La Paz | New York/Rome, Rome/Oslo, N"},
		{name: "semicolons before commas", input: "Doe, J;Roe, K\nRoe, K;Poe, E\n", want: "color | Doe, J, Roe, K, Poe, E | Doe, J/Roe, K, Roe, K/Poe, E"},
		{name: "Excel's sep", input: "sep=:\na:b\nb:c\n", want: abc},
		{name: "quotes", input: "\"a,\"\"1\"\"\",\"#b\"\n\"#b\",\"c\nd\"\n", want: "color | a,\"1\", #b, c\nd | a,\"1\"/#b, #b/c\nd"},
		{name: "tabs and spaces among numbers", input: "1\t2\n2 3\n3\t\t4\n", want: "color | 1, 2, 3, 4 | 1/2, 2/3, 3/4"},
		{name: "SNAP", input: "# Nodes: 3\n\n# FromNodeId\tToNodeId\n30\t14\n14\t30\n30\t5\n", want: "color | 30, 14, 5 | 30/14, 30/5"},
		{name: "isolated", input: "source,target\na,b\nc,\nd\n", want: "color | a, b, c, d | a/b"},
		{name: "no edges", input: "a\nb\n", options: Options{Format: "edges"}, want: "color | a, b |"},
		{name: "names like DIMACS tags", input: "c p\np e\ne c\n", want: "color | c, p, e | c/p, c/e, p/e"},
		{name: "networkx", input: "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {'distance': 3, 'x': 'y, z'}\n", want: "bandwidth | (0, 0), (0, 1), (1, 1) | (0, 0)/(0, 1)=1, (0, 1)/(1, 1)=3"},
		{name: "third column", input: "a b 2\nb c 3\n", want: abc, warning: "--problem bandwidth"},
		{name: "decimal commas", input: "a b 2,0\nb c 3,0\n", options: ask(problems.KindBandwidth), want: "bandwidth | a, b, c | a/b=2, b/c=3"},

		{name: "three names", input: "a b\nb c d\n", err: `in:2: this is no edge list, as "d" comes after two names`},
		{name: "ragged numbers", input: "1 2 3\n2 4\n", err: "in:2: the row has 2 cells and line 1 has 3"},
		{name: "wide numbers", input: "0,1,0,0,1\n1,0,0,0,0\n", err: "too many for an edge"},
		{name: "two delimiters", input: "a,b\nb,c\nc a\n", err: `in:3: the rows are separated by commas, and "c a" is not`},
		{name: "trailing semicolons", input: "a b;\nb c;\n", err: "ends in a delimiter"},
		{name: "open quote", input: "a,b\n\"b,c\nc,d\n", err: "in:2: a quote is never closed"},
		{name: "one column", input: "hello\nworld\n", err: "--format edges"},
		{name: "only comments", input: "# nothing\n", err: "holds no graph"},
		{name: "hashtags", input: "a,b\n#go,a\nb,c\n", want: abc, warning: "in:2: the row is skipped as a comment"},
		{name: "two spellings", input: "Art,b\nb,art\n", want: "color | Art, b, art | Art/b, b/art", warning: `"Art" and "art"`},
		{name: "sizes first", input: "3 2\n1 2\n1 3\n", want: "color | 3, 2, 1 | 3/2, 3/1, 2/1", warning: "--header"},
	})
}

func TestHeaders(t *testing.T) {
	yes, no := Options{Header: new(true)}, Options{Header: new(false)}
	check(t, []reading{
		{name: "any case", input: "SOURCE;Target\na;b\nb;c", want: abc, note: "semicolons, with the header in line 1; columns source, target"},
		{name: "title", input: "Clashes, spring term\n\nfrom\tto\na\tb\nb\tc", want: abc, note: "with a title and the header in line 3"},
		{name: "title between blanks", input: "Flights from here to there\nsource target\na b\nb c", want: abc},
		{name: "other columns", input: ",To Node,note,From Node\n0,b,x,a\n1,c,,b", want: abc, note: `"note" (ignored)`, warning: `column "note" is ignored; if that is right, say --format edges --columns 4,2`},
		{name: "numbered", input: "Exam 1,Exam 2\na,b\nb,c", want: abc},
		{name: "u v", input: "u v\na b\nb c", want: abc},
		{name: "joined files", input: "source,target\na,b\nsource,target\nb,c", want: abc},
		{name: "commented", input: "# source target distance\na b 2\n", want: "bandwidth | a, b | a/b=2"},
		{name: "header only", input: "source,target\n", want: "color |  |"},
		{name: "vertices named like a header", input: "node1 node2\nnode3 node4\n", want: "color | node1, node2, node3, node4 | node1/node2, node3/node4"},
		{name: "u and v as vertices", input: "u v\nv w\n", want: "color | u, v, w | u/v, v/w"},
		{name: "words over numbers", input: "left,right\n1,2\n2,3", want: "color | 1, 2, 3 | 1/2, 2/3", warning: "--no-header"},
		{name: "unknown names", input: "left,right\na,b\nb,c", want: "color | left, right, a, b, c | left/right, a/b, b/c", warning: "say --header"},
		{name: "title without header", input: "Spring term\na,b\nb,c", want: "color | Spring term, a, b, c | a/b, b/c", warning: "if it is a title"},
		{name: "title of one word", input: "Spring\na,b\nb,c", want: "color | Spring, a, b, c | a/b, b/c", warning: "if it is a title"},
		{name: "--header", input: "left,right,why\na,b,x\nb,c,y", options: yes, want: abc, warning: `column "why" is ignored`},
		{name: "--header skips sizes", input: "3 2\n1 2\n3 2\n1 3", options: yes, want: "color | 1, 2, 3 | 1/2, 1/3, 2/3"},
		{name: "--no-header", input: "from,to\nto,c", options: no, want: "color | from, to, c | from/to, to/c"},
		{name: "data above", input: "a,b\nfrom,to\na,c", err: "in:2: this looks like a header, but line 1"},
		{name: "too wide", input: "source,target\nDoe, J,b", err: "in:2: the row has 3 cells and the header 2"},
		{name: "no source", input: "source,target\n,b", err: "in:2: the row has no first vertex"},
	})
}

func TestNamedColumns(t *testing.T) {
	check(t, []reading{
		{name: "distance", input: "x,y,Distance\na,b,2.0\nb,c,", want: "bandwidth | a, b, c | a/b=2, b/c=1"},
		{name: "demand of the source", input: "source,target,demand\na,b,2\nb,,3", want: "multi | a*2, b*3 | a/b", note: "demand of the source"},
		{name: "both ends", input: "from,to,share,from_demand,to_demand\na,b,1,2,3", want: "relaxed | a*2, b*3 | a/b=1"},
		{name: "parts", input: "source,target,part\na,b,x\nb,c,y\nc,,x", want: "partition | a@0, b@1, c@0 | a/b, b/c"},
		{name: "clusters unasked", input: "source,target,cluster\na,b,x\nb,c,y\nc,,x", want: abc, note: "--problem partition"},
		{name: "weight as share", input: "source,target,weight\na,b,1", options: Options{Problem: new(problems.KindRelaxed), Demand: new(2)}, want: "relaxed | a*2, b*2 | a/b=1"},
		{name: "kilometers", input: "source,target,distance\na,b,1.5", err: `in:2: the distance "1.5" is not a whole number; --problem color`},
		{name: "thousands", input: "source;target;distance\na;b;1.000", err: "decimals or thousands"},
		{name: "demand per edge", input: "source,target,demand\na,b,2\na,c,3", err: `in:3: vertex "a" has two demands`},
		{name: "distance without an edge", input: "source,target,distance\na,,2", err: "no second vertex"},
	})
}

func TestGroups(t *testing.T) {
	groups := Options{Format: "groups"}
	const want = "color | a, b, c, d | a/b, a/c, b/c, c/d"
	check(t, []reading{
		{name: "rows", input: "a b c a\nc d\nd\n", options: groups, want: want},
		{name: "by name", file: "term.stu", input: "a b c\nc d\n", want: want},
		{name: "spreadsheet", input: "Spring;;\nExam 1;Exam 2;Exam 3\na;b;c\nc;;d\n", want: want},
		{name: "owners", input: "Student,First,Second,Third\nann,a,b,c\nann,c,d\nbob\n", want: want, warning: `"ann" has a second row`, note: `column "Student" holds no items`},
		{name: "enrolments", input: "student,exam\n1,a\n1,b\n2,c\n1,c\n2,d\n1,a\n", want: want, note: `an owner in column "student"`},
		{name: "owner last", input: "course,student\na,1\nb,1\nc,1\nc,2\nd,2\n", want: want},
		{name: "other columns", input: "id,student,exam,grade\n1,x,a,5\n2,x,b,5\n3,x,c,4\n4,y,c,3\n5,y,d,3\n", want: want, warning: `columns "id", "grade" are ignored`},
		{name: "tags", input: "ann: a b c\nbob: c d\n", options: groups, want: want},
		{name: "--header", input: "x,y,z\na,b,c\nc,d\n", options: Options{Format: "groups", Header: new(true)}, want: want},
		{name: "items named like a header", input: "exam1 exam2\nexam2 exam3\n", options: groups, want: "color | exam1, exam2, exam3 | exam1/exam2, exam2/exam3"},
		{name: "owners without a header", input: "1 a b\n2 a\n3 a c\n", options: groups, want: "color | 1, a, b, 2, 3, c | 1/a, 1/b, a/b, a/2, a/3, a/c, 3/c", warning: "--format enrolments ("},
		{name: "no owner", input: "student,exam\n1,a\n,b\n", err: "in:3: the row does not say whose it is"},
	})
}
