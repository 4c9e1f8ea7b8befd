\ Stochastic graph partitioning, compiled by sgpc with formulation socp.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ x_A_B is 1 if nodes A and B share a cluster, where A is the earlier node.
\ Triangle rows: reduced, for the triples that hold an edge.
\ Read the clusters off the edges with x = 1: other pairs may be 1 between clusters.
Minimize
 obj: - 120 x_decode_filter + 0 x_decode_mix + 0 x_decode_mux - 30 x_filter_mix + 0 x_filter_mux - x_mix_mux
  + 0 fits_decode_head + 0 fits_decode_1 + 0 fits_decode_2 + 0 fits_decode_3 + 0 fits_filter_head
  + 0 fits_filter_1 + 0 fits_filter_2 + 0 fits_filter_3 + 0 fits_mix_head + 0 fits_mix_1 + 0 fits_mix_2
  + 0 fits_mix_3 + 0 fits_mux_head + 0 fits_mux_1 + 0 fits_mux_2 + 0 fits_mux_3 + 151 constant
Subject To
 triangle_1: + x_decode_filter + x_decode_mix - x_filter_mix <= 1
 triangle_2: + x_decode_filter + x_filter_mix - x_decode_mix <= 1
 triangle_3: + x_decode_mix + x_filter_mix - x_decode_filter <= 1
 triangle_4: + x_decode_filter + x_decode_mux - x_filter_mux <= 1
 triangle_5: + x_decode_filter + x_filter_mux - x_decode_mux <= 1
 triangle_6: + x_decode_mux + x_filter_mux - x_decode_filter <= 1
 triangle_7: + x_filter_mix + x_filter_mux - x_mix_mux <= 1
 triangle_8: + x_filter_mix + x_mix_mux - x_filter_mux <= 1
 triangle_9: + x_filter_mux + x_mix_mux - x_filter_mix <= 1
 triangle_10: + x_mix_mux + x_decode_mix - x_decode_mux <= 1
 triangle_11: + x_mix_mux + x_decode_mux - x_decode_mix <= 1
 triangle_12: + x_decode_mix + x_decode_mux - x_mix_mux <= 1
 fits_decode_head: - 25 x_decode_filter - 30 x_decode_mix - 10 x_decode_mux - fits_decode_head = -60
 fits_decode_1: + 1.9738243523417671 x_decode_filter - fits_decode_1 = -8.224268134757363
 fits_decode_2: + 4.522599751576667 x_decode_filter - 1.1964549607345678 x_decode_mix - fits_decode_2 = 0
 fits_decode_3: + 6.469713347008526 x_decode_mix - fits_decode_3 = 0
 fits_filter_head: - 40 x_decode_filter - 30 x_filter_mix - 10 x_filter_mux - fits_filter_head = -75
 fits_filter_1: + 8.224268134757363 x_decode_filter - fits_filter_1 = -1.9738243523417671
 fits_filter_2: - 1.1964549607345678 x_filter_mix - fits_filter_2 = -4.522599751576667
 fits_filter_3: + 6.469713347008526 x_filter_mix - fits_filter_3 = 0
 fits_mix_head: - 40 x_decode_mix - 25 x_filter_mix - 10 x_mix_mux - fits_mix_head = -70
 fits_mix_1: + 8.224268134757363 x_decode_mix + 1.9738243523417671 x_filter_mix - fits_mix_1 = 0
 fits_mix_2: + 4.522599751576667 x_filter_mix - fits_mix_2 = 1.1964549607345678
 fits_mix_3: - fits_mix_3 = -6.469713347008526
 fits_mux_head: - 40 x_decode_mux - 25 x_filter_mux - 30 x_mix_mux - fits_mux_head = -90
 fits_mux_1: + 8.224268134757363 x_decode_mux + 1.9738243523417671 x_filter_mux - fits_mux_1 = 0
 fits_mux_2: + 4.522599751576667 x_filter_mux - 1.1964549607345678 x_mix_mux - fits_mux_2 = 0
 fits_mux_3: + 6.469713347008526 x_mix_mux - fits_mux_3 = 0
 fits_decode: [ + fits_decode_1 ^2 + fits_decode_2 ^2 + fits_decode_3 ^2 - fits_decode_head ^2 ] <= 0
 fits_filter: [ + fits_filter_1 ^2 + fits_filter_2 ^2 + fits_filter_3 ^2 - fits_filter_head ^2 ] <= 0
 fits_mix: [ + fits_mix_1 ^2 + fits_mix_2 ^2 + fits_mix_3 ^2 - fits_mix_head ^2 ] <= 0
 fits_mux: [ + fits_mux_1 ^2 + fits_mux_2 ^2 + fits_mux_3 ^2 - fits_mux_head ^2 ] <= 0
Bounds
 -inf <= fits_decode_1 <= +inf
 -inf <= fits_decode_2 <= +inf
 -inf <= fits_decode_3 <= +inf
 -inf <= fits_filter_1 <= +inf
 -inf <= fits_filter_2 <= +inf
 -inf <= fits_filter_3 <= +inf
 -inf <= fits_mix_1 <= +inf
 -inf <= fits_mix_2 <= +inf
 -inf <= fits_mix_3 <= +inf
 -inf <= fits_mux_1 <= +inf
 -inf <= fits_mux_2 <= +inf
 -inf <= fits_mux_3 <= +inf
 constant = 1
Binaries
 x_decode_filter
 x_decode_mix
 x_decode_mux
 x_filter_mix
 x_filter_mux
 x_mix_mux
End
