package mip

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

// The lines are the solvers' own. Each is followed by "=>" and the figures that
// are then reported, if any.
var loggedLines = map[string]string{
	"highs": `
Src  Proc. InQueue |  Leaves   Expl. | BestBound       BestSol              Gap |   Cuts   InLp Confl. | LpIters     Time
         0       0         0   0.00%   -inf            inf                  inf        0      0      0         0     0.0s
         0       0         0   0.00%   2412            inf                  inf        0      0      0         0     0.0s => NaN 2412
 R       0       0         0   0.00%   7191.662995     29094             75.28%        0      0      0       211     0.0s => 29094 7191.662995
  Dual bound        9273 => 29094 9273`,
	"scip": `
 time | node  | left  |LP iter|LP it/n|mem/heur|mdpt |vars |cons |rows |cuts |sepa|confs|strbr|  dualbound   | primalbound  |  gap   | compl. 
  0.1s|     1 |     0 |    18 |     - |    24M |   0 | 891 |3464 |3464 |   0 |  0 |   0 |   0 | 8.790000e+02 |      --      |    Inf | unknown => NaN 879
p 0.2s|     1 |     0 |    18 |     - |  clique|   0 | 891 |3464 |3464 |   0 |  0 |   0 |   0 | 8.790000e+02 | 6.778500e+04 |7611.60%| unknown => 67785 879
Primal Bound       : +1.00000000000000e+20 (0 solutions)`,
	"cbc": `
Continuous objective value is 9365.74 - 0.17 seconds => NaN 9365.74
Cbc0010I After 0 nodes, 1 on tree, 1e+50 best solution, best possible 9400.5 (0.40 seconds) => NaN 9400.5
Cbc0012I Integer solution of 51315 found by Reduced search after 0 iterations and 0 nodes (0.47 seconds) => 51315 9400.5
Cbc0013I At root node, 952 cuts changed objective from 11682.121 to 15939.741 in 4 passes => 51315 15939.741`,
	"glpk": `
+   290: mip =     not found yet >=              -inf        (1; 0)
+  1796: >>>>>   2.387500000e+04 >=   7.623000000e+03  68.1% (32; 0) => 23875 7623
+ 11896: mip =   2.292400000e+04 >=   1.242100000e+04  45.8% (216; 18) => 22924 12421`,
	"gurobi": `
Found heuristic solution: objective 29801.000000 => 29801 NaN
Presolve time: 0.02s
     0     0 9498.89210    0   80 29801.0000 9498.89210  68.1%     -    0s => 29801 9498.8921
H    4     4                    23675.000000 10817.4316  54.3%   133    0s => 23675 10817.4316
*   82    64              24    21459.000000 12098.4824  43.6%  94.5    0s => 21459 12098.4824
Best objective 1.868500000000e+04, best bound 1.467500000000e+04, gap 21.4611% => 18685 14675`,
	"cplex": `
Found incumbent of value 31838.000000 after 0.02 sec. (7.65 ticks) => 31838 NaN
*     0+    0                        31838.0000        0.0000           100.00% => 31838 0
      0     0     9183.8411    77    31838.0000     9183.8411      290   71.15% => 31838 9183.8411
      0     0     9734.8109    88    22257.0000      Cuts: 90      442   56.26% => 22257 9183.8411
Elapsed time = 0.60 sec. (396.20 ticks, tree = 0.01 MB, solutions = 4)
    180   145        cutoff          21551.0000    13374.6732    15134   37.94% => 21551 13374.6732
*   199   158      integral     0    21140.0000    13384.1184    16245   36.69% => 21140 13384.1184`,
}

func TestProgressInLogs(t *testing.T) {
	for name, lines := range loggedLines {
		var got string
		log := newRunLog(Named(name), Job{Progress: func(objective, bound float64) { got = fmt.Sprint(objective, bound) }})
		for line := range strings.SplitSeq(lines, "\n") {
			line, want, _ := strings.Cut(line, " => ")
			got = ""
			fmt.Fprint(log, line[:len(line)/2]) // A pipe may split a line anywhere.
			fmt.Fprint(log, line[len(line)/2:], "\r\n")
			assert.Equal(t, want, got, "%s: %s", name, line)
		}
	}
}
