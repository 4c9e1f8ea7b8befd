//go:build unix

package mip

import (
	"os/exec"
	"syscall"
)

// isolate gives the solver a process group of its own, so that signals reach a
// wrapper script's children too, and reach them only through sgpc.
func isolate(process *exec.Cmd) {
	process.SysProcAttr = &syscall.SysProcAttr{Setpgid: true}
	dieWithParent(process.SysProcAttr)
	process.Cancel = func() error { return syscall.Kill(-process.Process.Pid, syscall.SIGINT) }
}

// killRemains ends any process that the solver left behind.
func killRemains(process *exec.Cmd) {
	_ = syscall.Kill(-process.Process.Pid, syscall.SIGKILL)
}
