package format

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/graph"
)

// pose turns the draft into the problem that the options and the file ask for.
func (d *draft) pose() (*Instance, error) {
	s := d.source
	in := &Instance{names: d.vertices, drawn: d.build(), options: s.options}
	g := in.drawn
	if s.options.Edges {
		var err error
		if g, err = d.lineGraph(in); err != nil {
			return nil, err
		}
	}
	kind, err := d.kind()
	if err != nil {
		return nil, err
	}
	if in.Problem, err = d.problem(kind, g); err != nil {
		return nil, err
	}
	if err := in.Problem.Err(); err != nil {
		return nil, s.errorAt(0, "%v", err)
	}
	d.warnOfUnused(kind)
	return in, nil
}

// kind returns the problem that was named, or else the most specific one described.
func (d *draft) kind() (problems.Kind, error) {
	options := d.source.options
	demands := options.Demand != nil || d.columns[demandField] != nil
	distances, shares, parts := d.columns[distanceField] != nil, d.columns[shareField] != nil, d.columns[partField] != nil
	switch {
	case options.Problem != nil:
		return *options.Problem, nil
	case options.Share != nil:
		return problems.KindRelaxed, nil
	case parts && (demands || distances || shares):
		return 0, d.source.errorAt(0, "there are parts and also demands, distances or shares, and no problem has both: choose one with --problem")
	case shares && distances:
		return 0, d.source.errorAt(0, "there are distances and shares, and no problem has both: choose one with --problem")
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

func (d *draft) problem(kind problems.Kind, g *graph.Graph) (*problems.Problem, error) {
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
		weight, err = d.weights(distanceField)
	case kind == problems.KindRelaxed:
		weight, err = d.weights(shareField)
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
func (d *draft) use(f, standIn field) (*column, error) {
	c := cmp.Or(d.columns[f], d.columns[standIn])
	if c == nil {
		return nil, nil
	}
	if bad := (*Error)(nil); errors.As(c.err, &bad) && d.source.options.Problem == nil {
		bad.Cause += "; --problem color ignores the " + f.String() + "s"
	}
	if c.err == nil && d.columns[f] == nil {
		d.source.notef("the %ss are read as %ss", standIn, f)
	}
	return c, c.err
}

func (d *draft) demands(order int) ([]int, error) {
	if same := d.source.options.Demand; same != nil {
		return slices.Repeat([]int{*same}, order), nil
	}
	c, err := d.use(demandField, vertexWeightField)
	if c == nil || err != nil {
		return nil, err
	}
	demand := make([]int, order)
	for v := range demand {
		demand[v] = c.at(v, 1)
	}
	return demand, nil
}

// weights returns the distance or the share of each edge u < v, and of each
// self-loop. Among repeats of an edge the strictest wins.
func (d *draft) weights(f field) (func(u, v int) int, error) {
	if same := d.source.options.Share; same != nil && f == shareField {
		return func(int, int) int { return *same }, nil
	}
	c, err := d.use(f, edgeWeightField)
	if c == nil || err != nil {
		return nil, err
	}
	index := newEdgeIndex(d.graph)
	strictest := make([]int32, index.size())
	if f == shareField {
		strictest = slices.Repeat([]int32{problems.MaxDemand}, index.size())
	}
	for place, ends := range d.edges() {
		weight := &strictest[index.of(int(ends[0]), int(ends[1]))]
		if f == shareField {
			*weight = min(*weight, int32(c.at(place, 0)))
		} else {
			*weight = max(*weight, int32(c.at(place, 1)))
		}
	}
	return func(u, v int) int { return int(strictest[index.of(u, v)]) }, nil
}

func (d *draft) parts() ([][]int, error) {
	c, err := d.use(partField, clusterField)
	switch {
	case err != nil:
		return nil, err
	case d.source.options.Edges:
		return nil, d.source.errorAt(0, "--problem partition does not go with --edges, as edges have no parts")
	case c == nil && d.vertices.count > 0:
		return nil, d.source.errorAt(0, `--problem partition needs parts, and the file has none: give q lines, a column or attribute "part", or --format pcp`)
	case c == nil:
		return nil, nil
	}
	for v := range d.vertices.count {
		if c.at(v, -1) < 0 {
			return nil, d.source.errorAt(0, "vertex %s is in no part", d.vertices.quoted(v))
		}
	}
	parts := make([][]int, c.labels.count)
	for v := range d.vertices.count {
		parts[c.at(v, 0)] = append(parts[c.at(v, 0)], v)
	}
	// A label can be left over from a default that every vertex replaced.
	if c.labels.table != nil {
		return slices.DeleteFunc(parts, func(members []int) bool { return members == nil }), nil
	}
	if i := slices.IndexFunc(parts, func(members []int) bool { return members == nil }); i >= 0 {
		return nil, d.source.errorAt(0, "part %s is empty", c.labels.quoted(i))
	}
	return parts, nil
}

func (d *draft) warnOfUnused(kind problems.Kind) {
	s := d.source
	if d.loops > 0 && (kind != problems.KindBandwidthMulti || s.options.Edges) {
		s.warnAt(d.loopLine, "self-loops are dropped: %d, the first at vertex %s", d.loops, d.vertices.quoted(d.loopVertex))
	}
	if s.options.Demand != nil && !hasDemands(kind) {
		s.warnAt(0, "--demand is ignored by --problem %s", kind)
	}
	if s.options.Share != nil && kind != problems.KindRelaxed {
		s.warnAt(0, "--share is ignored by --problem %s", kind)
	}
	if s.options.Problem != nil {
		return
	}
	if c := d.columns[edgeWeightField]; c != nil && !kind.HasDistances() && kind != problems.KindRelaxed {
		s.warnAt(c.line, "the weights of edges are ignored; --problem bandwidth reads them as distances, --problem relaxed as shares")
	}
	if c := d.columns[vertexWeightField]; c != nil && !hasDemands(kind) {
		s.warnAt(c.line, "the weights of vertices are ignored; --problem multi reads them as demands")
	}
	if d.columns[clusterField] != nil && kind != problems.KindPartition {
		s.notef("the clusters are ignored; --problem partition reads them as parts")
	}
}

// described lists the fields that the file has, for a message.
func (d *draft) described() string {
	var fields []string
	for f, c := range d.columns {
		if name := field(f).String() + "s"; c != nil && !slices.Contains(fields, name) {
			fields = append(fields, name)
		}
	}
	return strings.Join(fields, " and ")
}
