//go:build !linux

package memory

func room() int64 { return 0 }
