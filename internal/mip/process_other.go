//go:build !unix

package mip

import "os/exec"

// isolate does nothing where a child cannot be interrupted, only killed. The
// solver's own time limit is then its one chance to write a solution.
func isolate(*exec.Cmd) {}

func killRemains(*exec.Cmd) {}
