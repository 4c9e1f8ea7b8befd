package main

// Each folder of testdata/release holds what one release did: its input files,
// a list of shell commands, and each command's exit code and standard output.
// Today's program must do the same. Add a folder for a new release, and never
// edit one.
//
// Output in JSON may gain keys, and its wording may change. Other output must be
// the same text, so a command filters out whatever is free to change. A command
// that ends in "# only KEY..." has just those keys of its JSON recorded.

import (
	"bytes"
	"encoding/json"
	"errors"
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"sgpc/internal/testkit/solvertest"
)

var releasedProgram = flag.String("record", "",
	"record this sgpc program for each folder of testdata/release that has no recording")

// releaseHelpers are the shell functions that the commands may call.
const releaseHelpers = `
prints() { if [ -n "$(cat)" ]; then echo something; else echo nothing; fi; }
optimum() {
	scip -c "read $1" -c optimize -c "write solution m.sol" -c quit >/dev/null
	awk '/^solution status/ { print } /^objective value/ { printf "%.4f\n", $3 }' m.sol
}
`

var (
	releaseTools = regexp.MustCompile(`\b(highs|scip|cbc|glpsol|dot)\b`)
	// freeValues matches the paths in JSON whose values may change, though not
	// their types: wording, choices of method, and random draws.
	freeValues = regexp.MustCompile(`\.(reason|message|fix|error|infeasible|solver|formulation)$|` +
		`\.plan\.|\.simulation\.(overflows|rate|low|high)$`)
	// freeLists matches those of lists whose items may change in number and order.
	// Each key of a recorded item must still be found in some item.
	freeLists = regexp.MustCompile(`\.(warnings|diagnostics|plan)$`)
)

// An outcome is what a command did. Output is a string, or decoded JSON.
type outcome struct {
	Command string `json:"command"`
	Exit    int    `json:"exit"`
	Output  any    `json:"output"`
}

func TestReleasedCommandsStillWork(t *testing.T) {
	releases, err := filepath.Glob(filepath.Join("testdata", "release", "*"))
	require.NoError(t, err)
	require.NotEmpty(t, releases)
	for _, release := range releases {
		recording := filepath.Join(release, "recorded.jsonl")
		if _, err := os.Stat(recording); err != nil && *releasedProgram != "" {
			recordRelease(t, release, recording)
		}
		text, err := os.ReadFile(recording)
		require.NoError(t, err)
		var recorded []string
		for line := range bytes.Lines(text) {
			var want outcome
			require.NoError(t, json.Unmarshal(line, &want))
			recorded = append(recorded, want.Command)
			t.Run(fmt.Sprint(filepath.Base(release), "/", len(recorded)), func(t *testing.T) {
				t.Parallel()
				path, _ := searchPath()
				got, complaints := runReleased(t, release, path, want.Command)
				assert.Equal(t, want.Exit, got.Exit, "%s\n%s", want.Command, complaints)
				assert.Empty(t, departures("output", want.Output, got.Output), "%s\n%s", want.Command, complaints)
			})
		}
		assert.Equal(t, releasedCommands(t, release), recorded)
	}
}

func releasedCommands(t *testing.T, release string) []string {
	text, err := os.ReadFile(filepath.Join(release, "commands.txt"))
	require.NoError(t, err)
	return slices.DeleteFunc(strings.Split(string(text), "\n"),
		func(line string) bool { return line == "" || line[0] == '#' })
}

// runReleased runs a command among a release's files, and returns its standard error too.
func runReleased(t *testing.T, release, path, command string) (outcome, string) {
	programs := strings.NewReplacer("optimum", "scip", "glpk", "glpsol").Replace(command)
	for _, tool := range releaseTools.FindAllString(programs, -1) {
		solvertest.Path(t, tool)
	}
	var stdout, stderr bytes.Buffer
	process := exec.Command(solvertest.Path(t, "bash"), "-e", "-o", "pipefail", "-c", releaseHelpers+command)
	process.Dir, process.Env = t.TempDir(), append(os.Environ(), "PATH="+path)
	process.Stdout, process.Stderr = &stdout, &stderr
	require.NoError(t, os.CopyFS(process.Dir, os.DirFS(filepath.Join(release, "files"))))
	err := process.Run()
	if _, exited := errors.AsType[*exec.ExitError](err); !exited {
		require.NoError(t, err)
	}
	result := outcome{command, process.ProcessState.ExitCode(), stdout.String()}
	var object map[string]any
	if json.Unmarshal(stdout.Bytes(), &object) == nil {
		if _, only, found := strings.Cut(command, "# only "); found {
			maps.DeleteFunc(object, func(key string, _ any) bool { return !slices.Contains(strings.Fields(only), key) })
		}
		result.Output = object
	}
	return result, stderr.String()
}

