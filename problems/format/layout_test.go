package format

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/cpcolor/cpcolor/problems"
)

// Two students: one takes a, b and c, and the other c and d.
const abcd = "color | a, b, c, d | a/b, a/c, b/c, c/d"

func as(format string, columns ...string) Options { return Options{Format: format, Columns: columns} }

func TestEnrolments(t *testing.T) {
	const rows = "s1,a\ns1,b\ns1,c\ns2,c\ns2,d\n"
	const bipartite = "color | s1, a, b, c, s2, d | s1/a, s1/b, s1/c, c/s2, s2/d"
	check(t, []reading{
		{name: "any word for a student", input: "Roll No.,Paper\n" + rows, want: abcd},
		{name: "any name for the items", input: "candidate,Fach\n" + rows, want: abcd},
		{name: "any name for the owners", input: "teacher,class\n" + rows, want: abcd, warning: "also fits --format edges"},
		{name: "no header", input: rows, want: bipartite, warning: "the two columns share no name, and it also fits --format enrolments (items with the same owner conflict: 4 vertices, 4 edges)"},
		{name: "no header, in a .stu", file: "a.stu", input: rows, want: bipartite, warning: "--format enrolments ("},
		{name: "headed as edges", input: "source,target\n" + rows, want: bipartite, warning: "--format enrolments ("},
		{name: "confirmed as edges", input: rows, options: as("edges"), want: bipartite},
		{name: "confirmed", input: rows, options: as("enrollments"), want: abcd},
		{name: "as csv", input: "student,exam\n" + rows, options: as("csv"), want: abcd},
		{name: "numbers of two kinds", input: "1 1\n1 2\n2 1\n3 2\n4 1\n4 2\n", want: "color | 1, 2, 3, 4 | 1/2, 1/4, 2/3, 2/4", warning: "two kinds of things", others: 1},
		{name: "friends are no items", input: "student,friend\na,b\nb,c\n", want: abc},

		{name: "code and title", input: "student id,student name,exam title,exam code\n1,x,A,a\n1,X,B,b\n1,x,C,c\n2,x,C,c\n2,x,D,d\n", want: abcd, warning: `"student name", "exam title" are ignored`},
		{name: "first and last name", input: "first name,last name,exam\nx,y,a\nx,y,b\nx,y,c\nx,z,c\nx,z,d\n", want: abcd, note: `an owner in columns "first name", "last name"`},
		{name: "a group does not split a student", input: "student,group,exam\n1,p,a\n1,q,b\n1,p,c\n2,q,c\n2,p,d\n", want: abcd, warning: `column "group" is ignored`},
		{name: "two kinds of item", input: "student,Fach,Termin\n1,a,x\n1,b,y\n2,b,x\n2,c,z\n", err: "--format enrolments --columns student,Fach ("},
		{name: "columns by name", input: "Title\nx,WAS,wer\n,a,1\n,b,1\n,c,1\n,c,2\n,d,2\n", options: as("enrolments", "wer", "was"), want: abcd},
		{name: "columns by number", input: "x a 1\nx b 1\nx c 1\nx c 2\nx d 2\n", options: as("enrolments", "3", "2"), want: abcd},
		{name: "columns alone", input: "exam,student\na,1\nb,1\nc,1\nc,2\nd,2\n", options: as("", "exam", "student"), want: abcd},
		{name: "columns the wrong way round", input: "student,exam\n" + rows, options: as("enrolments", "exam", "student"), want: "color | s1, s2 | s1/s2", warning: "takes the owner first"},
		{name: "no such column", input: "student,exam\n" + rows, options: as("", "student", "course"), err: `in:1: --columns: no column is called "course"; the row has "student", "exam"`},
		{name: "no such number", input: rows, options: as("", "1", "3"), err: "numbered from 1 to 2"},
		{name: "one column twice", input: rows, options: as("", "1", "1"), err: "twice"},
		{name: "one column", input: rows, options: as("", "1"), err: "takes two columns"},
		{name: "columns of no table", input: "p edge 1 0", options: as("", "1", "2"), err: "--columns is for tables"},
		{name: "merged cells", input: "student,exam\n1,a\n,b\n,c\n2,c\n,d\n", err: "in:3: the row does not say whose it is"},
		{name: "merged cells, confirmed", input: "student,exam\n1,a\n,b\n,c\n2,c\n,d\n", options: as("", "1", "2"), want: abcd, warning: "a repeat of the one above"},

		{name: "items in a cell", input: "student,exams\nx,\"a, b, c\"\ny,\"c, d\"\n", want: abcd, note: `split at ","`},
		{name: "items without quotes", input: "student,exams\nx,a,b,c\ny,c,d\n", want: abcd},
		{name: "items on lines", input: "student,exams\nx,\"a\nb\nc\"\ny,\"c\nd\"\n", want: abcd},
		{name: "items after blanks", input: "student exams\nx a,b,c\ny c,d\n", want: abcd},
		{name: "items between spaces", input: "student,exams\nx,a b c\ny,c d\n", want: abcd, warning: `split at " "`},
		{name: "owners in a cell", input: "exam,students\na,x\nb,x\nc,x; y\nd,y\n", want: abcd},
		{name: "owners in columns", input: "exam,student 1,student 2\na,p\nb,p\nc,p,q\nd,q\n", want: abcd},
		{name: "commas in names", input: "student;exam\nDoe, J;Art, old\nDoe, J;Bio, new\nRoe, J;Art, old\n", want: "color | Art, old, Bio, new | Art, old/Bio, new"},
		{name: "lists that are not split", input: "student;exam\nx;a, b\nx;c\ny;a\n", want: "color | a, b, c, a | a, b/c", warning: "some look like lists"},
		{name: "a count of students", input: "exam,students\na,30\nb,30\n", want: "color | a, b | a/b", warning: "may be a count"},
		{name: "nothing conflicts", input: "student,exam\nx,a\ny,b\n", want: "color | a, b |", warning: "nothing conflicts"},

		{name: "two spellings of a student", input: "student,exam\nZoë,a\nZOE,b\nZoë,c\n", want: "color | a, b, c | a/c", warning: `"Zoë" and "ZOE" are spelled differently, and are read as two owners`},
		{name: "no exam", input: "student,exam\n" + rows + "s3,NA\n", want: abcd, warning: `"NA" is read as an empty cell`},
		{name: "an exam called NA", input: "student,exam\nx,a\nx,NA\n", want: "color | a, NA | a/NA", warning: `"NA" is read as one of the vertices`},
		{name: "an unknown student", input: "student,exam\n-,a\n-,b\n", want: "color | a, b | a/b", warning: `"-" is read as one of the owners`},
	})
}

