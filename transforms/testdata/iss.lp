\ Stochastic graph partitioning, compiled by sgpc with formulation iss.
\ The problem has 4 nodes and 3 edges. The objective is the cost of the cut edges.
\ A cluster fits if mean + 1.64485 sd <= 100 (risk 0.05, distribution normal).
\ x_A_B is 1 if nodes A and B share a cluster, where A is the earlier node.
\ Triangle rows: reduced, for the triples that hold an edge.
\ Read the clusters off the edges with x = 1: other pairs may be 1 between clusters.
\ Sherali-Smith linearisation: z_R_P stands for the products in row R that start with column P.
\ The bounds on z are the extremes over the cone's continuous relaxation.
Minimize
 obj: - 120 x_decode_filter + 0 x_decode_mix + 0 x_decode_mux - 30 x_filter_mix + 0 x_filter_mux - x_mix_mux
  + 0 z_fits_decode_x_decode_filter + 0 z_fits_decode_x_decode_mix + 0 z_fits_filter_x_decode_filter
  + 0 z_fits_filter_x_filter_mix + 0 z_fits_mix_x_decode_mix + 0 z_fits_mix_x_filter_mix + 0 z_fits_mux_x_decode_mux
  + 0 z_fits_mux_x_filter_mux + 151 constant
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
 off_14: + z_fits_decode_x_decode_filter - 201.08221738163815 x_decode_filter <= 0
 sum_15: - 151.08221738163815 x_decode_mix - 50 x_decode_mux + z_fits_decode_x_decode_filter <= 0
 off_16: + z_fits_decode_x_decode_mix - 60 x_decode_mix <= 0
 sum_17: - 60 x_decode_mux + z_fits_decode_x_decode_mix <= 0
 squared_18: + 243.18164125360036 x_decode_filter - z_fits_decode_x_decode_filter + 274.32886952655264 x_decode_mix
  - z_fits_decode_x_decode_mix + 110 x_decode_mux <= 353.23614136476147
 mean_19: + 40 x_decode_filter + 30 x_filter_mix + 10 x_filter_mux <= 75
 off_20: + z_fits_filter_x_decode_filter - 320 x_decode_filter <= 0
 sum_21: - 240 x_filter_mix - 80 x_filter_mux + z_fits_filter_x_decode_filter <= 0
 off_22: + z_fits_filter_x_filter_mix - 60 x_filter_mix <= 0
 sum_23: - 60 x_filter_mux + z_fits_filter_x_filter_mix <= 0
 squared_24: + 450.010510780153 x_decode_filter - z_fits_filter_x_decode_filter + 363.24665214491444 x_filter_mix
  - z_fits_filter_x_filter_mix + 140 x_filter_mux <= 560.0650108913142
 mean_25: + 40 x_decode_mix + 25 x_filter_mix + 10 x_mix_mux <= 70
 off_26: + z_fits_mix_x_decode_mix - 276.7533478550855 x_decode_mix <= 0
 sum_27: - 196.7533478550855 x_filter_mix - 80 x_mix_mux + z_fits_mix_x_decode_mix <= 0
 off_28: + z_fits_mix_x_filter_mix - 50 x_filter_mix <= 0
 sum_29: - 50 x_mix_mux + z_fits_mix_x_filter_mix <= 0
 squared_30: + 406.76385863523853 x_decode_mix - z_fits_mix_x_decode_mix + 288.85277172704775 x_filter_mix
  - z_fits_mix_x_filter_mix + 130 x_mix_mux <= 485.67113047344736
 mean_31: + 40 x_decode_mux + 25 x_filter_mux + 30 x_mix_mux <= 90
 off_32: + z_fits_mux_x_decode_mux - 436.7533478550855 x_decode_mux <= 0
 sum_33: - 196.7533478550855 x_filter_mux - 240 x_mix_mux + z_fits_mux_x_decode_mux <= 0
 off_34: + z_fits_mux_x_filter_mux - 151.08221738163815 x_filter_mux <= 0
 sum_35: - 151.08221738163815 x_mix_mux + z_fits_mux_x_filter_mux <= 0
 squared_36: + 566.7638586352385 x_decode_mux - z_fits_mux_x_decode_mux + 389.9349891086859 x_filter_mux
  - z_fits_mux_x_filter_mux + 454.32886952655264 x_mix_mux <= 810
Bounds
 0 <= z_fits_decode_x_decode_filter <= 201.08221738163815
 0 <= z_fits_decode_x_decode_mix <= 60
 0 <= z_fits_filter_x_decode_filter <= 320
 0 <= z_fits_filter_x_filter_mix <= 60
 0 <= z_fits_mix_x_decode_mix <= 276.7533478550855
 0 <= z_fits_mix_x_filter_mix <= 50
 0 <= z_fits_mux_x_decode_mux <= 436.7533478550855
 0 <= z_fits_mux_x_filter_mux <= 151.08221738163815
 constant = 1
Binaries
 x_decode_filter
 x_decode_mix
 x_decode_mux
 x_filter_mix
 x_filter_mux
 x_mix_mux
End
