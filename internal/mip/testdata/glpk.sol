c Problem:    
c Rows:       1
c Columns:    4
c Non-zeros:  2
c Status:     INTEGER OPTIMAL
c Objective:  obj = 3.5 (MINimum)
c
s mip 1 4 o 3.5
i 1 1.5
j 1 1
j 2 0.5
j 3 0
j 4 123456
e o f
