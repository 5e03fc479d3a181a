package format

import "github.com/cpcolor/cpcolor/problems/format/internal/draft"

// useLabels names the vertices by their labels, if each has one of its own. Otherwise
// they keep their ids.
func useLabels(d *draft.Draft, labels map[int]string) {
	if len(labels) == 0 {
		return
	}
	var named draft.Names
	for v := range d.Vertices.Count {
		if labels[v] == "" || named.Intern([]byte(labels[v])) != v {
			d.Source.Notef("the vertices are named by their ids, as not each has a label of its own")
			return
		}
	}
	d.Vertices = named
}