func TestWhatAnEdgeListDrops(t *testing.T) {
	check(t, []reading{
		{name: "no common students", input: "exam1,exam2,shared\na,b,2\na,c,0\nb,c,1\n", want: abc, warning: `in:3: the row is no edge, as column "shared" has 0`},
		{name: "no clash", input: "from,to,clash\na,b,yes\na,c,No\nb,c,yes\n", want: abc, warning: `"clash"`},
		{name: "a weight of 0", input: "a b 0\nb c 1\n", want: abc, warning: "weight 0 is still an edge", others: 1},
		{name: "Namibia", input: "ZA,NA\nBW,ZA\n", want: "color | ZA, NA, BW | ZA/NA, ZA/BW", warning: `"NA" is read as one of the vertices`},
		{name: "no neighbor", input: "from,to\na,b\nb,c\nd,NA\n", want: "color | a, b, c, d | a/b, b/c", warning: `"NA" is read as an empty cell`},
		{name: "padding", input: "student,exam 1,exam 2,exam 3\nx,a,b,c\ny,c,d,-\n", want: abcd, warning: `"-" is read as an empty cell`},
		{name: "a table of neighbors", input: "OID,src_FID,nbr_FID\n1,a,b\n2,b,c\n", want: abc, warning: `column "OID" is ignored`},
		{name: "an index", input: ",source,target\n0,a,b\n1,b,c\n", want: abc},
		{name: "unknown columns", input: "nr,x,y,km\n1,a,b,1.5\n2,b,c,2.5\n", err: "--format edges --columns x,y (a row is an edge: 3 vertices, 2 edges)"},
		{name: "chosen columns", input: "nr,x,y,distance\n1,a,b,2\n2,b,c,3\n", options: as("", "x", "y"), want: "bandwidth | a, b, c | a/b=2, b/c=3"},
		{name: "blocks of neighbors", input: "A\ta\tB\tb\n\t\tC\tc\nB\tb\tA\ta\n", options: as("", "2", "4"), want: "color | a, b, c | a/b, a/c", warning: "a repeat of the one above"},
		{name: "intervals", input: "meeting,start,end\nx,1,3\ny,3,4\n", err: "look like intervals of time"},
		{name: "intervals by the clock", input: "who,von,bis\nx,9:00,10:30\ny,10:30,12:00\n", err: "look like intervals of time"},
		{name: "intervals alone", input: "start,end\n1,2\n2,3\n", want: "color | 1, 2, 3 | 1/2, 2/3", warning: "intervals of time"},
		{name: "roads", input: "road,start,end\nx,2,1\ny,2,3\n", want: "color | 2, 1, 3 | 2/1, 2/3", warning: `column "road" is ignored`},
		{name: "blanks around commas", input: "Source Target When\na b \"[1, 2]\"\nb c \"[3, 4]\"\n", want: abc, warning: `column "When" is ignored`},
		{name: "NumPy", input: "a b {'distance': np.int64(3), 'x': (1, 2)}\n", want: "bandwidth | a, b | a/b=3"},
		{name: "names like a header, late", input: "v3 v1\nv3 v2\nv1 v2\n", want: "color | v3, v1, v2 | v3/v1, v3/v2, v1/v2"},
		{name: "records", input: "Ann,23,London\nBob,31,Paris\nCy,45,Rome\n", err: "no other layout fits either"},
	})
}

