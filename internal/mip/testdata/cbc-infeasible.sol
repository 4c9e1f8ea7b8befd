Infeasible - objective value 14.00000000
      0 x                      1                      -1
**       1 y                      4                       0
      2 z                      0                       0
      3 stamp             123456                       0
