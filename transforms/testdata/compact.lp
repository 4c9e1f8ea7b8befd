\ Stochastic graph partitioning, compiled by sgpc with formulation compact.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ cut_A_B is 1 exactly when the edge between A and B is cut, where A is the earlier node.
\ x_A_B is 1 if nodes A and B share a cluster, where A is the earlier node.
\ There is no x column for 2 of the 6 pairs, which cannot share a connected cluster.
\ A row on a missing column has no effect. To speak of any pair, add "edge A B 0" to the problem and use its cut_A_B.
\ With --triangles full, every pair that can share a cluster has its x column.
\ Triangle rows: reduced, two for each edge and node.
\ Read the clusters off the edges with x = 1: other pairs may be 1 between clusters.
\ margin_C is the share of its widest safety margin that cluster C leaves free; spread_C is its variance, scaled.
Minimize
 obj: + 120 cut_decode_filter + 30 cut_filter_mix + cut_mix_mux + 0 x_decode_filter + 0 x_filter_mix
  + 0 x_filter_mux + 0 x_mix_mux + 0 margin_decode + 0 spread_decode + 0 p_decode_filter + 0 margin_filter
  + 0 spread_filter + 0 p_filter_decode + 0 p_filter_mix + 0 p_filter_mux + 0 margin_mix + 0 spread_mix
  + 0 p_mix_filter + 0 p_mix_mux + 0 margin_mux + 0 y_mux_filter_mix + 0 spread_mux + 0 p_mux_filter
  + 0 p_mux_mix
Subject To
 tie_cut_decode_filter: + cut_decode_filter + x_decode_filter = 1
 tie_cut_filter_mix: + cut_filter_mix + x_filter_mix = 1
 tie_cut_mix_mux: + cut_mix_mux + x_mix_mux = 1
 triangle_filter: + x_mix_mux + x_filter_mux - x_filter_mix <= 1
 triangle_mix: + x_decode_filter + x_filter_mix <= 1
 triangle_mux_6: + x_decode_filter + x_filter_mux <= 1
 triangle_mux_7: + x_filter_mix + x_filter_mux - x_mix_mux <= 1
 triangle_mux_8: + x_filter_mix + x_mix_mux - x_filter_mux <= 1
 capacity_decode: + 25 x_decode_filter + 11.167096011997241 margin_decode <= 60
 variance_decode: + 5.087841321948305 x_decode_filter - 11.167096011997241 spread_decode <= -6.056953954700364
 secant_decode: + spread_decode - margin_decode <= 0
 product_decode: + margin_decode + x_decode_filter - p_decode_filter <= 1
 margin_decode: + 25 p_decode_filter + 11.167096011997241 spread_decode - 60 margin_decode <= 0
 capacity_filter: + 40 x_decode_filter + 30 x_filter_mix + 10 x_filter_mux + 12.53789608931705 margin_filter <= 75
 variance_filter: + 7.984203018465368 x_decode_filter + 2.5894712492320116 x_filter_mix - 12.53789608931705 spread_filter <= -1.9421034369240084
 secant_filter: + spread_filter - margin_filter <= 0
 product_filter_17: + margin_filter + x_decode_filter - p_filter_decode <= 1
 product_filter_18: + margin_filter + x_filter_mix - p_filter_mix <= 1
 product_filter_19: + margin_filter + x_filter_mux - p_filter_mux <= 1
 margin_filter: + 40 p_filter_decode + 30 p_filter_mix + 10 p_filter_mux + 12.53789608931705 spread_filter
  - 75 margin_filter <= 0
 capacity_mix: + 25 x_filter_mix + 10 x_mix_mux + 9.167315563618327 margin_mix <= 70
 variance_mix: + 1.4756465157765004 x_filter_mix - 9.167315563618327 spread_mix <= -4.722068850484802
 secant_mix: + spread_mix - margin_mix <= 0
 product_mix_24: + margin_mix + x_filter_mix - p_mix_filter <= 1
 product_mix_25: + margin_mix + x_mix_mux - p_mix_mux <= 1
 margin_mix: + 25 p_mix_filter + 10 p_mix_mux + 9.167315563618327 spread_mix - 70 margin_mix <= 0
 capacity_mux: + 25 x_filter_mux + 30 x_mix_mux + 9.167315563618327 margin_mux <= 90
 product_mux_28: + y_mux_filter_mix - x_filter_mux <= 0
 product_mux_29: + y_mux_filter_mix - x_mix_mux <= 0
 variance_mux: - 1.1805172126212005 y_mux_filter_mix + 2.6561637283977007 x_filter_mux + 4.722068850484802 x_mix_mux
  - 9.167315563618327 spread_mux <= 0
 secant_mux: + spread_mux - margin_mux <= 0
 product_mux_32: + margin_mux + x_filter_mux - p_mux_filter <= 1
 product_mux_33: + margin_mux + x_mix_mux - p_mux_mix <= 1
 margin_mux: + 25 p_mux_filter + 30 p_mux_mix + 9.167315563618327 spread_mux - 90 margin_mux <= 0
Bounds
 0 <= margin_decode <= 1
 0 <= spread_decode <= 1
 0 <= p_decode_filter <= 1
 0 <= margin_filter <= 1
 0 <= spread_filter <= 1
 0 <= p_filter_decode <= 1
 0 <= p_filter_mix <= 1
 0 <= p_filter_mux <= 1
 0 <= margin_mix <= 1
 0 <= spread_mix <= 1
 0 <= p_mix_filter <= 1
 0 <= p_mix_mux <= 1
 0 <= margin_mux <= 1
 0 <= y_mux_filter_mix <= 1
 0 <= spread_mux <= 1
 0 <= p_mux_filter <= 1
 0 <= p_mux_mix <= 1
Binaries
 cut_decode_filter
 cut_filter_mix
 cut_mix_mux
 x_decode_filter
 x_filter_mix
 x_filter_mux
 x_mix_mux
End
