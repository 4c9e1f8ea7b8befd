c Problem:    
c Rows:       1
c Columns:    4
c Non-zeros:  2
c Status:     OPTIMAL
c Objective:  obj = 3 (MINimum)
c
s bas 1 4 f f 3
i 1 l 1.5 2
j 1 b 1.5 0
j 2 l 0 1
j 3 l 0 0
j 4 s 123456 0
e o f
