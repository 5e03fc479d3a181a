package result

import (
	"bufio"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/cmd/cpcolor/internal/terminal"
	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format"
	"github.com/cpcolor/cpcolor/search"
)

// WriteText writes for people: what was proved and how, then the coloring.
func WriteText(w *bufio.Writer, r *Report) {
	fmt.Fprintln(w, r.Verdict())
	if r.Instance == nil {
		return
	}
	fmt.Fprintf(w, "  problem      %s\n", Question(r.Instance))
	unit := ""
	if r.LeaveOut {
		unit = " left out"
	}
	if r.Status == search.Infeasible && (r.K == Auto || r.Lower <= r.K || r.Argument == "contradiction") {
		fmt.Fprintf(w, "  refutation   %s\n", r.Argument)
	} else {
		fmt.Fprintf(w, "  lower bound  %d%s%s\n", r.Lower, unit, credit(r.Argument))
	}
	if r.Colored() {
		fmt.Fprintf(w, "  upper bound  %d%s%s\n", r.Upper, unit, credit(r.Finder))
	}
	if r.Stopped != "" {
		fmt.Fprintf(w, "  stopped      %s\n", r.Stopped)
	}
	fmt.Fprintf(w, "  time         %.3f s\n", r.Elapsed.Seconds())
	writeExplanation(w, r)
	if len(r.Coloring) == 0 {
		return
	}
	fmt.Fprintln(w)
	if slices.ContainsFunc(r.Coloring, func(colors []int) bool { return len(colors) > 1 }) {
		writeByVertex(w, r)
	} else {
		writeByColor(w, r)
	}
	if r.LeaveOut && r.Upper > 0 {
		fmt.Fprintf(w, "left out: %s\n", r.names(r.Instance.Problem.LeftOut(r.Coloring)))
	}
}

// Verdict says in one line what the result establishes.
func (r *Report) Verdict() string {
	var claim string
	switch {
	case r.Instance == nil:
		claim = "stopped while reading"
	case r.LeaveOut:
		claim = r.leftOutClaim()
	case r.Status == search.Optimal && r.Upper == 0:
		claim = "no color is needed"
	case r.Status == search.Optimal:
		claim = Suffice(r.Upper, true) + ", and no fewer"
	case r.Status == search.Feasible && r.K == Auto:
		claim = fmt.Sprintf("%s; stopped with the optimum in %d..%d", Suffice(r.Upper, true), r.Lower, r.Upper)
	case r.Status == search.Infeasible && r.K == Auto:
		claim = "no number of colors suffices"
	case r.K == Auto:
		claim = "stopped before a coloring was found"
	case r.Status == search.Unknown:
		claim = "stopped before deciding whether " + Suffice(r.K, true)
	default:
		claim = Suffice(r.K, r.Colored())
	}
	return string(r.Status) + ": " + claim
}

func (r *Report) leftOutClaim() string {
	noun := r.unitNoun()
	switch {
	case !r.Colored():
		return "stopped before a coloring was found"
	case r.Upper == 0:
		return Suffice(r.K, true) + ", and nothing is left out"
	case r.Status == search.Optimal:
		return fmt.Sprintf("%s for all but %s, and for no more", Suffice(r.K, true), Count(r.Upper, noun))
	}
	return fmt.Sprintf("%s for all but %s; stopped with at least %d to be left out", Suffice(r.K, true), Count(r.Upper, noun), r.Lower)
}

// unitNoun says what gets colors.
func (r *Report) unitNoun() string {
	switch {
	case r.Kind == problems.KindPartition:
		return "part"
	case OnEdges(r.Instance):
		return "edge"
	}
	return "vertex"
}

// Suffice says that k colors suffice, or that they do not.
func Suffice(k int, do bool) string {
	switch {
	case k == 1 && do:
		return "1 color suffices"
	case k == 1:
		return "1 color does not suffice"
	case do:
		return Count(k, "color") + " suffice"
	}
	return Count(k, "color") + " do not suffice"
}

