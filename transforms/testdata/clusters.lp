\ Stochastic graph partitioning, compiled by sgpc with formulation clusters.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ Each column is a cluster that fits. The model holds only the clusters that an optimal partition can use,
\ so it suits this objective alone. To add rows of your own or change the objective, use formulation auto.
\ The compiler proved that no other cluster is in a partition that costs less than 30.
Minimize
 obj: + 15 y1_decode + 15 y2_mix
Subject To
 cover_decode: + y1_decode = 1
 cover_filter: + y1_decode = 1
 cover_mix: + y2_mix = 1
 cover_mux: + y2_mix = 1
Binaries
 y1_decode
 y2_mix
End
