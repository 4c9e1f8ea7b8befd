\ Stochastic graph partitioning, compiled by sgpc with formulation flow.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ cut_A_B is 1 exactly when the edge between A and B is cut, where A is the earlier node.
\ A cluster is a connected piece between cut edges. Its weights flow to its first node, along the other edges.
\ Write rows on the cut columns alone.
\ To speak of any pair, add "edge A B 0" to the problem and use its cut_A_B.
\ Rows or another objective on the cut columns give the true optimum of the changed problem.
\ Help, in the rows and columns named help*: the proved optimum of 30, and 2 clusters that can reach it.
\ It removes no feasible partition, but holds for these capacities and rules only.
\ --effort 0 gives the plain model, for a proof that owes nothing to sgpc, or for rows that rule out the optimum.
\ Rows that you add make a solver slow. State them with "require", and the help is for them too.
Minimize
 obj: + 120 cut_decode_filter + 30 cut_filter_mix + cut_mix_mux + 0 label_decode + 0 label_filter
  + 0 label_mix + 0 label_mux + 0 root_decode + 0 root_filter + 0 root_mix + 0 root_mux + 0 lower_filter_mix
  + 0 lower_mix_mux + 0 flow_capacity_decode_filter + 0 flow_capacity_filter_decode + 0 flow_capacity_filter_mix
  + 0 flow_capacity_mix_filter + 0 flow_capacity_mix_mux + 0 flow_capacity_mux_mix + 0 margin_decode
  + 0 margin_filter + 0 margin_mix + 0 margin_mux + 0 flow_variance_decode_filter + 0 flow_variance_filter_decode
  + 0 flow_variance_filter_mix + 0 flow_variance_mix_filter + 0 flow_variance_mix_mux + 0 flow_variance_mux_mix
  + 0 spare_decode + 0 spare_filter + 0 spare_mix + 0 spare_mux + 0 help_unlisted + 0 help_piece1_decode
  + 0 help_piece2_mix + 0 help_cut_filter_mix
