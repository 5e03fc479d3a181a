package portfolio

import (
	"math"

	"github.com/cpcolor/cpcolor/search/internal/goal"
	"github.com/cpcolor/cpcolor/search/internal/method/cover"
	"github.com/cpcolor/cpcolor/search/internal/model"
	"github.com/cpcolor/cpcolor/search/internal/trait"
	"github.com/cpcolor/cpcolor/search/internal/tuning"
	"github.com/cpcolor/cpcolor/search/internal/unit"
)

// shape is what the quotas depend on.
type shape struct {
	order      int
	classSize  int     // the units in a class of a solution, in the mean
	modelBytes float64 // for cp
	coverable  bool    // the cover bound suits

	demands, distances, lists bool
}

func shapeOf(g *goal.Goal) shape {
	p, k := g.Problem, g.Target()
	return shape{
		order: p.Order(), classSize: unit.TotalDemand(p) / max(1, k), modelBytes: model.CPBytes(p, k+1), coverable: cover.Method{}.Suits(p),
		demands: trait.Has(p, trait.Demands), distances: trait.Has(p, trait.Distances), lists: trait.Has(p, trait.Lists),
	}
}

func (s shape) isBeyondCover(t *tuning.Tuning) bool {
	return !s.coverable || s.order > t.Limits.CoverOrder || s.order > t.Shapes.HopelessOrder && s.classSize > t.Shapes.HopelessClass
}

func (s shape) hasSmallClasses(t *tuning.Tuning) bool { return s.classSize <= t.Shapes.SmallClass }

func (s shape) hasLargeClasses(t *tuning.Tuning) bool {
	if s.demands {
		return s.order > t.Shapes.LargeMultiOrder && s.classSize > t.Shapes.LargeMultiClass
	}
	return s.classSize > t.Shapes.LargeClass
}

// favorsCover reports whether the cover search is the stronger prover. With lists it
// finds no colorings, so the engines are needed all the same.
func (s shape) favorsCover(t *tuning.Tuning) bool {
	return !s.isBeyondCover(t) && s.hasSmallClasses(t) && !s.lists
}

func (s shape) coverQuota(t *tuning.Tuning) float64 {
	switch {
	case s.isBeyondCover(t):
		return 0
	case s.favorsCover(t):
		return t.Quotas.StrongCover
	case s.hasLargeClasses(t): // too many to list, so the engines prove more
		return t.Quotas.WeakCover
	}
	return t.Quotas.Cover
}

func (s shape) engineQuota(t *tuning.Tuning, besideCover bool) float64 {
	quota := min(1, math.Sqrt(t.Shapes.FullQuotaModelBytes/s.modelBytes))
	if besideCover && s.favorsCover(t) {
		quota *= t.Quotas.EnginesBesideStrongCover
	}
	return quota
}

func (s shape) evictionQuota(t *tuning.Tuning) float64 {
	if s.distances {
		return t.Quotas.EvictionWithDistances
	}
	return t.Quotas.Eviction
}

func (s shape) plantedQuota(t *tuning.Tuning) float64 {
	if s.order > t.Shapes.PlantedOrder {
		return 0
	}
	return t.Quotas.Planted
}
