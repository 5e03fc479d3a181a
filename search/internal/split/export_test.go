package split

// Children returns, for the name of each task, those of the tasks that it has left open.
func (b *Board) Children() (top string, children map[string][]string) {
	children = map[string][]string{}
	for stack := []*task{b.top}; len(stack) > 0; {
		t := stack[len(stack)-1]
		stack = append(stack[:len(stack)-1], t.children...)
		for _, child := range t.children {
			children[t.Name] = append(children[t.Name], child.Name)
		}
	}
	return b.top.Name, children
}
