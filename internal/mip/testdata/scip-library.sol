objective value:                                  3.5
x                                                   1 	(obj:2)
stamp                                          123456 	(obj:0)
y                                                 0.5 	(obj:3)
