//go:build !unix

package mip

import "os/exec"

func isolate(*exec.Cmd) {}

// interrupt kills, where a child cannot be interrupted. The solver's own time
// limit is then its one chance to write a solution.
func interrupt(process *exec.Cmd) { kill(process) }

func kill(process *exec.Cmd) { _ = process.Process.Kill() }