Subject To
 root_decode: - label_decode <= 0
 root_filter: + root_filter - label_filter <= 0
 root_mix: + 2 root_mix - label_mix <= 0
 root_mux: + 3 root_mux - label_mux <= 0
 lower_decode_filter_5: + label_decode - label_filter + cut_decode_filter <= 0
 lower_decode_filter_6: + label_filter - label_decode - cut_decode_filter <= 0
 lower_filter_mix_7: + label_filter - label_mix - 2 lower_filter_mix + help_cut_filter_mix <= 0
 lower_filter_mix_8: + label_mix - label_filter + 3 lower_filter_mix - 2 help_cut_filter_mix <= 0
 lower_mix_mux_9: + label_mix - label_mux - 3 lower_mix_mux + cut_mix_mux <= 0
 lower_mix_mux_10: + label_mux - label_mix + 4 lower_mix_mux - 3 cut_mix_mux <= 0
 flow_capacity_decode_filter: + flow_capacity_decode_filter + flow_capacity_filter_decode + 100 cut_decode_filter
  - 100 help_unlisted <= 0
 flow_capacity_filter_mix: + flow_capacity_filter_mix + flow_capacity_mix_filter + 100 help_cut_filter_mix
  - 100 help_unlisted <= 0
 flow_capacity_mix_mux: + flow_capacity_mix_mux + flow_capacity_mux_mix + 100 cut_mix_mux - 100 help_unlisted <= 0
 margin_decode_filter_14: + margin_decode - margin_filter - cut_decode_filter <= 0
 margin_decode_filter_15: - margin_decode + margin_filter - cut_decode_filter <= 0
 margin_filter_mix_16: + margin_filter - margin_mix - help_cut_filter_mix <= 0
 margin_filter_mix_17: - margin_filter + margin_mix - help_cut_filter_mix <= 0
 margin_mix_mux_18: + margin_mix - margin_mux - cut_mix_mux <= 0
 margin_mix_mux_19: - margin_mix + margin_mux - cut_mix_mux <= 0
 flow_variance_decode_filter: + flow_variance_decode_filter + flow_variance_filter_decode + 103.98727561096466 cut_decode_filter
  - 103.98727561096466 help_unlisted <= 0
 flow_variance_filter_mix: + flow_variance_filter_mix + flow_variance_mix_filter + 103.98727561096466 help_cut_filter_mix
  - 103.98727561096466 help_unlisted <= 0
 flow_variance_mix_mux: + flow_variance_mix_mux + flow_variance_mux_mix + 103.98727561096466 cut_mix_mux
  - 103.98727561096466 help_unlisted <= 0
 spare_decode_23: + spare_decode - margin_decode <= 0
 spare_decode_24: + spare_decode - root_decode <= 0
 capacity_decode: + flow_capacity_filter_decode - flow_capacity_decode_filter + 12.53789608931705 spare_decode
  - 100 root_decode + 40 help_unlisted <= 0
 variance_decode: - 2.5894712492320116 cut_decode_filter + 40 margin_decode + flow_variance_filter_decode
  - flow_variance_decode_filter - 100 spare_decode + 7.984203018465369 help_unlisted <= 0
 spare_filter_27: + spare_filter - margin_filter <= 0
 spare_filter_28: + spare_filter - root_filter <= 0
 capacity_filter: + flow_capacity_decode_filter - flow_capacity_filter_decode + flow_capacity_mix_filter
  - flow_capacity_filter_mix + 12.53789608931705 spare_filter - 100 root_filter + 25 help_unlisted <= 0
 variance_filter: + 0.8631570830773371 help_cut_filter_mix + 25 margin_filter + flow_variance_decode_filter
  - flow_variance_filter_decode + flow_variance_mix_filter - flow_variance_filter_mix - 100 spare_filter
  + 1.0789463538466713 help_unlisted <= 0
 spare_mix_31: + spare_mix - margin_mix <= 0
 spare_mix_32: + spare_mix - root_mix <= 0
 capacity_mix: + flow_capacity_filter_mix - flow_capacity_mix_filter + flow_capacity_mux_mix - flow_capacity_mix_mux
  + 12.53789608931705 spare_mix - 100 root_mix + 30 help_unlisted <= 0
 variance_mix: + 30 margin_mix + flow_variance_filter_mix - flow_variance_mix_filter + flow_variance_mux_mix
  - flow_variance_mix_mux - 100 spare_mix + 3.4526283323093483 help_unlisted <= 0
 spare_mux_35: + spare_mux - margin_mux <= 0
 spare_mux_36: + spare_mux - root_mux <= 0
 capacity_mux: + flow_capacity_mix_mux - flow_capacity_mux_mix + 12.53789608931705 spare_mux - 100 root_mux
  + 10 help_unlisted <= 0
 variance_mux: + 10 margin_mux + flow_variance_mix_mux - flow_variance_mux_mix - 100 spare_mux <= 0
 help_cover_decode: + help_piece1_decode + help_unlisted = 1
 help_cover_mix: + help_piece2_mix + help_unlisted = 1
 help_cut_filter_mix: + help_piece1_decode + help_cut_filter_mix - cut_filter_mix = 0
 help_cost: + 31 cut_decode_filter + cut_mix_mux + 30 help_cut_filter_mix - 31 help_unlisted >= 0
 help_bound: + 31 cut_decode_filter + 30 cut_filter_mix + cut_mix_mux - help_unlisted >= 30
Bounds
 label_decode = 0
 0 <= label_filter <= 1
 0 <= label_mix <= 2
 0 <= label_mux <= 3
 0 <= margin_decode <= 1
 0 <= margin_filter <= 1
 0 <= margin_mix <= 1
 0 <= margin_mux <= 1
 0 <= spare_decode <= 1
 0 <= spare_filter <= 1
 0 <= spare_mix <= 1
 0 <= spare_mux <= 1
Binaries
 cut_decode_filter
 cut_filter_mix
 cut_mix_mux
 root_decode
 root_filter
 root_mix
 root_mux
 lower_filter_mix
 lower_mix_mux
 help_unlisted
 help_piece1_decode
 help_piece2_mix
 help_cut_filter_mix
End
