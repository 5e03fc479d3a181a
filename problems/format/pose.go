package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// A poser has a draft that is complete.
type poser struct{ *draft.Draft }

// pose turns the draft into the problem that the options and the file ask for.
func (d poser) pose() (*Instance, error) {
	s := d.Source
	if s.Options.MatrixColumns && !d.OfColumns {
		return nil, s.ErrorAt(0, "--matrix-columns takes Matrix Market or a table, and the file holds a graph; for that there is --distance-2")
	}
	in := &Instance{names: d.Vertices, drawn: d.Build(), source: s, Distance2: s.Options.Distance2}
	g := in.drawn
	if s.Options.Edges {
		var err error
		if g, err = d.lineGraph(in); err != nil {
			return nil, err
		}
	}
	if in.Distance2 {
		if err := d.checkSquare(g); err != nil {
			return nil, err
		}
		g = g.Square()
	}
	kind, err := d.kind()
	if err != nil {
		return nil, err
	}
	if in.Problem, err = d.problem(kind, g); err != nil {
		return nil, err
	}
	if err := d.limit(in); err != nil {
		return nil, err
	}
	if err := in.Problem.Err(); err != nil {
		return nil, s.ErrorAt(0, "%v", err)
	}
	d.warnOfUnused(kind)
	return in, nil
}

// checkSquare keeps a modest graph with a hub from exhausting memory.
func (d poser) checkSquare(g *graph.Graph) error {
	pairs := 0
	for v := range g.Order() {
		pairs += g.Degree(v) * (g.Degree(v) + 1) / 2
	}
	if limit := d.Source.Limits.Edges; min(pairs, g.Order()*g.Order()/2) > limit {
		return d.Source.ErrorAt(0, "more than %d pairs of vertices may have a common neighbor, which is the limit for --distance-2", limit)
	}
	return nil
}

// limit gives the problem its capacity and sizes.
func (d poser) limit(in *Instance) error {
	s, c := d.Source, d.Columns[draft.SizeField]
	var sizes []int
	switch {
	case s.Options.Capacity == 0:
		return nil
	case s.Options.CountOwners && d.Owners == nil && d.Vertices.Count > 0:
		return s.ErrorAt(0, "--count-owners needs enrolments, groups or ticks, and the file is read as none of them")
	case s.Options.CountOwners:
		sizes = in.sizes(s, func(v int) (int, bool) { return d.Owners[v], true })
	case c != nil && c.Err != nil:
		return c.Err
	case c != nil:
		sizes = in.sizes(s, func(v int) (int, bool) { return c.At(v, -1), c.At(v, -1) >= 0 })
	}
	in.Problem = in.Problem.WithCapacity(s.Options.Capacity, sizes)
	return nil
}

// kind returns the problem that was named, or else the most specific one described.
func (d poser) kind() (problems.Kind, error) {
	options := d.Source.Options
	demands := options.Demand != nil || d.Columns[draft.DemandField] != nil
	distances, shares, parts := d.Columns[draft.DistanceField] != nil, d.Columns[draft.ShareField] != nil, d.Columns[draft.PartField] != nil
	switch {
	case options.Problem != nil:
		return *options.Problem, nil
	case options.Share != nil:
		return problems.KindRelaxed, nil
	case parts && (demands || distances || shares):
		return 0, d.Source.ErrorAt(0, "there are parts and also demands, distances or shares, and no problem has both: choose one with --problem")
	case shares && distances:
		return 0, d.Source.ErrorAt(0, "there are distances and shares, and no problem has both: choose one with --problem")
	case parts:
		return problems.KindPartition, nil
	case shares:
		return problems.KindRelaxed, nil
	case distances && demands:
		return problems.KindBandwidthMulti, nil
	case distances:
		return problems.KindBandwidth, nil
	case demands:
		return problems.KindMulti, nil
	}
	return problems.KindColoring, nil
}

func hasDemands(kind problems.Kind) bool {
	return kind == problems.KindMulti || kind == problems.KindBandwidthMulti || kind == problems.KindRelaxed
}

func (d poser) problem(kind problems.Kind, g *graph.Graph) (*problems.Problem, error) {
	var (
		demand []int
		weight func(u, v int) int
		parts  [][]int
		err    error
	)
	if hasDemands(kind) {
		if demand, err = d.demands(g.Order()); err != nil {
			return nil, err
		}
	}
	switch {
	case kind.HasDistances():
		weight, err = d.weights(draft.DistanceField)
	case kind == problems.KindRelaxed:
		weight, err = d.weights(draft.ShareField)
	case kind == problems.KindPartition:
		parts, err = d.parts()
	}
	if err != nil {
		return nil, err
	}
	switch kind {
	case problems.KindMulti:
		return problems.Multi(g, demand), nil
	case problems.KindBandwidth:
		return problems.Bandwidth(g, weight), nil
	case problems.KindBandwidthMulti:
		return problems.BandwidthMulti(g, demand, weight), nil
	case problems.KindRelaxed:
		return problems.Relaxed(g, demand, weight), nil
	case problems.KindEquitable:
		return problems.Equitable(g), nil
	case problems.KindPartition:
		return problems.Partition(g, parts), nil
	default:
		return problems.Coloring(g), nil
	}
}