// Question describes the instance in a few words.
func Question(instance *format.Instance) string {
	p, g := instance.Problem, instance.Drawn()
	words := []string{p.Kind().String(), Count(g.Order(), "vertex"), Count(g.Size(), "edge")}
	if OnEdges(instance) {
		words[0] += " on the edges"
	}
	if instance.Distance2 {
		words[0] += " at distance 2"
	}
	if p.HasLists() {
		words[0] += " with lists"
	}
	if p.Kind() == problems.KindPartition {
		words = append(words, Count(len(p.Parts()), "part"))
	}
	if p.HasForbidden() {
		words = append(words, "forbidden colors")
	}
	if groups := p.Together(); groups != nil {
		words = append(words, Count(len(groups), "group"))
	}
	if p.Capacity() > 0 {
		words = append(words, fmt.Sprintf("capacity %d", p.Capacity()))
	}
	return strings.Join(words, ", ")
}

// OnEdges reports whether it is the edges of the input that get colors.
func OnEdges(instance *format.Instance) bool {
	if instance.Problem.Order() == 0 {
		return instance.Drawn().Order() > 0
	}
	_, _, ok := instance.Ends(0)
	return ok
}

func credit(method string) string {
	if method == "" {
		return ""
	}
	return " (" + method + ")"
}

func writeByVertex(w *bufio.Writer, r *Report) {
	name := Namer(r.Instance)
	for v, colors := range r.Coloring {
		b := append(append(w.AvailableBuffer(), name(v)...), ':')
		if r.NamedColors > 0 && len(colors) > 0 {
			b = append(append(b, ' '), r.colorWords(colors)...)
		} else if len(colors) > 0 {
			b = appendColors(append(b, ' '), colors, ' ')
		}
		w.Write(append(b, '\n'))
	}
}

func writeByColor(w *bufio.Writer, r *Report) {
	// Counting first gives each class just its room, which tells with millions of vertices.
	sizes, classes := map[int]int{}, map[int][]int32{}
	for _, colors := range r.Coloring {
		for _, c := range colors {
			sizes[c]++
		}
	}
	for c, size := range sizes {
		classes[c] = make([]int32, 0, size)
	}
	for v, colors := range r.Coloring {
		for _, c := range colors {
			classes[c] = append(classes[c], int32(v))
		}
	}
	name := Namer(r.Instance)
	for _, c := range slices.Sorted(maps.Keys(classes)) {
		if c <= r.NamedColors {
			w.WriteString(terminal.Escape(r.Instance.ColorName(c)))
		} else {
			fmt.Fprintf(w, "color %s", r.Instance.ColorName(c))
		}
		if p := r.Instance.Problem; p.Capacity() > 0 {
			load := 0
			for _, v := range classes[c] {
				load += p.Size(int(v))
			}
			fmt.Fprintf(w, " (%d of %d)", load, p.Capacity())
		}
		w.WriteByte(':')
		for _, v := range classes[c] {
			w.WriteByte(' ')
			w.WriteString(name(int(v)))
		}
		w.WriteByte('\n')
	}
}

// StatisticsText returns what the run cost, as lines for people.
func (r *Report) StatisticsText() string {
	var text strings.Builder
	fmt.Fprintf(&text, "statistics\n  %-22s %9.3f s\n", "reading", r.Statistics.Reading.Seconds())
	fmt.Fprintf(&text, "  %-22s %9.3f s\n", "solving", (r.Elapsed - r.Statistics.Reading).Seconds())
	for _, effort := range r.Effort {
		fmt.Fprintf(&text, "    %-20s %9.3f s\n", effort.Method, effort.Time.Seconds())
	}
	if c := r.Statistics.Cluster.Load(); c != nil {
		fmt.Fprintf(&text, "  %-22s %9d\n  %-22s %9d\n  %-22s %9d\n", "workers", c.Workers, "tasks done", c.TasksDone, "tasks resumed", c.TasksResumed)
	}
	if r.Statistics.PeakBytes > 0 {
		fmt.Fprintf(&text, "  %-22s %9.1f MB\n", "peak memory", float64(r.Statistics.PeakBytes)/1e6)
	}
	return text.String()
}
