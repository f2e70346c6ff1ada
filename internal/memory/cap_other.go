//go:build !linux

package memory

func roomUnderCap() int64 { return uncapped }
