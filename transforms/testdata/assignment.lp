\ Stochastic graph partitioning, compiled by sgpc with formulation assignment.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ cut_A_B is 1 exactly when the edge between A and B is cut, where A is the earlier node.
\ x_A_C is 1 if node A is in cluster C, of 4.
\ Clusters that are alike are put in order: the k-th heaviest node has x columns for the first k only.
\ Rows or costs of your own that tell such clusters apart give a wrong answer, unless you compile with --unordered.
\ margin_C is the share of its widest safety margin that cluster C leaves free; spread_C is its variance, scaled.
Minimize
 obj: + 120 cut_decode_filter + 30 cut_filter_mix + cut_mix_mux + 0 x_decode_1 + 0 x_filter_1 + 0 x_filter_2
  + 0 x_filter_3 + 0 x_mix_1 + 0 x_mix_2 + 0 x_mux_1 + 0 x_mux_2 + 0 x_mux_3 + 0 x_mux_4 + 0 margin_1
  + 0 y_1_decode_filter + 0 y_1_filter_mix + 0 spread_1 + 0 p_1_decode + 0 p_1_filter + 0 p_1_mix
  + 0 p_1_mux + 0 margin_2 + 0 y_2_filter_mix + 0 spread_2 + 0 p_2_filter + 0 p_2_mix + 0 p_2_mux
  + 0 margin_3 + 0 spread_3 + 0 p_3_filter + 0 p_3_mux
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
 capacity_1: + 40 x_decode_1 + 25 x_filter_1 + 30 x_mix_1 + 10 x_mux_1 + 12.53789608931705 margin_1 <= 100
 product_1_26: + x_decode_1 + x_filter_1 - y_1_decode_filter <= 1
 product_1_27: + y_1_filter_mix - x_filter_1 <= 0
 product_1_28: + y_1_filter_mix - x_mix_1 <= 0
 variance_1: + 2.5894712492320116 y_1_decode_filter + 5.394731769233357 x_decode_1 - 0.8631570830773371 y_1_filter_mix
  + 1.9421034369240084 x_filter_1 + 3.4526283323093483 x_mix_1 - 12.53789608931705 spread_1 <= 0
 secant_1: + spread_1 - margin_1 <= 0
 product_1_31: + margin_1 + x_decode_1 - p_1_decode <= 1
 product_1_32: + margin_1 + x_filter_1 - p_1_filter <= 1
 product_1_33: + margin_1 + x_mix_1 - p_1_mix <= 1
 product_1_34: + margin_1 + x_mux_1 - p_1_mux <= 1
 margin_1: + 40 p_1_decode + 25 p_1_filter + 30 p_1_mix + 10 p_1_mux + 12.53789608931705 spread_1
  - 100 margin_1 <= 0
 capacity_2: + 25 x_filter_2 + 30 x_mix_2 + 10 x_mux_2 + 9.167315563618327 margin_2 <= 100
 product_2_37: + y_2_filter_mix - x_filter_2 <= 0
 product_2_38: + y_2_filter_mix - x_mix_2 <= 0
 variance_2: - 1.1805172126212005 y_2_filter_mix + 2.6561637283977007 x_filter_2 + 4.722068850484802 x_mix_2
  - 9.167315563618327 spread_2 <= 0
 secant_2: + spread_2 - margin_2 <= 0
 product_2_41: + margin_2 + x_filter_2 - p_2_filter <= 1
 product_2_42: + margin_2 + x_mix_2 - p_2_mix <= 1
 product_2_43: + margin_2 + x_mux_2 - p_2_mux <= 1
 margin_2: + 25 p_2_filter + 30 p_2_mix + 10 p_2_mux + 9.167315563618327 spread_2 - 100 margin_2 <= 0
 capacity_3: + 25 x_filter_3 + 10 x_mux_3 + 6.376861194836051 margin_3 <= 100
 variance_3: + 3.81847594653262 x_filter_3 - 6.376861194836051 spread_3 <= 0
 secant_3: + spread_3 - margin_3 <= 0
 product_3_48: + margin_3 + x_filter_3 - p_3_filter <= 1
 product_3_49: + margin_3 + x_mux_3 - p_3_mux <= 1
 margin_3: + 25 p_3_filter + 10 p_3_mux + 6.376861194836051 spread_3 - 100 margin_3 <= 0
 capacity_4: + 10 x_mux_4 <= 100
Bounds
 0 <= margin_1 <= 1
 0 <= y_1_decode_filter <= 1
 0 <= y_1_filter_mix <= 1
 0 <= spread_1 <= 1
 0 <= p_1_decode <= 1
 0 <= p_1_filter <= 1
 0 <= p_1_mix <= 1
 0 <= p_1_mux <= 1
 0 <= margin_2 <= 1
 0 <= y_2_filter_mix <= 1
 0 <= spread_2 <= 1
 0 <= p_2_filter <= 1
 0 <= p_2_mix <= 1
 0 <= p_2_mux <= 1
 0 <= margin_3 <= 1
 0 <= spread_3 <= 1
 0 <= p_3_filter <= 1
 0 <= p_3_mux <= 1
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
