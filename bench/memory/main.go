// Command memory measures the peak memory of solving and compiling meshes, stars and
// cliques, each under a cap on its address space.
package main

import (
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"sgpc/bench/internal/harness"
)

// capKilobytes leaves room for the address space that Go reserves and never touches.
const capKilobytes = 2_500_000

var clusterCounts = []int{2, 8, 1000}

func main() {
	edges := pflag.Int("edges", 15_000, "about how many edges each graph has")
	limit := pflag.String("time-limit", "20s", "how long each solve goes on")
	compiling := pflag.Bool("compile", false, "write the default model in place of solving")
	pflag.Parse()
	arguments := []string{"solve", "--solver", "builtin", "--time-limit", *limit}
	if *compiling {
		arguments = []string{"--emit", "mps", "-o", os.DevNull}
	}
	err := harness.InWorkspace(func(w harness.Workspace) error {
		_, err := measure(os.Stdout, w, *edges, arguments)
		return err
	})
	if err != nil {
		log.Fatal(err)
	}
}

// measure prints a table of sgpc's runs with these arguments, and returns the highest peak in bytes.
func measure(out io.Writer, w harness.Workspace, edges int, arguments []string) (highest float64, err error) {
	headings := []string{"Graph"}
	for _, clusters := range clusterCounts {
		headings = append(headings, fmt.Sprint(clusters, " clusters"))
	}
	harness.StartTable(out, fmt.Sprintf("sgpc %s, on about %d edges", strings.Join(arguments, " "), edges), 1,
		headings...)
	for _, s := range shapes {
		cells := []string{s.name}
		for _, clusters := range clusterCounts {
			path := w.Path(s.name + ".sgp")
			if err := os.WriteFile(path, []byte(s.model(edges, clusters)), 0o600); err != nil {
				return 0, err
			}
			script := fmt.Sprintf(`ulimit -v %d && exec "$@"`, capKilobytes)
			cost, err := harness.Run(exec.Command("sh",
				slices.Concat([]string{"-c", script, "sh", w.Path("sgpc")}, arguments, []string{path})...))
			switch {
			case err != nil && strings.Contains(err.Error(), "--max-nonzeros"):
				cells = append(cells, "refused as too large")
			case err != nil:
				return 0, err
			default:
				highest = max(highest, cost.PeakBytes)
				cells = append(cells, fmt.Sprintf("%.0f MB, %.1f s", cost.PeakBytes/1e6, cost.Seconds))
			}
		}
		harness.Row(out, cells...)
	}
	return highest, nil
}
