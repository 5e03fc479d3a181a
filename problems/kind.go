package problems

import (
	"fmt"
	"strings"
)

// Kind tells the seven problems apart.
type Kind int

// The kinds, each made by the function of the same name.
const (
	KindColoring Kind = iota
	KindMulti
	KindBandwidth
	KindBandwidthMulti
	KindRelaxed
	KindEquitable
	KindPartition
)

var kindNames = [...]string{"color", "multi", "bandwidth", "bandwidth-multi", "relaxed", "equitable", "partition"}

// String returns the name that the command line and the file formats use.
func (k Kind) String() string {
	if k < 0 || int(k) >= len(kindNames) {
		return fmt.Sprintf("Kind(%d)", int(k))
	}
	return kindNames[k]
}

// ParseKind is the inverse of String.
func ParseKind(name string) (Kind, error) {
	for k, known := range kindNames {
		if name == known {
			return Kind(k), nil
		}
	}
	return 0, fmt.Errorf("unknown problem %q: choose from %s", name, strings.Join(kindNames[:], ", "))
}

// HasDistances reports whether colors must keep distances, so that their order matters.
func (k Kind) HasDistances() bool { return k == KindBandwidth || k == KindBandwidthMulti }
