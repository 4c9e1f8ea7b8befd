// Package solvertest runs real solvers for tests and benchmarks.
//
// Programs are looked for in .tools/bin, which scripts/setup.sh fills, and then
// on PATH. A test that lacks one is skipped, or fails if CI is set.
package solvertest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"sync"
	"testing"
)

// Root returns the folder that holds the project's go.mod.
func Root() string { return root() }

var root = sync.OnceValue(func() string {
	if _, file, _, _ := runtime.Caller(0); filepath.IsAbs(file) {
		return filepath.Join(file, "..", "..", "..", "..")
	}
	// A build with -trimpath does not know its sources, but runs among them.
	dir, _ := os.Getwd()
	for dir != filepath.Dir(dir) {
		if _, err := os.Stat(filepath.Join(dir, "go.mod")); err == nil {
			break
		}
		dir = filepath.Dir(dir)
	}
	return dir
})

// Find returns the path of a program. "python" is an interpreter that has the
// solvers' packages.
func Find(program string) (string, error) {
	if path, err := exec.LookPath(filepath.Join(Root(), ".tools", "bin", program)); err == nil {
		return path, nil
	}
	lookPath := exec.LookPath
	if program == "python" {
		lookPath = func(string) (string, error) { return systemPython() }
	}
	path, err := lookPath(program)
	if err != nil {
		return "", fmt.Errorf("%s is missing; scripts/setup.sh installs it", describe(program))
	}
	return path, nil
}

func describe(program string) string {
	if program == "python" {
		return "python with highspy, pyscipopt, cplex, gurobipy and mosek"
	}
	return program
}

var systemPython = sync.OnceValues(func() (string, error) {
	probe := exec.Command("python3", "-c", "import highspy, pyscipopt, cplex, gurobipy, mosek")
	return probe.Path, probe.Run()
})

// Path is [Find] for a test, which ends if the program is missing.
func Path(t testing.TB, program string) string {
	t.Helper()
	path, err := Find(program)
	switch {
	case err == nil:
	case os.Getenv("CI") != "":
		t.Fatal(err)
	default:
		t.Skip(err)
	}
	return path
}

// Shared returns the path of a file in the folder "shared" beside the checkout,
// which holds data that the project may not copy. Without it the test is skipped.
func Shared(t testing.TB, name string) string {
	t.Helper()
	shared := filepath.Join(Root(), "..", "shared")
	if _, err := os.Stat(shared); err != nil {
		t.Skipf("%s needs the folder %s", name, shared)
	}
	return filepath.Join(shared, filepath.FromSlash(name))
}
