\ Stochastic graph partitioning, compiled by sgpc with formulation conic.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ cut_A_B is 1 exactly when the edge between A and B is cut, where A is the earlier node.
\ x_A_C is 1 if node A is in cluster C, of 4.
\ Clusters that are alike are put in order: the k-th heaviest node has x columns for the first k only.
\ Rows or costs of your own that tell such clusters apart give a wrong answer, unless you compile with --unordered.
Minimize
 obj: + 120 cut_decode_filter + 30 cut_filter_mix + cut_mix_mux + 0 x_decode_1 + 0 x_filter_1 + 0 x_filter_2
  + 0 x_filter_3 + 0 x_mix_1 + 0 x_mix_2 + 0 x_mux_1 + 0 x_mux_2 + 0 x_mux_3 + 0 x_mux_4 + 0 fits_1_head
  + 0 fits_1_1 + 0 fits_1_2 + 0 fits_1_3 + 0 fits_2_head + 0 fits_2_1 + 0 fits_2_2 + 0 fits_2_3 + 0 fits_3_head
  + 0 fits_3_1 + 0 fits_3_2
Subject To
 place_decode: + x_decode_1 = 1
 place_filter: + x_filter_1 + x_filter_2 + x_filter_3 = 1
 place_mix: + x_mix_1 + x_mix_2 = 1
 place_mux: + x_mux_1 + x_mux_2 + x_mux_3 + x_mux_4 = 1
 cut_decode_filter_5: + x_decode_1 - x_filter_1 - cut_decode_filter <= 0
 cut_decode_filter_6: + x_filter_1 - x_decode_1 - cut_decode_filter <= 0
 cut_decode_filter_7: + x_decode_1 + x_filter_1 + cut_decode_filter <= 2
 cut_decode_filter_8: + x_filter_2 - cut_decode_filter <= 0
 cut_decode_filter_9: + x_filter_3 - cut_decode_filter <= 0
 cut_filter_mix_10: + x_filter_1 - x_mix_1 - cut_filter_mix <= 0
 cut_filter_mix_11: + x_mix_1 - x_filter_1 - cut_filter_mix <= 0
 cut_filter_mix_12: + x_filter_1 + x_mix_1 + cut_filter_mix <= 2
 cut_filter_mix_13: + x_filter_2 - x_mix_2 - cut_filter_mix <= 0
 cut_filter_mix_14: + x_mix_2 - x_filter_2 - cut_filter_mix <= 0
 cut_filter_mix_15: + x_filter_2 + x_mix_2 + cut_filter_mix <= 2
 cut_filter_mix_16: + x_filter_3 - cut_filter_mix <= 0
 cut_mix_mux_17: + x_mix_1 - x_mux_1 - cut_mix_mux <= 0
 cut_mix_mux_18: + x_mux_1 - x_mix_1 - cut_mix_mux <= 0
 cut_mix_mux_19: + x_mix_1 + x_mux_1 + cut_mix_mux <= 2
 cut_mix_mux_20: + x_mix_2 - x_mux_2 - cut_mix_mux <= 0
 cut_mix_mux_21: + x_mux_2 - x_mix_2 - cut_mix_mux <= 0
 cut_mix_mux_22: + x_mix_2 + x_mux_2 + cut_mix_mux <= 2
 cut_mix_mux_23: + x_mux_3 - cut_mix_mux <= 0
 cut_mix_mux_24: + x_mux_4 - cut_mix_mux <= 0
 capacity_4: + 10 x_mux_4 <= 100
 fits_1_head: - 40 x_decode_1 - 25 x_filter_1 - 30 x_mix_1 - 10 x_mux_1 - fits_1_head = -100
 fits_1_1: + 8.224268134757363 x_decode_1 + 1.9738243523417671 x_filter_1 - fits_1_1 = 0
 fits_1_2: + 4.522599751576667 x_filter_1 - 1.1964549607345678 x_mix_1 - fits_1_2 = 0
 fits_1_3: + 6.469713347008526 x_mix_1 - fits_1_3 = 0
 fits_2_head: - 25 x_filter_2 - 30 x_mix_2 - 10 x_mux_2 - fits_2_head = -100
 fits_2_1: + 1.9738243523417671 x_filter_2 - fits_2_1 = 0
 fits_2_2: + 4.522599751576667 x_filter_2 - 1.1964549607345678 x_mix_2 - fits_2_2 = 0
 fits_2_3: + 6.469713347008526 x_mix_2 - fits_2_3 = 0
 fits_3_head: - 25 x_filter_3 - 10 x_mux_3 - fits_3_head = -100
 fits_3_1: + 1.9738243523417671 x_filter_3 - fits_3_1 = 0
 fits_3_2: + 4.522599751576667 x_filter_3 - fits_3_2 = 0
 fits_1: [ + fits_1_1 ^2 + fits_1_2 ^2 + fits_1_3 ^2 - fits_1_head ^2 ] <= 0
 fits_2: [ + fits_2_1 ^2 + fits_2_2 ^2 + fits_2_3 ^2 - fits_2_head ^2 ] <= 0
 fits_3: [ + fits_3_1 ^2 + fits_3_2 ^2 - fits_3_head ^2 ] <= 0
Bounds
 -inf <= fits_1_1 <= +inf
 -inf <= fits_1_2 <= +inf
 -inf <= fits_1_3 <= +inf
 -inf <= fits_2_1 <= +inf
 -inf <= fits_2_2 <= +inf
 -inf <= fits_2_3 <= +inf
 -inf <= fits_3_1 <= +inf
 -inf <= fits_3_2 <= +inf
Binaries
 cut_decode_filter
 cut_filter_mix
 cut_mix_mux
 x_decode_1
 x_filter_1
 x_filter_2
 x_filter_3
 x_mix_1
 x_mix_2
 x_mux_1
 x_mux_2
 x_mux_3
 x_mux_4
End
