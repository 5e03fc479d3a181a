package tuning

// Sets tunes the search over whole sets of colors.
type Sets struct {
	// TableBytes is enough for about 8,000 sets. Among more, a decision rules out too little.
	TableBytes int
	// A domain of up to Propagated values narrows those of the neighbors. A larger one nearly always fits all of theirs.
	Propagated int `least:"0"`
	// A vertex is considered for the next decision if it has up to Spread times the fewest values.
	Spread int
}

func defaultSets() Sets {
	return Sets{TableBytes: 8 << 20, Propagated: 6, Spread: 3}
}
