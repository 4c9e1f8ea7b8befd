package mip

import "syscall"

// dieWithParent has the kernel end the solver should sgpc itself be killed.
func dieWithParent(attributes *syscall.SysProcAttr) { attributes.Pdeathsig = syscall.SIGKILL }