func TestIncidence(t *testing.T) {
	check(t, []reading{
		{name: "ones", input: "student,a,b,c,d\n1,1,1,1,0\n2,0,0,1,1\n", want: abcd},
		{name: "other marks", input: "Spring\nid;name;a;b;c;d;Total\n1;p;X;yes;TRUE;;3\n2;q;no;;✓;x;2\n", want: abcd, warning: `column "Total" is ignored`},
		{name: "no corner", input: ",a,b,c,d\np,x,x,x,\nq,,,x,x\n", want: abcd, warning: "if the rows are, turn the table over"},
		{name: "items as rows", input: "exam,p,q\na,x,\nb,x,\nc,x,x\nd,,x\n", want: abcd, note: "the rows that are ticked"},
		{name: "no labels", input: "1 1 1 0 0\n0 0 1 1 0\n", options: as("incidence"), want: "color | 1, 2, 3, 4, 5 | 1/2, 1/3, 2/3, 3/4"},
		{name: "no labels, unasked", input: "1 1 1 0 0\n0 0 1 1 0\n", err: "--format incidence ("},
		{name: "NA", input: "student,a,b,c,d\n1,1,1,1,NA\n2,0,0,1,1\n", want: abcd, warning: `"NA" is read as no tick`},
		{name: "maybe", input: "student,a,b,c,d\n1,1,1,1,0\n2,0,0,1,1\n3,1,0,1,maybe\n", err: `in:4: "maybe" in column "d" is no tick`},
		{name: "marks", input: "student,Art,Bio,Chem\nx,65,,70\ny,,81,65\n", want: "color | 65, 70, 81 | 65/70, 65/81", warning: "tick them"},
		{name: "one name twice", input: "student,a,a\nx,1,1\n", options: as("incidence"), err: "a name of its own"},
		{name: "as groups", input: "student,a,b\nx,1,1\ny,0,1\n", options: as("groups"), want: "color | 1, 0 | 1/0", warning: "also fits --format incidence", others: 1},
	})
}

