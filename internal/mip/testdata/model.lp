Minimize
 obj: 2 x + 3 y + 0 z + 0 stamp
Subject To
 c1: x + y + 0 z >= 1.5
Bounds
 0 <= y <= 0.8
 stamp = 123456
Binaries
 x z
End
