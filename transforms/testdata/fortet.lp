\ Stochastic graph partitioning, compiled by sgpc with formulation fortet.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ x_A_B is 1 if nodes A and B share a cluster, where A is the earlier node.
\ Triangle rows: reduced, for the triples that hold an edge.
\ Read the clusters off the edges with x = 1: other pairs may be 1 between clusters.
\ Fortet linearisation: y_P_Q stands for the product of columns P and Q.
Minimize
 obj: - 120 x_decode_filter + 0 x_decode_mix + 0 x_decode_mux - 30 x_filter_mix + 0 x_filter_mux - x_mix_mux
  + 0 y_x_decode_filter_x_decode_mix + 0 y_x_decode_filter_x_decode_mux + 0 y_x_decode_mix_x_decode_mux
  + 0 y_x_decode_filter_x_filter_mix + 0 y_x_decode_filter_x_filter_mux + 0 y_x_filter_mix_x_filter_mux
  + 0 y_x_decode_mix_x_filter_mix + 0 y_x_decode_mix_x_mix_mux + 0 y_x_filter_mix_x_mix_mux + 0 y_x_decode_mux_x_filter_mux
  + 0 y_x_decode_mux_x_mix_mux + 0 y_x_filter_mux_x_mix_mux + 151 constant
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
 mean_13: + 25 x_decode_filter + 30 x_decode_mix + 10 x_decode_mux <= 60
 product_14: + y_x_decode_filter_x_decode_mix - x_decode_filter <= 0
 product_15: + y_x_decode_filter_x_decode_mix - x_decode_mix <= 0
 product_16: + y_x_decode_filter_x_decode_mux - x_decode_filter <= 0
 product_17: + y_x_decode_filter_x_decode_mux - x_decode_mux <= 0
 product_18: + y_x_decode_mix_x_decode_mux - x_decode_mix <= 0
 product_19: + y_x_decode_mix_x_decode_mux - x_decode_mux <= 0
 squared_20: + 243.18164125360036 x_decode_filter + 274.32886952655264 x_decode_mix + 110 x_decode_mux
  - 151.08221738163815 y_x_decode_filter_x_decode_mix - 50 y_x_decode_filter_x_decode_mux - 60 y_x_decode_mix_x_decode_mux <= 353.23614136476147
 mean_21: + 40 x_decode_filter + 30 x_filter_mix + 10 x_filter_mux <= 75
 product_22: + y_x_decode_filter_x_filter_mix - x_decode_filter <= 0
 product_23: + y_x_decode_filter_x_filter_mix - x_filter_mix <= 0
 product_24: + y_x_decode_filter_x_filter_mux - x_decode_filter <= 0
 product_25: + y_x_decode_filter_x_filter_mux - x_filter_mux <= 0
 product_26: + y_x_filter_mix_x_filter_mux - x_filter_mix <= 0
 product_27: + y_x_filter_mix_x_filter_mux - x_filter_mux <= 0
 squared_28: + 450.010510780153 x_decode_filter + 363.24665214491444 x_filter_mix + 140 x_filter_mux
  - 240 y_x_decode_filter_x_filter_mix - 80 y_x_decode_filter_x_filter_mux - 60 y_x_filter_mix_x_filter_mux <= 560.0650108913142
 mean_29: + 40 x_decode_mix + 25 x_filter_mix + 10 x_mix_mux <= 70
 product_30: + y_x_decode_mix_x_filter_mix - x_decode_mix <= 0
 product_31: + y_x_decode_mix_x_filter_mix - x_filter_mix <= 0
 product_32: + y_x_decode_mix_x_mix_mux - x_decode_mix <= 0
 product_33: + y_x_decode_mix_x_mix_mux - x_mix_mux <= 0
 product_34: + y_x_filter_mix_x_mix_mux - x_filter_mix <= 0
 product_35: + y_x_filter_mix_x_mix_mux - x_mix_mux <= 0
 squared_36: + 406.76385863523853 x_decode_mix + 288.85277172704775 x_filter_mix + 130 x_mix_mux - 196.7533478550855 y_x_decode_mix_x_filter_mix
  - 80 y_x_decode_mix_x_mix_mux - 50 y_x_filter_mix_x_mix_mux <= 485.67113047344736
 mean_37: + 40 x_decode_mux + 25 x_filter_mux + 30 x_mix_mux <= 90
 product_38: + y_x_decode_mux_x_filter_mux - x_decode_mux <= 0
 product_39: + y_x_decode_mux_x_filter_mux - x_filter_mux <= 0
 product_40: + y_x_decode_mux_x_mix_mux - x_decode_mux <= 0
 product_41: + y_x_decode_mux_x_mix_mux - x_mix_mux <= 0
 product_42: + y_x_filter_mux_x_mix_mux - x_filter_mux <= 0
 product_43: + y_x_filter_mux_x_mix_mux - x_mix_mux <= 0
 squared_44: + 566.7638586352385 x_decode_mux + 389.9349891086859 x_filter_mux + 454.32886952655264 x_mix_mux
  - 196.7533478550855 y_x_decode_mux_x_filter_mux - 240 y_x_decode_mux_x_mix_mux - 151.08221738163815 y_x_filter_mux_x_mix_mux <= 810
Bounds
 0 <= y_x_decode_filter_x_decode_mix <= 1
 0 <= y_x_decode_filter_x_decode_mux <= 1
 0 <= y_x_decode_mix_x_decode_mux <= 1
 0 <= y_x_decode_filter_x_filter_mix <= 1
 0 <= y_x_decode_filter_x_filter_mux <= 1
 0 <= y_x_filter_mix_x_filter_mux <= 1
 0 <= y_x_decode_mix_x_filter_mix <= 1
 0 <= y_x_decode_mix_x_mix_mux <= 1
 0 <= y_x_filter_mix_x_mix_mux <= 1
 0 <= y_x_decode_mux_x_filter_mux <= 1
 0 <= y_x_decode_mux_x_mix_mux <= 1
 0 <= y_x_filter_mux_x_mix_mux <= 1
 constant = 1
Binaries
 x_decode_filter
 x_decode_mix
 x_decode_mux
 x_filter_mix
 x_filter_mux
 x_mix_mux
End
