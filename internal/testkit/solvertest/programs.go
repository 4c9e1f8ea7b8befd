package solvertest

import (
	"os"
	"os/exec"
	"strconv"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

// programs are the solvers that have no Python package. Each solves a file,
// given a path to write its solution to.
var programs = map[string]func(t testing.TB, file, solution string) Result{
	"cbc":    cbc,
	"glpk":   glpk,
	"glpsol": glpk,

	"highs-oldest": oldestHighs,
}

// execute runs a program, and returns the lines of its solution file, split
// into words, and its log. A solver that refuses a model writes no solution.
func execute(t testing.TB, solution, program string, arguments ...string) (lines [][]string, log string) {
	t.Helper()
	output, _ := exec.CommandContext(t.Context(), Path(t, program), arguments...).CombinedOutput()
	text, _ := os.ReadFile(solution)
	for line := range strings.Lines(string(text)) {
		lines = append(lines, strings.Fields(strings.TrimPrefix(line, "**")))
	}
	return lines, string(output)
}

func cbc(t testing.TB, file, solution string) Result {
	t.Helper()
	lines, log := execute(t, solution, "cbc", file,
		"preprocess", "off", "ratioGap", "0", "allowableGap", "0", "solve", "printingOptions", "all", "solution", solution)
	// After "###" CBC carries on with whatever it made of the file.
	if len(lines) == 0 || strings.Contains(log, "###") {
		return Result{Status: Refused, Message: log}
	}
	switch heading := strings.ToLower(strings.Join(lines[0], " ")); {
	case strings.Contains(heading, Infeasible):
		return Result{Status: Infeasible}
	case !strings.HasPrefix(heading, Optimal):
		return Result{Status: heading, Message: log}
	}
	result := Result{Status: Optimal, Objective: lastNumber(t, lines[0])}
	for _, words := range lines[1:] {
		// The rows come first, and the index starts again with the columns.
		if words[0] == "0" {
			result.Names, result.Values = nil, nil
		}
		result.Names = append(result.Names, words[1])
		result.Values = append(result.Values, lastNumber(t, words[:3]))
	}
	return result
}

func glpk(t testing.TB, file, solution string) Result {
	t.Helper()
	format := "--freemps"
	switch plain := strings.TrimSuffix(file, ".gz"); {
	case strings.HasSuffix(plain, ".lp"):
		format = "--lp"
	case strings.HasSuffix(plain, ".fixed.mps"):
		format = "--mps"
	}
	lines, log := execute(t, solution, "glpsol", format, file, "--mipgap", "0", "--write", solution)
	switch {
	case len(lines) == 0:
		return Result{Status: Refused, Message: log}
	case strings.Contains(log, "HAS NO PRIMAL FEASIBLE"), strings.Contains(log, "HAS NO INTEGER FEASIBLE"),
		strings.Contains(log, "HAS NO FEASIBLE"):
		return Result{Status: Infeasible}
	case !strings.Contains(log, "OPTIMAL"):
		return Result{Status: "unknown", Message: log}
	}
	result := Result{Status: Optimal}
	for _, words := range lines {
		switch words[0] {
		case "s":
			result.Objective = lastNumber(t, words)
		case "j":
			// "j 1 VALUE" with integers, and "j 1 STATUS VALUE DUAL" without.
			result.Values = append(result.Values, lastNumber(t, words[:min(len(words), 4)]))
		}
	}
	return result
}

func oldestHighs(t testing.TB, file, solution string) Result {
	t.Helper()
	options := solution + ".options"
	settings := "mip_rel_gap = 0\nmip_abs_gap = 0\nlog_file = " + os.DevNull + "\n"
	require.NoError(t, os.WriteFile(options, []byte(settings), 0o600))
	lines, log := execute(t, solution, "highs-oldest", "--options_file", options, "--solution_file", solution, file)
	if len(lines) < 2 {
		return Result{Status: Refused, Message: log}
	}
	result := Result{Status: strings.ToLower(strings.Join(lines[1], " ")), Message: log}
	for i := 0; result.Status == Optimal && result.Values == nil; i++ {
		if len(lines[i]) == 3 && lines[i][1] == "Columns" {
			result.Objective = lastNumber(t, lines[i-1])
			for _, words := range lines[i+1:][:int(lastNumber(t, lines[i]))] {
				result.Names = append(result.Names, words[0])
				result.Values = append(result.Values, lastNumber(t, words))
			}
		}
	}
	return result
}

func lastNumber(t testing.TB, words []string) float64 {
	t.Helper()
	x, err := strconv.ParseFloat(words[len(words)-1], 64)
	require.NoError(t, err)
	return x
}