func TestMatrices(t *testing.T) {
	const path = "color | 1, 2, 3 | 1/2, 2/3"
	check(t, []reading{
		{name: "bare", input: "0 1 0\n1 0 1\n0 1 0\n", want: path},
		{name: "size first", input: "3\n0,1,0\n1,0,1\n0,1,0\n", want: path},
		{name: "upper triangle", input: "0 1 0\n0 0 1\n0 0 0\n", want: path},
		{name: "lower triangle", input: "0\n1 0\n0 1 0\n", want: path},
		{name: "NumPy", input: "[[0. 1. 0.]\n [1. 0. 1.]\n [0. 1. 0.]]\n", want: path},
		{name: "savetxt", input: "0.00e+00 1.00e+00 0.00e+00\n1.00e+00 0.00e+00 1.00e+00\n0.00e+00 1.00e+00 0.00e+00\n", want: path},
		{name: "JSON", input: "[[0,1,0],[1,0,1],[0,1,0]]", want: path},
		{name: "R", input: `"","V1","V2","V3"` + "\n\"1\",0,1,0\n\"2\",1,0,1\n\"3\",0,1,0\n", want: path},
		{name: "labels", input: ",a,b,c\na,-,x,\nb,x,-,x\nc,,x,-\n", want: abc},
		{name: "labels in another order", input: "exam;a;b;c\nc;0;1;0\na;0;1;0\nb;1;0;1\n", want: abc},
		{name: "no corner", input: "  a b c\na 0 1 0\nb 1 0 1\nc 0 1 0\n", want: abc},
		{name: "labels above", input: "a,b,c\n0,1,0\n1,0,1\n0,1,0\n", want: abc},
		{name: "pandas", input: ",a,b,c\n0,0,1,0\n1,1,0,1\n2,0,1,0\n", want: abc},
		{name: "distances", input: ",a,b,c\na,4,2,0\nb,2,1,1\nc,0,1,1\n", options: Options{Problem: new(problems.KindBandwidthMulti), Demand: new(2)}, want: "bandwidth-multi | a*2~4, b*2, c*2 | a/b=2, b/c=1"},
		{name: "counts", input: ",a,b,c\na,0,7,0\nb,7,0,2\nc,0,2,0\n", want: abc, warning: "weights of edges are ignored"},
		{name: "NA", input: ",a,b,c\na,0,1,NA\nb,1,0,1\nc,NA,1,0\n", want: abc, warning: `"NA" is read as no edge`},
		{name: "two edges", input: "0 1\n1 0\n", want: "color | 0, 1 | 0/1"},
		{name: "weighted edges by chance", input: "1 2 7\n2 3 4\n7 4 9\n", options: ask(problems.KindBandwidth), want: "bandwidth | 1, 2, 3, 7, 4 | 1/2=7, 2/3=4, 7/4=9"},
		{name: "or ticks", input: "1 1 0\n0 1 1\n1 0 0\n", err: "--format matrix (an adjacency matrix: 3 vertices, 3 edges) and --format incidence ("},
		{name: "too few rows", input: "0 1 0\n1 0 1\n", options: as("matrix"), err: "3 columns and 2 rows"},
		{name: "too many rows", input: "0 1\n1 0\n1 1\n", options: as("matrix"), err: "in:3: the matrix has 2 columns and more rows"},
		{name: "a word", input: ",a,b\na,0,one\nb,1,0\n", options: as("matrix"), err: `in:2: the entry "one" is neither`},
		{name: "a word, unasked", input: ",a,b,c\na,0,inf,0\nb,1,0,1\nc,0,1,0\n", err: `in:2: the entry "inf" is neither`},
		{name: "other labels", input: ",a,b,c\np,0,1,0\nq,1,0,1\nr,0,1,0\n", options: as("matrix"), want: "color | p, q, r | p/q, q/r", warning: "different labels", others: 1},
		{name: "with --columns", input: "0 1\n1 0\n", options: as("matrix", "1", "2"), err: "reads every column"},
	})
}

