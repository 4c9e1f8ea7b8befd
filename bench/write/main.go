// Command write measures how fast sgpc turns a model's text into an LP or MPS
// file, beside HiGHS and linopy, and prints Markdown tables.
//
//	go run ./bench/write
package main

import (
	"fmt"
	"os"
	"path/filepath"
	"runtime"

	"github.com/spf13/pflag"

	"sgpc/bench/internal/harness"
	"sgpc/internal/testkit/solvertest"
)

var formats = []string{"lp", "mps"}

// A bench is the settings of one run.
type bench struct {
	harness.Workspace
	runs int
}

func main() {
	root := solvertest.Root()
	model := pflag.String("model", filepath.Join(root, "testdata", "instances", "large", "tg200_400_k12.sgp"),
		"the `file` to compare on")
	runs := pflag.Int("runs", 7, "time everything this many times, and report the median")
	peers := pflag.Bool("peers", true, "compare with HiGHS and linopy")
	millions := pflag.Float64Slice("millions", []float64{0.5, 1.5, 5, 15, 50},
		"nonzeros in the table by size; 0 for no such table")
	pflag.Parse()
	if *runs < 1 || pflag.NArg() > 0 {
		pflag.Usage()
		os.Exit(2)
	}
	err := harness.InWorkspace(func(w harness.Workspace) error {
		return bench{w, *runs}.run(*model, *peers, *millions)
	})
	if err != nil {
		fmt.Fprintln(os.Stderr, "write:", err)
		os.Exit(1)
	}
}

func (b bench) run(model string, peers bool, millions []float64) error {
	fmt.Printf("Formulation `ss`, %d cores, %s/%s, median of %d runs.\n",
		runtime.NumCPU(), runtime.GOOS, runtime.GOARCH, b.runs)
	if peers {
		if err := b.compare(model); err != nil {
			return err
		}
	}
	return b.scale(millions)
}

// compile times the whole sgpc process. It leaves the file as model.FORMAT.
func (b bench) compile(model, format string) harness.Work {
	output := b.Path("model." + format)
	return afresh(output, func() (harness.Cost, error) {
		return harness.Run(b.Sgpc(model, "--formulation", "ss", "--max-nonzeros", "0", "-q", "-o", output))
	})
}
