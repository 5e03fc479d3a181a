// Package release says which cpcolor this is. It imports nothing else of cpcolor.
package release

import "runtime/debug"

// Version returns the version of the module that the command was built from.
func Version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}