func TestAdjacencyLists(t *testing.T) {
	const star = "color | a, b, c, d | a/b, a/c, a/d"
	check(t, []reading{
		{name: "from both ends", input: "a b c d\nb a\nc a\nd a\n", want: star},
		{name: "from one end", input: "a b c d\nb\nc\nd\n", err: "--format adjlist (a vertex, then its neighbors: 4 vertices, 3 edges) and --format groups ("},
		{name: "by the extension", file: "g.adjlist", input: "a b c d\nb\nc\nd\n", want: star},
		{name: "as groups", input: "a b c d\nb a\nc a\nd a\n", options: as("groups"), want: "color | a, b, c, d | a/b, a/c, a/d, b/c, b/d, c/d", warning: "also fits --format adjlist"},
		{name: "regular", input: "0 1 3\n1 0 2\n2 1 3\n3 0 2\n", want: "color | 0, 1, 3, 2 | 0/1, 0/3, 1/2, 3/2", warning: "and --format groups ("},
		{name: "size and degrees", input: "4\n1 3 2 3 4\n2 1 1\n3 1 1\n4 1 1\n", want: "color | 1, 2, 3, 4 | 1/2, 1/3, 1/4"},
		{name: "colons", input: "a: b, c, d\nb:\nc: a\n", want: star},
		{name: "tight colons", input: "a:b,c,d\nb:a\nc:a\nd:a\n", want: star},
		{name: "colons and spaces", input: "La Paz: New York\nNew York: La Paz\n", want: "color | La Paz, New York | La Paz/New York"},
		{name: "colons in names", input: "GO:1 GO:2\nGO:2 GO:3\n", want: "color | GO:1, GO:2, GO:3 | GO:1/GO:2, GO:2/GO:3"},
		{name: "colons after owners", input: "x: a b c\ny: c d\n", err: "--format enrolments (items with the same owner conflict: 4 vertices, 4 edges)"},
		{name: "in one cell", input: "region,borders,demand\na,b; c; d,2\nb,a,1\n", want: "multi | a*2, b, c, d | a/b, a/c, a/d"},
		{name: "in columns", input: "node,neighbor 1,neighbor 2,neighbor 3\na,b,c,d\nb,a,-,-\n", want: star, warning: `"-" is read as an empty cell`},
		{name: "by id", input: "name,id,neighbors\nAsh,a,b c d\nBay,b,a\nCox,c,a\nDun,d,a\n", want: star, warning: `column "name" is ignored`},
		{name: "as the target", input: "source,target\na,b|c|d\nb,a\nc,a\nd,a\n", want: star, note: "read as lists"},
		{name: "Python", input: "{'a': ['b', 'c', 'd'], 'b': set(), 'c': {'a'}}\n", want: star},
		{name: "JSON", input: `{"a": ["b", "c", "d"], "b": ["a"], "c": null}`, want: star},
		{name: "JSON of students", input: `{"x": ["a", "b"], "y": ["b"]}`, want: "color | x, a, b, y | x/a, x/b, b/y", warning: "also fits --format enrolments ("},
		{name: "JSON of students, confirmed", input: `{"x": ["a", "b", "c"], "y": ["c", "d"]}`, options: as("enrolments"), want: abcd},
		{name: "JSON by position", input: "[[1,2,3],[0],[0],[0],[]]", want: "color | 0, 1, 2, 3, 4 | 0/1, 0/2, 0/3"},
		{name: "JSON with data", input: `{"a": {"b": {"distance": 2}}, "b": {"a": {"distance": 2}}, "c": {}}`, want: "bandwidth | a, b, c | a/b=2"},
		{name: "JSON columns", input: `{"source": ["a", "b"], "target": ["b", "c"]}`, want: abc},
		{name: "JSON records", input: `[{"student": 1, "exams": ["a", "b", "c"]}, {"student": 2, "exams": ["c", "d"]}]`, want: abcd},
	})
}

