//go:build !amd64 || purego

package local

func addBands(costs, shapes []uint16, arcs []arc, sign int) {
	addBandsPortable(costs, shapes, arcs, sign)
}

func leastCell(row, closed []uint16) uint16 { return leastCellPortable(row, closed) }

func markCells(row, closed []uint16, cost uint16, masks []uint32) {
	markCellsPortable(row, closed, cost, masks)
}
