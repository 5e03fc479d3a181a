package format

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
)

// A drawing is a random graph with names, and the random choices of whoever writes it.
type drawing struct {
	*rand.Rand
	names []string
	edges [][2]int // in random order and direction

	// The edges are the pairs within these sets. A layout without sets takes the edges.
	sets [][]int
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

func drawNames(random *rand.Rand, n int, plain bool) []string {
	words := strings.Fields("Art Bio Chem Drama Econ French Geo Hindi Irish Java Korean Latin Music Norse")
	styles := []func(int) string{
		strconv.Itoa,
		func(v int) string { return strconv.Itoa(v + 1) },
		func(v int) string { return fmt.Sprintf("%04d", 3*v+2) },
		func(v int) string { return fmt.Sprintf("CS%d", 101+7*v) },
		func(v int) string { return fmt.Sprintf("v%d", v+1) },
		func(v int) string { return strings.Repeat(string(rune('a'+v%26)), 1+v/26) },
		func(v int) string { return words[v%len(words)] + strings.Repeat("é", v/len(words)) },
		func(v int) string { return words[v%len(words)] + " " + strings.Repeat("I", 1+v/len(words)) },
	}
	if plain {
		styles = styles[:len(styles)-1]
	}
	names, style := make([]string, n), pick(random, styles...)
	for v := range names {
		names[v] = style(v)
	}
	return names
}

func draw(random *rand.Rand, plain bool) *drawing {
	n := pick(random, 3+random.IntN(4), 5+random.IntN(10), 5+random.IntN(40))
	d := &drawing{Rand: random, names: drawNames(random, n, plain)}
	seen, largest := map[[2]int]bool{}, 2+random.IntN(min(n-1, 4))
	for range 1 + random.IntN(2*n) {
		set := random.Perm(n)[:2+random.IntN(largest-1)]
		d.sets = append(d.sets, set)
		for i, u := range set {
			for _, v := range set[:i] {
				if key := [2]int{min(u, v), max(u, v)}; !seen[key] {
					seen[key], d.edges = true, append(d.edges, [2]int{u, v})
				}
			}
		}
	}
	random.Shuffle(len(d.edges), func(i, j int) { d.edges[i], d.edges[j] = d.edges[j], d.edges[i] })
	return d
}

func (d *drawing) oneIn(n int) bool { return d.IntN(n) == 0 }

// number renames the vertices, for a format that only numbers them.
func (d *drawing) number(first int) {
	for v := range d.names {
		d.names[v] = strconv.Itoa(first + v)
	}
}

func (d *drawing) named(vertices []int) (names []string) {
	for _, v := range vertices {
		names = append(names, d.names[v])
	}
	return names
}

// neighbors lists each edge from both ends, or from its lower one.
func (d *drawing) neighbors(both bool) [][]int {
	lists := make([][]int, len(d.names))
	for _, e := range d.edges {
		u, v := min(e[0], e[1]), max(e[0], e[1])
		if lists[u] = append(lists[u], v); both {
			lists[v] = append(lists[v], u)
		}
	}
	return lists
}

// table joins cells with some delimiter, in quotes where they need them or everywhere.
func (d *drawing) table(rows [][]string) string {
	delimiters := []string{",", ", ", ";", "\t", "|"}
	if !slices.ContainsFunc(rows, func(row []string) bool { return slices.Contains(row, "") }) {
		delimiters = append(delimiters, " ", "  ")
	}
	delimiter, always, end := pick(d.Rand, delimiters...), d.oneIn(6), pick(d.Rand, "\n", "\r\n")
	var text strings.Builder
	for _, row := range rows {
		for i, cell := range row {
			if i > 0 {
				text.WriteString(delimiter)
			}
			if always || strings.Contains(cell, delimiter[:1]) || delimiter[0] == ' ' && strings.ContainsAny(cell, ",;|") {
				cell = `"` + cell + `"`
			}
			text.WriteString(cell)
		}
		text.WriteString(end)
	}
	return text.String()
}

// headed puts one of some headers on top, or for "" none.
func (d *drawing) headed(rows [][]string, headers ...string) [][]string {
	header := pick(d.Rand, headers...)
	if header == "" {
		return rows
	}
	return append([][]string{strings.Split(header, "/")}, rows...)
}

func (d *drawing) student(i int, style int) string {
	return [...]string{fmt.Sprint("s", i+1), fmt.Sprint(20_000 + i), "Mx" + strings.Repeat("o", i/26) + string(rune('a'+i%26)) + "n"}[style]
}

// A spelling is one way to write a graph.
type spelling struct {
	name  string
	plain bool // it has no way to write a name with a space
	all   bool // it lists the vertices without edges too
	write func(*drawing) string
	// settled are the options with which it must be read rightly.
	settled Options
	// unaided is the least share that is read rightly without them.
	unaided float64
}

func pairRows(d *drawing, more ...func() string) (rows [][]string) {
	for _, e := range d.edges {
		row := d.named(e[:])
		for _, cell := range more {
			row = append(row, cell())
		}
		rows = append(rows, row)
	}
	return rows
}

func enrolmentRows(d *drawing) (rows [][]string) {
	style := d.IntN(3)
	for i, set := range d.sets {
		for _, name := range d.named(set) {
			rows = append(rows, []string{d.student(i, style), name})
		}
	}
	if d.oneIn(2) {
		d.Shuffle(len(rows), func(i, j int) { rows[i], rows[j] = rows[j], rows[i] })
	}
	return rows
}

// list spells names in one cell.
func (d *drawing) list() func([]string) string {
	return pick(d.Rand,
		func(names []string) string { return strings.Join(names, ", ") },
		func(names []string) string { return strings.Join(names, ",") },
		func(names []string) string { return strings.Join(names, "; ") },
		func(names []string) string { return strings.Join(names, "|") },
		func(names []string) string {
			return strings.ReplaceAll("['"+strings.Join(names, "', '")+"']", "''", "")
		})
}

func matrixRows(d *drawing, labeled, headed bool) (rows [][]string) {
	no, yes := pick(d.Rand, "0", "0", "0.0"), pick(d.Rand, "1", "1", "1.0", "weight")
	if labeled && headed && d.oneIn(3) {
		no, yes = "", "x"
	}
	for range d.names {
		rows = append(rows, slices.Repeat([]string{no}, len(d.names)))
	}
	both := !d.oneIn(4)
	for _, e := range d.edges {
		entry := strings.Replace(yes, "weight", strconv.Itoa(1+d.IntN(30)), 1)
		if rows[min(e[0], e[1])][max(e[0], e[1])] = entry; both {
			rows[max(e[0], e[1])][min(e[0], e[1])] = entry
		}
	}
	for v := 0; labeled && v < len(rows); v++ {
		rows[v] = append([]string{d.names[v]}, rows[v]...)
	}
	return rows
}

func lines(d *drawing, format, between string) string {
	var all []string
	for _, e := range d.edges {
		all = append(all, fmt.Sprintf(format, d.names[e[0]], d.names[e[1]]))
	}
	return strings.Join(all, between)
}

func lists(d *drawing, both bool, line func(head string, neighbors []string) string) (all []string) {
	for v, neighbors := range d.neighbors(both) {
		all = append(all, line(d.names[v], d.named(neighbors)))
	}
	return all
}

func quoted(names []string) string {
	return strings.ReplaceAll(`["`+strings.Join(names, `", "`)+`"]`, `""`, "")
}

func tableSpellings() []spelling {
	as := func(format string, columns ...string) Options { return Options{Format: format, Columns: columns} }
	withHeader := func(o Options) Options {
		o.Header = new(true)
		return o
	}
	return []spelling{
		{name: "edges", unaided: 1, settled: as("edges"), write: func(d *drawing) string {
			return d.table(d.headed(pairRows(d), "", "", "source/target", "From/To", "Exam A/Exam B", "region/neighbor"))
		}},
		{name: "weighted edges", unaided: 0.98, settled: as("edges"), write: func(d *drawing) string {
			return d.table(d.headed(pairRows(d, func() string { return strconv.Itoa(1 + d.IntN(9)) }), "", "source/target/weight", "exam1/exam2/common"))
		}},
		{name: "edges among other columns", unaided: 0.3, settled: withHeader(as("", "2", "3")), write: func(d *drawing) string {
			rows := pairRows(d, func() string { return fmt.Sprintf("%.2f", 100*d.Float64()) })
			for i := range rows {
				rows[i] = append([]string{strconv.Itoa(i + 1)}, rows[i]...)
			}
			return d.table(d.headed(rows, "OID/src_ID/nbr_ID/LENGTH", "nr/hier/dort/km"))
		}},
		{name: "groups", unaided: 0, settled: as("groups"), write: func(d *drawing) string {
			var rows [][]string
			for _, set := range d.sets {
				rows = append(rows, d.named(set))
			}
			return d.table(rows)
		}},
		{name: "groups with students", unaided: 0.99, settled: as("groups"), write: func(d *drawing) string {
			rows, filler, style := [][]string{{"Student", "Exam 1", "Exam 2", "Exam 3", "Exam 4", "Exam 5"}}, pick(d.Rand, "", "-", "NA"), d.IntN(3)
			for i, set := range d.sets {
				rows = append(rows, slices.Concat([]string{d.student(i, style)}, d.named(set), slices.Repeat([]string{filler}, 5-len(set))))
			}
			return d.table(rows)
		}},
		{name: "rows of owners", unaided: 0, settled: as("enrolments"), write: func(d *drawing) string {
			var rows [][]string
			style := d.IntN(3)
			for i, set := range d.sets {
				rows = append(rows, append([]string{d.student(i, style)}, d.named(set)...))
			}
			return d.table(rows)
		}},
		{name: "enrolments", unaided: 1, settled: as("enrolments"), write: func(d *drawing) string {
			return d.table(d.headed(enrolmentRows(d), "student/exam", "Roll No/Subject", "STUDENT_ID/Module Code", "candidate/was", "wer/course"))
		}},
		{name: "enrolments without a header", unaided: 0, settled: as("enrolments"), write: func(d *drawing) string {
			return d.table(enrolmentRows(d))
		}},
		{name: "enrolments with a strange header", unaided: 0, settled: withHeader(as("enrolments")), write: func(d *drawing) string {
			return d.table(d.headed(enrolmentRows(d), "wer/was", "Alumno/Asignatura"))
		}},
		{name: "enrolments among other columns", unaided: 0.4, settled: withHeader(as("enrolments", "3", "2")), write: func(d *drawing) string {
			rows := enrolmentRows(d)
			for i, row := range rows {
				rows[i] = []string{pick(d.Rand, "Spring", "Fall"), row[1], row[0], pick(d.Rand, "A+", "B+", "C+")}
			}
			return d.table(d.headed(rows, "term/course/student/grade", "wann/was/wer/Note"))
		}},
		{name: "items in one cell", unaided: 0.6, settled: withHeader(as("enrolments")), write: func(d *drawing) string {
			var rows [][]string
			list, style := d.list(), d.IntN(3)
			for i, set := range d.sets {
				rows = append(rows, []string{d.student(i, style), list(d.named(set))})
			}
			return d.table(d.headed(rows, "student/courses", "Name/Subjects", "id/exams", "wer/was"))
		}},
		{name: "owners in one cell", all: true, unaided: 0.95, settled: as("enrolments", "students", "course"), write: func(d *drawing) string {
			owners, list, style := make([][]string, len(d.names)), d.list(), d.IntN(3)
			for i, set := range d.sets {
				for _, v := range set {
					owners[v] = append(owners[v], d.student(i, style))
				}
			}
			rows := [][]string{{"course", "students"}}
			for v, name := range d.names {
				rows = append(rows, []string{name, list(owners[v])})
			}
			return d.table(rows)
		}},
		{name: "ticks", all: true, unaided: 0.95, settled: withHeader(as("incidence")), write: func(d *drawing) string {
			marks, style := pick(d.Rand, [2]string{"0", "1"}, [2]string{"", "x"}, [2]string{"no", "Yes"}, [2]string{"FALSE", "TRUE"}), d.IntN(3)
			rows := [][]string{append([]string{pick(d.Rand, "student", "", "Name", "wer")}, d.names...)}
			for i, set := range d.sets {
				row := append([]string{d.student(i, style)}, slices.Repeat(marks[:1], len(d.names))...)
				for _, v := range set {
					row[1+v] = marks[1]
				}
				rows = append(rows, row)
			}
			return d.table(rows)
		}},
		{name: "matrix", all: true, unaided: 0.95, settled: as("matrix"), write: func(d *drawing) string {
			d.number(1)
			return d.table(d.headed(matrixRows(d, false, false), "", "", strconv.Itoa(len(d.names))))
		}},
		{name: "matrix with labels", all: true, unaided: 0.95, settled: as("matrix"), write: func(d *drawing) string {
			switch d.IntN(4) {
			case 0:
				return d.table(matrixRows(d, true, false))
			case 1:
				return d.table(append([][]string{d.names}, matrixRows(d, d.oneIn(2), true)...))
			}
			return d.table(append([][]string{append([]string{pick(d.Rand, "", "exam")}, d.names...)}, matrixRows(d, true, true)...))
		}},
		{name: "neighbors", all: true, unaided: 0.45, settled: as("adjlist"), write: func(d *drawing) string {
			var rows [][]string
			for v, neighbors := range d.neighbors(d.oneIn(2)) {
				rows = append(rows, append([]string{d.names[v]}, d.named(neighbors)...))
			}
			return d.table(rows)
		}},
		{name: "neighbors in one cell", all: true, unaided: 0.9, settled: withHeader(as("adjlist")), write: func(d *drawing) string {
			var rows [][]string
			list := d.list()
			for v, neighbors := range d.neighbors(!d.oneIn(3)) {
				rows = append(rows, []string{d.names[v], list(d.named(neighbors))})
			}
			return d.table(d.headed(rows, "region/neighbors", "Exam/Conflicts with", "Land/Nachbarn", "source/target"))
		}},
	}
}

func otherSpellings() []spelling {
	adjlist := Options{Format: "adjlist"}
	return []spelling{
		{name: "colons", all: true, unaided: 0.98, settled: adjlist, write: func(d *drawing) string {
			colon, comma := pick(d.Rand, ": ", " : ", ":\t"), pick(d.Rand, ", ", ",", " ")
			if strings.Contains(d.names[0], " ") {
				comma = ", "
			}
			return strings.Join(lists(d, !d.oneIn(3), func(head string, neighbors []string) string { return head + colon + strings.Join(neighbors, comma) }), "\n")
		}},
		{name: "arrows to lists", all: true, unaided: 0.98, settled: adjlist, write: func(d *drawing) string {
			return strings.Join(lists(d, d.oneIn(2), func(head string, neighbors []string) string { return head + " -> " + strings.Join(neighbors, ", ") }), "\n")
		}},
		{name: "JSON lists", all: true, unaided: 0.98, settled: adjlist, write: func(d *drawing) string {
			quote := pick(d.Rand, `"`, "'")
			entries := lists(d, d.oneIn(2), func(head string, neighbors []string) string { return strconv.Quote(head) + ": " + quoted(neighbors) })
			return strings.ReplaceAll("{"+strings.Join(entries, pick(d.Rand, ", ", ",\n  "))+"}", `"`, quote)
		}},
		{name: "arrows", unaided: 1, settled: Options{Format: "edges"}, write: func(d *drawing) string {
			return lines(d, pick(d.Rand, "%s -- %s", "%s -> %s;", "%q -> %q", "%s <-> %s", "%s - %s"), "\n")
		}},
		{name: "tight arrows", plain: true, unaided: 1, settled: Options{Format: "edges"}, write: func(d *drawing) string {
			return lines(d, pick(d.Rand, "%s--%s", "%s->%s"), "\n")
		}},
		{name: "brackets", unaided: 1, settled: Options{Format: "edges"}, write: func(d *drawing) string {
			pair := pick(d.Rand, "[%s, %s]", "(%s,%s)", "('%s', '%s')", "[%q, %q]", "{%s, %s}")
			if d.oneIn(2) {
				d.edges = append(d.edges, d.edges[0]) // a single line may be JSON
				return lines(d, pair, pick(d.Rand, "\n", ",\n"))
			}
			return pick(d.Rand, "[", "edges = [\n") + lines(d, pair, pick(d.Rand, ", ", ",\n")) + "]\n"
		}},
		{name: "JSON records", unaided: 1, settled: Options{Format: "enrolments"}, write: func(d *drawing) string {
			var records []string
			for _, row := range enrolmentRows(d) {
				records = append(records, fmt.Sprintf(`{"student": %q, "exam": %q}`, row[0], row[1]))
			}
			return "[" + strings.Join(records, pick(d.Rand, ",", ",\n")) + "]"
		}},
		{name: "METIS", all: true, unaided: 1, settled: Options{Format: "metis"}, write: func(d *drawing) string {
			d.number(1)
			rows := lists(d, true, func(_ string, neighbors []string) string { return strings.Join(neighbors, " ") + "\n" })
			return fmt.Sprintf("%s%d %d\n%s", pick(d.Rand, "", "% mesh\n"), len(d.names), len(d.edges), strings.Join(rows, ""))
		}},
		{name: "GAL", plain: true, all: true, unaided: 1, settled: Options{Format: "gal"}, write: func(d *drawing) string {
			rows := lists(d, true, func(head string, neighbors []string) string {
				return fmt.Sprintf("%s %d\n%s\n", head, len(neighbors), strings.Join(neighbors, " "))
			})
			return fmt.Sprintf(pick(d.Rand, "%d\n%s", "0 %d map POLY_ID\n%s"), len(d.names), strings.Join(rows, ""))
		}},
		{name: "GML", all: true, unaided: 1, settled: Options{Format: "gml"}, write: func(d *drawing) string {
			text := pick(d.Rand, "graph [\n", "Creator \"x\"\ngraph\n[\n", "# map\ngraph[ ")
			for v, name := range d.names {
				text += fmt.Sprintf("node [ id %d label \"%s\" ]\n", v, name)
			}
			for _, e := range d.edges {
				text += fmt.Sprintf("edge [ source %d target %d ]\n", e[0], e[1])
			}
			return text + "]"
		}},
		{name: "Pajek", all: true, unaided: 1, settled: Options{Format: "pajek"}, write: func(d *drawing) string {
			text := fmt.Sprintf("%s*Vertices %d\n", pick(d.Rand, "", "% map\n", "*Network map\n"), len(d.names))
			for v, name := range d.names {
				text += fmt.Sprintf("%d \"%s\" 0.1 0.2\n", v+1, name)
			}
			text += pick(d.Rand, "*Edges\n", "*arcs\n", "*Edgeslist\n")
			for _, e := range d.edges {
				text += fmt.Sprintf("%d %d\n", e[0]+1, e[1]+1)
			}
			return text
		}},
	}
}
