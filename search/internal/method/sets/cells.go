package sets

// cells are the groups of colors that nothing tells apart so far. Any permutation within them turns
// a solution into another, so the next vertex may as well take the lowest colors of each.
// Cells of one color are left out.
type cells []colorSet

// refine returns the cells once a set has told its colors from the others.
func (cs cells) refine(set colorSet) (finer cells) {
	for _, cell := range cs {
		for _, part := range [2]colorSet{cell & set, cell &^ set} {
			if part&(part-1) != 0 {
				finer = append(finer, part)
			}
		}
	}
	return finer
}

// isLowest reports whether a set has only the lowest colors of each cell.
func (cs cells) isLowest(set colorSet) bool {
	for _, cell := range cs {
		if rest := cell &^ set; rest != 0 && cell&set > rest&-rest {
			return false
		}
	}
	return true
}
