//go:build unix && !linux

package mip

import "syscall"

// dieWithParent does nothing: only Linux offers this.
func dieWithParent(*syscall.SysProcAttr) {}