func TestPairsInOtherNotations(t *testing.T) {
	check(t, []reading{
		{name: "dashes", input: "a -- b;\nb--c\n", want: abc},
		{name: "a chain", input: "a -> b -> c\n", want: abc},
		{name: "several on a line", input: "a -> b, b -> c, c -> b\n", want: abc},
		{name: "a list", input: "a -> b\nb -> {a, c}\n", want: abc},
		{name: "spaces in names", input: "La Paz <-> New York\nNew York <-> Oslo\n", want: "color | La Paz, New York, Oslo | La Paz/New York, New York/Oslo"},
		{name: "weights", input: "a -> b 2\nb -> c 3\n", options: ask(problems.KindBandwidth), want: "bandwidth | a, b, c | a/b=2, b/c=3"},
		{name: "attributes", input: "a -> b [color=red]\nb -> c [color=red]\n", err: "is no weight"},
		{name: "linked lists", input: "0 -> 1 -> 2\n1 -> 0\n2 -> 0\n", want: "color | 0, 1, 2 | 0/1, 0/2", warning: "also fits --format edges"},
		{name: "arrows in names", input: "p->x q->x\nq->x r->x\n", want: "color | p->x, q->x, r->x | p->x/q->x, q->x/r->x"},
		{name: "dashes in names", input: "A - 1,A - 2\nA - 2,A - 3\n", want: "color | A - 1, A - 2, A - 3 | A - 1/A - 2, A - 2/A - 3"},
		{name: "no name", input: "a -> b\nb -> -> c\n", err: "in:2: an arrow has no name"},
		{name: "lines of pairs", input: "# pairs\n(a, b),\n(b, c)\n", want: abc},
		{name: "lines of JSON", input: "[\"a\", \"b\"]\n[\"b\", \"c\"]\n", want: abc},
		{name: "a Python list", input: "E = [('a', 'b', {'distance': 2}),\n (np.str_('b'), 'c', {})]\n", want: "bandwidth | a, b, c | a/b=2, b/c=1"},
		{name: "pairs of tuples", input: "[((0, 0), (0, 1)), ((0, 1), (1, 1))]\n", want: "color | (0, 0), (0, 1), (1, 1) | (0, 0)/(0, 1), (0, 1)/(1, 1)"},
		{name: "tuples as names", input: "(0, 0) (0, 1)\n(0, 1) (1, 1)\n", want: "color | (0, 0), (0, 1), (1, 1) | (0, 0)/(0, 1), (0, 1)/(1, 1)"},
		{name: "a stray value", input: "[(1, 2),\n 3]\n", err: "in:2: expected values in brackets"},
	})
}

