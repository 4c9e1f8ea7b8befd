package solvertest

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// TestToolsAreInstalled speaks for all the tests that skip without a program.
func TestToolsAreInstalled(t *testing.T) {
	var lacking []string
	for _, program := range []string{"highs", "scip", "cbc", "glpsol", "gpmetis", "dot", "rsvg-convert", "python"} {
		if _, err := Find(program); err != nil {
			lacking = append(lacking, describe(program))
		}
	}
	if len(lacking) == 0 {
		return
	}
	notice := fmt.Sprintf("Skipping the tests that need %s. scripts/test.sh installs them.", strings.Join(lacking, ", "))
	require.Empty(t, os.Getenv("CI"), notice)
	if !testing.Verbose() {
		announce(notice)
	}
	t.Skip(notice)
}

// announce gets a line to the user past go test, which without -v hides all
// that a passing package prints.
func announce(line string) {
	if out, err := os.OpenFile(userStream(), os.O_WRONLY|os.O_APPEND, 0); err == nil {
		fmt.Fprintln(out, line)
		out.Close()
	}
	// A cached pass would say nothing next time, and go test caches no run that
	// read a newly written file of the module.
	record := filepath.Join(Root(), ".tools", "lacking.txt")
	if os.MkdirAll(filepath.Dir(record), 0o750) == nil && os.WriteFile(record, []byte(line+"\n"), 0o600) == nil {
		_, _ = os.ReadFile(record)
	}
}

// userStream returns the standard error of the go command that runs this test,
// or else the terminal. In a file that also takes go's own output, a line from
// here would be written over.
func userStream() string {
	parent := fmt.Sprint("/proc/", os.Getppid())
	program, _ := os.Readlink(parent + "/exe")
	stdout, _ := os.Stat(parent + "/fd/1")
	stderr, err := os.Stat(parent + "/fd/2")
	if filepath.Base(program) != "go" || err != nil || stderr.Mode().IsRegular() && os.SameFile(stdout, stderr) {
		return "/dev/tty"
	}
	return parent + "/fd/2"
}

func TestLaunchersRunTheRealPrograms(t *testing.T) {
	model := filepath.Join(t.TempDir(), "m.lp")
	text := "Minimize\n obj: 7 x\nSubject To\n r: 2 x >= 11\nGenerals\n x\nEnd\n"
	require.NoError(t, os.WriteFile(model, []byte(text), 0o600))
	for program, arguments := range map[string][]string{
		"highs": {model},
		"scip":  {"-c", "read " + model, "-c", "optimize", "-c", "display solution", "-c", "quit"},
	} {
		t.Run(program, func(t *testing.T) {
			cmd := exec.Command(Path(t, program), arguments...)
			cmd.Dir = t.TempDir()
			output, err := cmd.CombinedOutput()
			require.NoError(t, err, "%s", output)
			assert.Regexp(t, `(Primal bound|objective value:) +42\n`, string(output))
		})
	}
}
