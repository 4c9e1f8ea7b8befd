Optimal - objective value 3.50000000
      0 x                      1                      -1
      1 y                    0.5                       0
      2 z                      0                       0
      3 stamp             123456                       0