// use returns the column of a field or else of its stand-in, and nil if there is neither.
func (d poser) use(f, standIn draft.Field) (*draft.Column, error) {
	c := cmp.Or(d.Columns[f], d.Columns[standIn])
	if c == nil {
		return nil, nil
	}
	if bad := (*draft.Error)(nil); errors.As(c.Err, &bad) && d.Source.Options.Problem == nil {
		bad.Cause += "; --problem color ignores the " + f.String() + "s"
	}
	if c.Err == nil && d.Columns[f] == nil {
		d.Source.Notef("the %ss are read as %ss", standIn, f)
	}
	return c, c.Err
}

func (d poser) demands(order int) ([]int, error) {
	if same := d.Source.Options.Demand; same != nil {
		return slices.Repeat([]int{*same}, order), nil
	}
	c, err := d.use(draft.DemandField, draft.VertexWeightField)
	if c == nil || err != nil {
		return nil, err
	}
	demand := make([]int, order)
	for v := range demand {
		demand[v] = c.At(v, 1)
	}
	return demand, nil
}

// weights returns the distance or the share of each edge u < v, and of each
// self-loop. Among repeats of an edge the strictest wins.
func (d poser) weights(f draft.Field) (func(u, v int) int, error) {
	if same := d.Source.Options.Share; same != nil && f == draft.ShareField {
		return func(int, int) int { return *same }, nil
	}
	c, err := d.use(f, draft.EdgeWeightField)
	if c == nil || err != nil {
		return nil, err
	}
	index := newEdgeIndex(d.Graph)
	strictest := make([]int32, index.size())
	if f == draft.ShareField {
		strictest = slices.Repeat([]int32{problems.MaxDemand}, index.size())
	}
	for place, ends := range d.Edges() {
		weight := &strictest[index.of(int(ends[0]), int(ends[1]))]
		if f == draft.ShareField {
			*weight = min(*weight, int32(c.At(place, 0)))
		} else {
			*weight = max(*weight, int32(c.At(place, 1)))
		}
	}
	return func(u, v int) int {
		switch {
		case u == v || !d.Source.Options.Distance2 || d.Graph.HasEdge(u, v):
			return int(strictest[index.of(u, v)])
		case f == draft.ShareField:
			return 0
		}
		return 1
	}, nil
}

func (d poser) parts() ([][]int, error) {
	c, err := d.use(draft.PartField, draft.ClusterField)
	switch {
	case err != nil:
		return nil, err
	case d.Source.Options.Edges:
		return nil, d.Source.ErrorAt(0, "--problem partition does not go with --edges, as edges have no parts")
	case c == nil && d.Vertices.Count > 0:
		return nil, d.Source.ErrorAt(0, `--problem partition needs parts, and the file has none: give q lines, a column or attribute "part", or --format pcp`)
	case c == nil:
		return nil, nil
	}
	for v := range d.Vertices.Count {
		if c.At(v, -1) < 0 {
			return nil, d.Source.ErrorAt(0, "vertex %s is in no part", d.Vertices.Quoted(v))
		}
	}
	parts := make([][]int, c.Labels.Count)
	for v := range d.Vertices.Count {
		parts[c.At(v, 0)] = append(parts[c.At(v, 0)], v)
	}
	// A label can be left over from a default that every vertex replaced.
	if !c.Labels.AreNumbered() {
		return slices.DeleteFunc(parts, func(members []int) bool { return members == nil }), nil
	}
	if i := slices.IndexFunc(parts, func(members []int) bool { return members == nil }); i >= 0 {
		return nil, d.Source.ErrorAt(0, "part %s is empty", c.Labels.Quoted(i))
	}
	return parts, nil
}

func (d poser) warnOfUnused(kind problems.Kind) {
	s := d.Source
	if d.Loops > 0 && (kind != problems.KindBandwidthMulti || s.Options.Edges) {
		s.WarnAt(d.LoopLine, "self-loops are dropped: %d, the first at vertex %s", d.Loops, d.Vertices.Quoted(d.LoopVertex))
	}
	if s.Options.Multigraph && !s.Options.Edges {
		s.WarnAt(0, "--multigraph matters only with --edges")
	}
	if s.Options.Demand != nil && !hasDemands(kind) {
		s.WarnAt(0, "--demand is ignored by --problem %s", kind)
	}
	if s.Options.Share != nil && kind != problems.KindRelaxed {
		s.WarnAt(0, "--share is ignored by --problem %s", kind)
	}
	if s.Options.Problem != nil {
		return
	}
	if c := d.Columns[draft.EdgeWeightField]; c != nil && !kind.HasDistances() && kind != problems.KindRelaxed {
		s.WarnAt(c.Line, "the weights of edges are ignored; --problem bandwidth reads them as distances, --problem relaxed as shares")
	}
	if c := d.Columns[draft.VertexWeightField]; c != nil && !hasDemands(kind) {
		s.WarnAt(c.Line, "the weights of vertices are ignored; --problem multi reads them as demands")
	}
	if d.Columns[draft.ClusterField] != nil && kind != problems.KindPartition {
		s.Notef("the clusters are ignored; --problem partition reads them as parts")
	}
}

// described lists the fields that the file has, for a message.
func (d poser) described() string {
	var fields []string
	for f, c := range d.Columns {
		if name := draft.Field(f).String() + "s"; c != nil && !slices.Contains(fields, name) {
			fields = append(fields, name)
		}
	}
	return strings.Join(fields, " and ")
}