// departures lists where got, at this path in the output, fails to keep what want had.
func departures(path string, want, got any) []string {
	differs := []string{fmt.Sprintf("%s was %v and is %v", path, want, got)}
	if fmt.Sprintf("%T", want) != fmt.Sprintf("%T", got) {
		return differs
	}
	var found []string
	switch want := want.(type) {
	case map[string]any:
		for _, key := range slices.Sorted(maps.Keys(want)) {
			if value, kept := got.(map[string]any)[key]; kept {
				found = append(found, departures(path+"."+key, want[key], value)...)
			} else {
				found = append(found, path+"."+key+" is gone")
			}
		}
	case []any:
		got := got.([]any)
		if freeLists.MatchString(path) {
			return departuresInAnyItem(path, want, got)
		}
		if len(want) != len(got) {
			return differs
		}
		for i := range want {
			found = append(found, departures(fmt.Sprintf("%s[%d]", path, i), want[i], got[i])...)
		}
	case float64:
		if !freeValues.MatchString(path) && math.Abs(want-got.(float64)) > 1e-7*math.Abs(want)+1e-12 {
			return differs
		}
	default:
		if !freeValues.MatchString(path) && want != got {
			return differs
		}
	}
	return found
}

func departuresInAnyItem(path string, want, got []any) (found []string) {
	for _, item := range want {
		for key, value := range item.(map[string]any) {
			matches := func(other any) bool { return departures(path, map[string]any{key: value}, other) == nil }
			if !slices.ContainsFunc(got, matches) {
				found = append(found, fmt.Sprintf("no item of %s has %s: %v", path, key, value))
			}
		}
	}
	return found
}

func TestDeparturesAllowOnlyGrowthAndWording(t *testing.T) {
	decode := func(text string) (value any) {
		require.NoError(t, json.Unmarshal([]byte(text), &value))
		return value
	}
	const released = `{"cut": 3, "bound": null, "reason": "why", "clusters": [{"nodes": ["a"]}], "warnings": ` +
		`[{"line": 1}]}`
	for _, c := range []struct {
		old, new string
		breaks   bool
	}{
		{`"cut": 3`, `"cut": 3, "objective": 3`, false},
		{`"why"`, `"because"`, false},
		{`{"line": 1}`, `{"line": 2}, {"line": 1}`, false},
		{`{"line": 1}`, `{"row": 1}`, true},
		{`"cut": 3`, `"cut": 3.001`, true},
		{`"bound": null,`, ``, true},
		{`"why"`, `7`, true},
		{`["a"]`, `["b"]`, true},
		{`["a"]`, `["a", "b"]`, true},
	} {
		found := departures("output", decode(released), decode(strings.Replace(released, c.old, c.new, 1)))
		assert.Equal(t, c.breaks, found != nil, "%v: %v", c, found)
	}
}

// recordRelease writes what the released program does, provided that the
// commands use each of its flags.
func recordRelease(t *testing.T, release, recording string) {
	program, err := filepath.Abs(*releasedProgram)
	require.NoError(t, err)
	bin := t.TempDir()
	require.NoError(t, os.Symlink(program, filepath.Join(bin, "sgpc")))
	path, _ := searchPath()
	commands := releasedCommands(t, release)
	requireEveryFlag(t, program, strings.Join(commands, "\n"))

	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	for _, command := range commands {
		result, _ := runReleased(t, release, bin+string(os.PathListSeparator)+path, command)
		require.NoError(t, encoder.Encode(result))
	}
	require.NoError(t, os.WriteFile(recording, text.Bytes(), 0o600))
}

func requireEveryFlag(t *testing.T, program, commands string) {
	listed := func(pattern string, arguments ...string) (words []string) {
		help, err := exec.Command(program, arguments...).Output()
		require.NoError(t, err)
		for _, match := range regexp.MustCompile(pattern).FindAllStringSubmatch(string(help), -1) {
			words = append(words, match[1:]...)
		}
		return words
	}
	for _, command := range append(listed(`(?m)^  sgpc (\w+) [A-Z]`, "--help"), "compile") {
		for _, name := range listed(`(?m)^  (?:(-\w), |    )(--[\w-]+)`, command, "--help") {
			if name != "" && name != "-h" && name != "--help" {
				require.Regexp(t, `sgpc `+command+`( [^|&\n]*)? `+name+`\s`, commands+"\n", "no command tries %s %s",
					command, name)
			}
		}
	}
}
