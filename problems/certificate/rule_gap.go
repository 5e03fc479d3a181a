package certificate

import (
	"cmp"
	"fmt"
	"slices"
)

// slot is the color of a vertex that has this rank among its colors, from 0.
type slot struct{ vertex, rank int }

func (p *proof) checkSlot(s slot) error {
	if err := p.vertex(s.vertex); err != nil {
		return err
	}
	if s.rank < 0 || s.rank >= p.Demand(s.vertex) {
		return fmt.Errorf("vertex %d has no slot %d", s.vertex, s.rank)
	}
	return nil
}

// gap finds that two slots have no room to keep their distance.
func (p *proof) gap(s, t slot) (bool, error) {
	if !p.Kind().HasDistances() {
		return false, wrongKind(RuleGap, p.Problem)
	}
	if err := cmp.Or(p.checkSlot(s), p.checkSlot(t)); err != nil {
		return false, err
	}
	a, b, distance := p.confine(s), p.confine(t), p.Distance(s.vertex, t.vertex)
	switch {
	case a.low > a.high || b.low > b.high:
		return true, nil
	case s.vertex == t.vertex:
		return s.rank < t.rank && b.high-a.low < (t.rank-s.rank)*distance, nil
	}
	before := p.factOn(subject{meansBefore, int32(s.vertex), int32(s.rank), int32(t.vertex), int32(t.rank)}, 1)
	return distance >= 1 && (b.high-a.low < distance || before < 0) && (a.high-b.low < distance || before > 0), nil
}

// confine returns the lowest and the highest color that the slot may have.
func (p *proof) confine(s slot) span {
	room, ladder := span{1, p.k}, subject{meaning: meansAbove, a: int32(s.vertex), b: int32(s.rank)}
	if p.mirrored != nil && *p.mirrored == s {
		room.high = min(room.high, p.ceiling)
	}
	for _, l := range p.clause {
		switch d, c, holds := p.fact(l); {
		case d.subject != ladder:
		case holds:
			room.low = max(room.low, c+1)
		default:
			room.high = min(room.high, c)
		}
	}
	list := p.List(s.vertex)
	if list == nil {
		return room
	}
	from, _ := slices.BinarySearch(list, room.low)
	to, _ := slices.BinarySearch(list, room.high+1)
	if from >= to {
		return span{1, 0}
	}
	return span{list[from], list[to-1]}
}