func TestColumnsThatHoldNoItems(t *testing.T) {
	check(t, []reading{
		{name: "a class", input: "Student,Class,Exam 1,Exam 2,Exam 3\np,10A,a,b,c\nq,10A,c,d\n", want: abcd, warning: `column "Class" is ignored`},
		{name: "a class beside lists", input: "Student ID,Class,Subjects\n1,10A,a;b;c\n2,10A,c;d\n", want: abcd, warning: `column "Class" is ignored`},
		{name: "a country", input: "Student,Country,Course\np,UK,a\nq,UK,b\n", want: "color | a, b |", warning: `column "Country" is ignored`, others: 1},
		{name: "times", input: "student,exam,start,end\np,a,1,2\np,b,2,3\np,c,1,2\nq,c,1,2\nq,d,2,3\n", want: abcd, warning: `columns "start", "end" are ignored`},
		{name: "the id of a row", input: "id,user_id,course_id\n1,7,a\n2,7,b\n3,7,c\n4,8,c\n5,8,d\n", want: abcd, warning: `column "id" is ignored`},
		{name: "choices", input: "Name,Choice 1,Choice 2,Choice 3\np,a,b,c\nq,c,d\n", want: abcd},
		{name: "any names", input: "Name,Major,Minor,Third\np,a,b,c\nq,b,c,a\nr,c,d\n", err: "--format groups (all items of a row conflict: 4 vertices, 4 edges)"},
		{name: "blocks", input: "Student,Morning,Evening\np,a,b\nq,c,b\nr,a,b\n", want: abc, warning: "though they share no name"},
		{name: "surplus cells", input: "student,exam\np,a\nSmith, b,c\np,b\n", want: abc, warning: "in:3: the row has more cells than the header"},
		{name: "a year beside ticks", input: "Student,Year,a,b,c,d\np,2026,1,1,1,0\nq,2027,0,0,1,1\n", want: abcd, warning: `column "Year" is ignored`},
		{name: "totals of ticks", input: "Student,a,b,c,d,Total\np,x,x,x,,3\nq,,,x,x,2\nTotal,1,1,2,1,5\n", want: abcd, warning: "one of totals", others: 1},
		{name: "totals of a matrix", input: ",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nTotal,1,2,1,4\n", want: abc, warning: "the last column is skipped", others: 1},
		{name: "the numbers of edges", input: "source,target,n\na,b,0\nb,c,1\nb,a,2\n", want: abc, warning: `column "n" is ignored`},
		{name: "the index of pandas", input: ",0,1\n0,a,b\n1,b,c\n", want: abc, warning: "skipped as a header"},
		{name: "the row names of R", input: `"V1" "V2"` + "\n\"1\" a b\n\"2\" b c\n", want: abc},
	})
}

func TestRowsThatAreNotWhatTheySeem(t *testing.T) {
	const path = "color | 1, 2, 3 | 1/2, 2/3"
	check(t, []reading{
		{name: "students in conflict", input: "student_id,conflicts_with\n1,2\n2,3\n", want: path},
		{name: "students in lists", input: "student,avoid\na,\"b\"\nb,\"a,c\"\nc,b\n", want: abc, warning: "also fits --format enrolments"},
		{name: "students by number", input: "student,buddy\n1,2\n2,3\n2,1\n", want: "color | 2, 3, 1 | 3/1", warning: "also fits --format edges"},
		{name: "pairs of students", input: "Student A,Student B\na,b\nb,c\n", want: abc},
		{name: "pairs of anything", input: "Sender 1,Sender 2\na,b\nb,c\n", want: abc, warning: "skipped as a header"},
		{name: "ticks in German", input: "Student,a,b,c,d\np,Ja,Ja,Ja,Nein\nq,Nein,Nein,Ja,Ja\n", want: abcd},
		{name: "ticks in Finnish", input: "Student,a,b,c,d\np,on,on,on,ei\nq,ei,ei,on,on\n", err: "the cells look like ticks"},
		{name: "an odd tick", input: "Student,a,b,c\np,R,x,\nq,,x,x\nr,,x,x\n", err: `"R" in column "a" is no tick`},
		{name: "a tick a row", input: "Student,a,b,c,d\np,x\np,,x\np,,,x\nq,,,x,x\n", want: abcd},
		{name: "two separators", input: "student,courses\np,\"a, b, c\"\nq,c; d\n", want: abcd},
		{name: "and", input: "student,courses\np,\"a, b and c\"\nq,\"b, c\"\n", want: "color | a, b and c, b, c | a/b and c, b/c", warning: "though it lists others"},
		{name: "one list", input: "student,exam\np,a\np,b;c\nq,d\n", want: "color | a, b;c, d | a/b;c", warning: "though it lists others"},
		{name: "titles with spaces", input: "student,courses\np,Old Art\nq,New Bio\n", want: "color | Old Art, New Bio |", warning: "nothing conflicts"},
		{name: "a dash for a count", input: "exam1,exam2,common\na,b,4\nb,c,1\na,c,-\n", want: abc, warning: "0, no or a dash"},
		{name: "no count", input: "exam1,exam2,common\na,b,4\nb,c,\n", want: abc, warning: "is no count"},
		{name: "a count of matches", input: "home,away,count\na,b,2\n", options: Options{Edges: true}, want: "color | a-b |", warning: "repeat the row"},
		{name: "columns of a list", input: `{"a":["b"],"b":["a","c"]}`, options: as("", "1", "2"), want: abc},
		{name: "a star around 0", input: "0 1 2 3 4\n1 0\n2 0\n3 0\n4 0\n", want: "color | 0, 1, 2, 3, 4 | 0/1, 0/2, 0/3, 0/4"},
		{name: "a 0 in the corner", input: "0,1,2,3,4\n1,0,1,0,0\n2,1,0,1,0\n3,0,1,0,0\n4,0,0,0,0\n", want: "color | 1, 2, 3, 4 | 1/2, 2/3"},
		{name: "a matrix as R prints it", input: "     [,1] [,2] [,3]\n[1,] 0 1 0\n[2,] 1 0 1\n[3,] 0 1 0\n", want: "color | [1,], [2,], [3,] | [1,]/[2,], [2,]/[3,]"},
		{name: "few weighted edges", input: "1 2 3\n2 4 3\n3 4 3\n1 4 3\n", options: ask(problems.KindBandwidth), want: "bandwidth | 1, 2, 4, 3 | 1/2=3, 1/4=3, 2/4=3, 4/3=3"},
		{name: "weights of 1", input: "2 1 3\n1 0 1\n1 2 1\n", options: ask(problems.KindBandwidth), want: "bandwidth | 2, 1, 0 | 2/1=3, 1/0=1"},
		{name: "an owner twice before colons", input: "p: a, b\nq: c, d\np: c\n", err: "--format enrolments (items with the same owner conflict: 4 vertices, 4 edges)"},
		{name: "hyphens", input: "a-b\nb-c\n", err: "put a space or a comma between them"},
		{name: "no heads", input: "2 3 4\n1\n1\n1\n", want: "color | 1, 2, 3, 4 | 1/2, 1/3, 1/4", note: "the vertices 1, 2 and so on", warning: "also fits --format edges"},
		{name: "a word before each head", input: "Vertex 1: 2\nVertex 2: 1 3\nVertex 3: 2\n", want: path},
		{name: "a mark at each end", input: "1 2 -1\n2 1 3 -1\n3 2 -1\n", want: path},
		{name: "a colon before a weight", input: "a -- b : 3\nb -- c : 1\n", options: ask(problems.KindBandwidth), want: "bandwidth | a, b, c | a/b=3, b/c=1"},
		{name: "signed by networkx", input: "#x.py\n# GMT Mon\n# \na b c\nb\nc\n", want: "color | a, b, c | a/b, a/c"},
	})
}

