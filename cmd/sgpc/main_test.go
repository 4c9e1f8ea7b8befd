package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/rogpeppe/go-internal/testscript"

	"sgpc/internal/testkit/solvertest"
)

func TestMain(m *testing.M) {
	testscript.Main(m, map[string]func(){"sgpc": main})
}

// searchPath returns a PATH with sgpc and the project's solvers, and the part
// of it that has sgpc alone.
func searchPath() (whole, sgpcOnly string) {
	sgpcOnly, rest, _ := strings.Cut(os.Getenv("PATH"), string(os.PathListSeparator))
	tools := filepath.Join(solvertest.Root(), ".tools", "bin")
	return strings.Join([]string{sgpcOnly, tools, rest}, string(os.PathListSeparator)), sgpcOnly
}

// TestScripts runs the files in testdata/script. Each starts with pair.sgp in
// its directory, and with these variables:
//
//	ROOT       the checkout
//	LIBRARY    the script that runs licensed solvers
//	SGPC_ONLY  a PATH without solvers
func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir:                 filepath.Join("testdata", "script"),
		RequireExplicitExec: true,
		Setup: func(env *testscript.Env) error {
			whole, sgpcOnly := searchPath()
			testdata := filepath.Join(solvertest.Root(), "cmd", "sgpc", "testdata")
			env.Setenv("PATH", whole)
			env.Setenv("SGPC_ONLY", sgpcOnly)
			env.Setenv("ROOT", solvertest.Root())
			env.Setenv("LIBRARY", filepath.Join(testdata, "library.py"))
			env.Values[testKey{}] = env.T()
			model, err := os.ReadFile(filepath.Join(testdata, "pair.sgp"))
			return errors.Join(err, os.WriteFile(filepath.Join(env.WorkDir, "pair.sgp"), model, 0o600))
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			"exits": exits, "need": need, "shared": shared, "await": await, "replace": replace,
		},
	})
}

type testKey struct{}

// exits CODE PROGRAM ARGS... runs a program that must end with that exit code.
func exits(ts *testscript.TestScript, _ bool, args []string) {
	code, err := 0, ts.Exec(args[1], args[2:]...)
	if exit, ok := errors.AsType[*exec.ExitError](err); ok {
		code, err = exit.ExitCode(), nil
	}
	ts.Check(err)
	if strconv.Itoa(code) != args[0] {
		ts.Fatalf("exit code %d, want %s", code, args[0])
	}
}

// need PROGRAM... skips the script if a program is missing, and otherwise sets
// a variable of its name to its path.
func need(ts *testscript.TestScript, _ bool, programs []string) {
	for _, program := range programs {
		ts.Setenv(program, solvertest.Path(ts.Value(testKey{}).(testing.TB), program))
	}
}

// shared skips the script without the folder of outside data, and otherwise sets DATA.
func shared(ts *testscript.TestScript, _ bool, _ []string) {
	ts.Setenv("DATA", solvertest.Shared(ts.Value(testKey{}).(testing.TB), "data"))
}

// await PATTERN waits until a file that is not empty matches.
func await(ts *testscript.TestScript, _ bool, args []string) {
	for range 60_000 {
		found, _ := filepath.Glob(ts.MkAbs(args[0]))
		for _, path := range found {
			if info, err := os.Stat(path); err == nil && info.Size() > 0 {
				return
			}
		}
		time.Sleep(time.Millisecond)
	}
	ts.Fatalf("%s never appeared", args[0])
}

// replace FROM TO PATTERN NEW copies a file with each match of a pattern replaced.
func replace(ts *testscript.TestScript, _ bool, args []string) {
	text, pattern := ts.ReadFile(args[0]), regexp.MustCompile(args[2])
	if !pattern.MatchString(text) {
		ts.Fatalf("%s has no match for %s", args[0], args[2])
	}
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), []byte(pattern.ReplaceAllString(text, args[3])), 0o600))
}
