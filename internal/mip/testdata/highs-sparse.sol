Model status
Optimal

# Primal solution values
Feasible
Objective 3.5
# Columns -3
x 1 0
y 0.5 1
stamp 123456 3
