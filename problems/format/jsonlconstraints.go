package format

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/cpcolor/cpcolor/problems"
	"github.com/cpcolor/cpcolor/problems/format/internal/draft"
)

// lineConstraints are the members of a line of jsonl that stand for the flags of the same names.
type lineConstraints map[string]jsonValue

func constraintMembers() []string {
	return []string{"capacity", "sizes", "lists", "forbid", "together", "distance_2", "explain", "leave_out"}
}

func memberName(m jsonMember) string { return strings.ReplaceAll(strings.ToLower(m.key), "-", "_") }

func isConstraint(m jsonMember) bool { return slices.Contains(constraintMembers(), memberName(m)) }

func takeConstraints(root *jsonRoot) (taken lineConstraints) {
	root.unknown = slices.DeleteFunc(root.unknown, func(m jsonMember) bool {
		if isConstraint(m) && !m.value.is('n') {
			if taken == nil {
				taken = lineConstraints{}
			}
			taken[memberName(m)] = m.value
		}
		return isConstraint(m)
	})
	return taken
}

func (c lineConstraints) flag(name string, value *bool) error {
	switch own, given := c[name]; {
	case !given:
	case own.is('t') || own.is('f'):
		*value = own.is('t')
	default:
		return fmt.Errorf("%q is %s, not true or false", name, draft.Quote(own.raw))
	}
	return nil
}

// adjust sets the options that the graph is read with.
func (c lineConstraints) adjust(options *draft.Options) (err error) {
	if capacity, given := c["capacity"]; given {
		if options.Capacity, err = draft.WholeNumber(capacity.raw, problems.MaxCapacity); err != nil || options.Capacity == 0 {
			return fmt.Errorf(`"capacity" is %s, not a whole number from 1 to %d`, draft.Quote(capacity.raw), problems.MaxCapacity)
		}
	}
	return c.flag("distance_2", &options.Distance2)
}

// apply adds what speaks of the vertices.
func (c lineConstraints) apply(in *Instance) error {
	if c == nil {
		return nil
	}
	lists, badLists := c.colorsByVertex("lists", in)
	forbidden, badForbidden := c.colorsByVertex("forbid", in)
	groups, badGroups := c.groups(in)
	in.Problem = in.Problem.WithLists(lists).WithForbidden(forbidden).WithTogether(groups)
	return cmp.Or(badLists, badForbidden, badGroups, in.Problem.Err(), c.applySizes(in), c.flag("explain", &in.Explain), c.flag("leave_out", &in.LeaveOut))
}

// eachVertex visits the members of an object whose keys are vertices.
func (c lineConstraints) eachVertex(member string, in *Instance, visit func(v int, value jsonValue) error) error {
	if !c[member].is('{') {
		return fmt.Errorf("%q is not an object whose keys are vertices", member)
	}
	for name, value := range c[member].members() {
		v, found := in.Vertex(name)
		if !found {
			return fmt.Errorf("in %q, %s", member, in.unknown(name))
		}
		if err := visit(v, value); err != nil {
			return fmt.Errorf("in %q, for vertex %s: %w", member, draft.Quote(name), err)
		}
	}
	return nil
}

func (c lineConstraints) colorsByVertex(member string, in *Instance) ([][]int, error) {
	if _, given := c[member]; !given {
		return nil, nil
	}
	lists := make([][]int, in.Problem.Order())
	return lists, c.eachVertex(member, in, func(v int, value jsonValue) error {
		if !isList(value) {
			return errors.New("expected an array of colors")
		}
		lists[v] = []int{}
		for element := range value.children() {
			text := string(element.text())
			if !element.is('"') { // a number is never a name
				text = "#" + string(element.raw)
			}
			colors, err := in.Colors(text)
			if err != nil {
				return err
			}
			if lists[v] = append(lists[v], colors...); len(lists[v]) > problems.MaxListColor {
				return errors.New("the ranges hold the same colors many times over")
			}
		}
		return nil
	})
}

func (c lineConstraints) groups(in *Instance) (groups [][]int, _ error) {
	all, given := c["together"]
	if !given {
		return nil, nil
	}
	if !all.is('[') || !holdsOnly(all, func(group jsonValue) bool { return group.is('[') }) {
		return nil, errors.New(`"together" is not an array of arrays of vertices`)
	}
	for members := range all.children() {
		var group []int
		for id := range members.children() {
			v, found := in.Vertex(string(id.text()))
			if !found {
				return nil, fmt.Errorf(`in "together", %s`, in.unknown(string(id.text())))
			}
			group = append(group, v)
		}
		groups = append(groups, group)
	}
	return groups, nil
}

func (c lineConstraints) applySizes(in *Instance) error {
	p, read := in.Problem, map[int]int{}
	if _, given := c["sizes"]; !given {
		return nil
	} else if p.Capacity() == 0 {
		return errors.New(`"sizes" count against a "capacity", which is missing`)
	}
	if err := c.eachVertex("sizes", in, func(v int, value jsonValue) (err error) {
		if read[v], err = draft.WholeNumber(value.text(), problems.MaxCapacity); err != nil {
			return fmt.Errorf("the size %s %w", draft.Quote(value.raw), err)
		}
		return nil
	}); err != nil {
		return err
	}
	in.Problem = in.resized(in.source, read)
	return nil
}
