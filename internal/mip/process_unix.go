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
}

func interrupt(process *exec.Cmd) { _ = syscall.Kill(-process.Process.Pid, syscall.SIGINT) }

// kill ends the solver and any process that it started.
func kill(process *exec.Cmd) { _ = syscall.Kill(-process.Process.Pid, syscall.SIGKILL) }
