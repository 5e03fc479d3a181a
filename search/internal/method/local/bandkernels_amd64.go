//go:build !purego

package local

import "golang.org/x/sys/cpu"

func addBands(costs, shapes []uint16, arcs []arc, sign int) {
	if cpu.X86.HasAVX2 {
		addBandsAVX2(costs, shapes, arcs, sign)
	} else {
		addBandsPortable(costs, shapes, arcs, sign)
	}
}

func leastCell(row, closed []uint16) uint16 {
	if cpu.X86.HasAVX2 {
		return leastCellAVX2(row, &closed[:len(row)][0])
	}
	return leastCellPortable(row, closed)
}

func markCells(row, closed []uint16, cost uint16, masks []uint32) {
	if cpu.X86.HasAVX2 {
		markCellsAVX2(row, &closed[:len(row)][0], cost, &masks[:len(row)/lanes][0])
	} else {
		markCellsPortable(row, closed, cost, masks)
	}
}

//go:noescape
func addBandsAVX2(costs, shapes []uint16, arcs []arc, sign int)

//go:noescape
func leastCellAVX2(row []uint16, closed *uint16) uint16

//go:noescape
func markCellsAVX2(row []uint16, closed *uint16, cost uint16, masks *uint32)