// Evidence comes from the first megabyte, and the reading must hold beyond it.
func TestTablesBeyondTheSample(t *testing.T) {
	const n = 900
	var matrix, pairs, mesh strings.Builder
	fmt.Fprintln(&mesh, 200*n, 200*n)
	for u := range n {
		row := slices.Repeat([]string{"0"}, n)
		row[(u+1)%n], row[(u+n-1)%n] = "1", "1"
		fmt.Fprintln(&matrix, strings.Join(row, " "))
	}
	for u := range 200 * n {
		fmt.Fprintf(&pairs, "%d\t%d\n", u, (u+1)%(200*n))
		fmt.Fprintln(&mesh, 1+(u+1)%(200*n), 1+(u+200*n-1)%(200*n))
	}
	for file, size := range map[string]int{matrix.String(): n, pairs.String(): 200 * n, mesh.String(): 200 * n} {
		g := mustRead(t, file, Options{Warn: func(warning string) { t.Error(warning) }}).Problem.Graph()
		assert.Equal(t, []int{size, size, 2}, []int{g.Order(), g.Size(), g.Degree(size - 1)})
	}
	check(t, []reading{
		{name: "a late group", input: pairs.String() + "1\t2\t3\n", err: "in:180001: the row has 3 cells and line 1 has 2"},
		{name: "a missing row", input: matrix.String()[:2*n*(n-1)], err: "900 columns and 899 rows"},
	})
}
